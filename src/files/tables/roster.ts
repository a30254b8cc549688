import { attempt } from "../../domain/errors.ts";
import { ENGLISH } from "../../domain/language.ts";
import { namesDays } from "../../domain/parse/daily-hours.ts";
import { parseDays } from "../../domain/parse/days.ts";
import type { Interpreter } from "../../domain/records.ts";
import {
  asChoice,
  asDailyHours,
  asEmail,
  asFlag,
  asId,
  asMinutes,
  asMoney,
  asTags,
  asText,
} from "../cells.ts";
import type { Row } from "../row.ts";
import type { Layout } from "./layout.ts";
import { readShift } from "./shift.ts";

export const INTERPRETER_ID_HEADINGS =
  "interpreter id, employee id, staff id, badge id, personnel id, worker id, payroll id, badge, code";

const HEADINGS = {
  id: INTERPRETER_ID_HEADINGS,
  name: "interpreter name, employee name, staff name, full name, display name, interpreter, employee",
  "first name": "given name, forename, first",
  "last name": "surname, family name, last",
  type: "employment type, employee type, staff type, interpreter type, contract type, employment status, ft/pt, employment, contract, category",
  languages: "languages spoken, spoken languages, working languages, interpreter languages, speaks",
  days: "working days, work days, days available, available days, days of week, days worked, weekdays",
  hours: "working hours, work hours, shift hours, available hours, hours available, shift, shift times",
  "start time": "shift start, start, from",
  "end time": "shift end, end, to, finish",
  "fixed cost":
    "fixed fee, flat fee, flat rate, call-out fee, booking fee, minimum charge, minimum fee, base fee, day rate, daily rate, fee",
  "included minutes":
    "minutes included, minimum minutes, included hours, hours included, minimum hours, min hours, included time",
  "hourly rate":
    "rate per hour, cost per hour, hourly cost, hourly pay, overtime rate, ot rate, pay rate, hourly, rate",
  email: "email address, work email, mail",
  agency: "agency name, vendor, vendor name, company, supplier, employer",
  "paid by": "pay basis, paid on",
  "increment minutes": "increment, billing increment, step minutes",
  site: "home site, base site, work site, campus, home campus, home base",
  tags: "skills, qualifications, attributes",
  "on call": "on-call hours, on-call times, on-call schedule, on-call days",
  "call-out minutes": "call-out time, call-in minutes, response minutes",
  status: "active, is active",
};
type Column = keyof typeof HEADINGS;

const asType = asChoice(
  {
    "full-time": "FT, F, full, fulltimer, FTE, staff, employee, permanent, salaried, in-house",
    "part-time":
      "PT, P, part, parttimer, agency, per diem, PRN, casual, contract, contractor, freelance, freelancer, on call, temp, bank",
  },
  ["full-time", "part-time"],
);

const asPayBasis = asChoice(
  {
    load: "workload, patient time, time with patients",
    clock: "the clock, by the clock, clock time, window",
  },
  ["load", "clock"],
);

export const roster: Layout<Column, "roster"> = {
  kind: "roster",
  title: "a roster",
  headings: HEADINGS,
  required: [["id"], ["name", "last name"], ["type", "status"], ["languages"], ["hourly rate"]],
  dateColumns: [],
  confidential: false,
  freeText: [],
  reader({ languages: reader }) {
    const firstRows = new Map<string, number>();
    const refuseRepeat = (row: Row<Column>, column: "id" | "email", value: string | null): void => {
      if (value === null) return;
      const key = `${column} ${value.toLowerCase()}`;
      const first = firstRows.get(key);
      if (first === undefined) firstRows.set(key, row.number);
      else
        row.fail(
          column,
          `"${value}" is also on row ${first}. Give each interpreter one row and their own ${column}.`,
        );
    };

    return (row) => {
      if (/^\s*(inactive|terminated|former|left|retired|no?|false|0)\s*$/i.test(String(row.cell("status")))) {
        return { skip: "no longer active" };
      }
      const id = row.required("id", asId, "an id, like FT01");
      const name = readName(row);
      const type = row.required(row.hasColumn("type") ? "type" : "status", asType, "full-time or part-time");
      // Every interpreter speaks English, and no patient needs one for it.
      const languages = reader.several(row, "languages")?.filter((language) => language !== ENGLISH);
      if (languages?.length === 0) return { skip: "English is the only language" };

      const days = row.optional("days", (cell) => parseDays(String(cell)));
      const hours = readHours(row);
      const paidBy = row.optional("paid by", asPayBasis) ?? "load";
      const terms = readTerms(row, type, paidBy);
      const hourlyRate = row.required(
        "hourly rate",
        asMoney,
        "the cost of an hour beyond the included minutes",
      );
      const email = row.optional("email", asEmail);
      const agency = row.optional("agency", asText);
      const minutes = (column: Column): number | null => row.optional(column, asMinutes(row.heading(column)));
      const details = {
        incrementMinutes: minutes("increment minutes") || null,
        site: row.optional("site", asText),
        tags: row.optional("tags", asTags) ?? [],
        onCall: readOnCall(row),
        callOutMinutes: minutes("call-out minutes"),
      };
      refuseRepeat(row, "id", id);
      refuseRepeat(row, "email", email);
      if (!id || !name || !type || !languages || hourlyRate === null) return {};
      return {
        record: {
          id,
          name,
          type,
          languages,
          days,
          ...hours,
          ...terms,
          hourlyRate,
          email,
          agency,
          paidBy,
          ...details,
        },
      };
    };
  },
};

function readHours(row: Row<Column>): Pick<Interpreter, "hours" | "hoursByDay"> {
  const text = String(row.cell("hours"));
  return /\d/.test(text) && namesDays(text)
    ? { hours: null, hoursByDay: row.optional("hours", asDailyHours) }
    : { hours: readShift(row), hoursByDay: null };
}

function readOnCall(row: Row<Column>): Interpreter["onCall"] {
  const answer = attempt(() => asFlag(row.cell("on call")));
  if (answer) row.note('"on call" does not say when, so it is ignored. Write it like Mon-Fri 19:00-07:00.');
  return answer === null ? row.optional("on call", asDailyHours) : null;
}

function readName(row: Row<Column>): string | null {
  if (row.hasColumn("name")) return row.required("name", asText, "the interpreter's name");
  const parts = [
    row.optional("first name", asText),
    row.required("last name", asText, "the interpreter's name"),
  ];
  return parts.filter(Boolean).join(" ");
}

function readTerms(
  row: Row<Column>,
  type: Interpreter["type"] | null,
  paidBy: Interpreter["paidBy"],
): Pick<Interpreter, "fixedCost" | "includedMinutes"> {
  const minutes = asMinutes(row.heading("included minutes"));
  if (type === "part-time" && paidBy === "clock") {
    return {
      fixedCost: row.optional("fixed cost", asMoney),
      includedMinutes: row.optional("included minutes", minutes),
    };
  }
  if (type === "part-time") {
    return {
      fixedCost: row.required(
        "fixed cost",
        asMoney,
        "the fixed cost of hiring this part-timer for a day, or 0",
      ),
      includedMinutes: row.required(
        "included minutes",
        minutes,
        "the minutes that the fixed cost pays for, or 0",
      ),
    };
  }
  if (row.optional("fixed cost", asMoney))
    row.note("a full-timer is paid anyway, so the fixed cost is ignored.");
  return { fixedCost: null, includedMinutes: row.optional("included minutes", minutes) };
}
