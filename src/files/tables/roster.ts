import { attempt } from "../../domain/errors.ts";
import { ENGLISH } from "../../domain/language.ts";
import { unique, without } from "../../domain/lists.ts";
import { oneLine } from "../../domain/parse/text.ts";
import type { Interpreter } from "../../domain/records.ts";
import { type Schedule, WHENEVER_OPEN } from "../../domain/schedule.ts";
import { exactDollars, minutes as inMinutes } from "../../domain/wording.ts";
import { asChoice, asDailyHours, asEmail, asFlag, asId, asMoney, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { asMinutes } from "../lengths.ts";
import type { Row } from "../row.ts";
import { STAFF_STATUSES } from "../status-words.ts";
import type { Layout, RowFate } from "./layout.ts";
import { readCallBack } from "./roster-call-back.ts";
import { type Column, columnFor, HAZARDS, HEADINGS } from "./roster-columns.ts";
import { isDated } from "./roster-dates.ts";
import { readEmployment } from "./roster-employment.ts";
import { People } from "./roster-rows.ts";
import { schedulesIn } from "./roster-schedule.ts";
import { readTags } from "./roster-tags.ts";
import { USUAL_HOURLY_RATE, USUAL_PAID_MINUTES } from "./usual.ts";
import { dayColumns } from "./week-grid.ts";

/** HR systems say "full-time" under any of these. */
const TYPE_COLUMNS: Column[] = ["type", "employment status", "status"];

const ONLY_ENGLISH = "English is the only language";
const NO_WORKING_DAY = "no working day";
const NEVER: Schedule = { ...WHENEVER_OPEN, days: [] };
/** What a report repeats on each of a person's rows. */
const NAMING_COLUMNS: Column[] = ["id", "name", "first name", "last name", "hire date"];
const TIME_COLUMNS: Column[] = [
  "days",
  "hours",
  "start time",
  "end time",
  "break",
  "break start",
  "break end",
  "dates",
  "shift end date",
  "shift type",
  "week",
  "week 1 begins",
  "this week begins",
];

/** A person's full row. It gives `person` even if it is skipped for being a day off. */
type FullRow = RowFate<Interpreter> & { person?: Interpreter };

/** What HR systems add to full-time and part-time. */
const BENEFITS = /\b(regular|(non-? ?)?(benefited|benefitted|exempt)|benefits?[- ]eligible)\b/gi;

const asBareType = asChoice(
  {
    "full-time": "FT, F, full, fulltimer, FTE, staff, employee, permanent, salaried, in-house",
    "part-time":
      "PT, P, part, parttimer, agency, per diem, PRN, casual, contract, contractor, freelance, freelancer, on call, temp, bank",
  },
  ["full-time", "part-time"],
);

function asType(cell: Cell): Interpreter["type"] {
  return attempt(() => asBareType(String(cell).replace(BENEFITS, ""))) ?? asBareType(cell);
}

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
  required: [["id"], ["name", "last name"], TYPE_COLUMNS, ["languages", "more languages"], ["hourly rate"]],
  repeatable: ["status", "more languages", "break", "days in that week", "hire date", "tags expire"],
  measures: {
    hours: "clock",
    "start time": "clock",
    "end time": "clock",
    "on call": "clock",
    dates: "moment",
    "shift end date": "moment",
    "week 1 begins": "moment",
    "this week begins": "moment",
    "tags expire": "moment",
    "hire date": "moment",
    "termination date": "moment",
    "rehire date": "moment",
    "fixed cost": "money",
    "hourly rate": "money",
    "included minutes": "length",
    "increment minutes": "length",
    "call-out minutes": "length",
    "call-back minimum": "length",
  },
  otherColumns: (headings, office) => dayColumns(headings, office).flatMap(({ places }) => places),
  columnFor,
  hazards: HAZARDS,
  statuses: STAFF_STATUSES,
  confidential: false,
  freeText: [],
  reader(tools) {
    const schedules = schedulesIn(tools);
    const people = new People(schedules);
    const readPerson = (row: Row<Column>): FullRow => {
      const employment = readEmployment(row, tools);
      if ("skip" in employment)
        return {
          ...employment,
          withdraws: { id: oneLine(String(row.cell("id"))), date: null, time: null },
        };
      const id = row.required("id", asId, "an id, like FT01");
      const name = readName(row);
      const type = readType(row);
      // Every interpreter speaks English, and no patient needs one for it.
      const languages = tools.languages
        .several(row, "languages", "more languages")
        ?.filter((language) => language !== ENGLISH);
      if (languages?.length === 0) return { skip: ONLY_ENGLISH };

      const { schedule, date, gaps = [] } = schedules.read(row, type);
      const isOff = !schedule && row.problems.length === 0;
      const paidBy = row.optional("paid by", asPayBasis) ?? "load";
      const terms = readTerms(row, type, paidBy);
      const hourlyRate = row.required(
        "hourly rate",
        asMoney,
        "the cost of an hour beyond the included minutes",
      );
      row.doubt("hourly rate", hourlyRate, USUAL_HOURLY_RATE, exactDollars);
      row.doubt("included minutes", terms.includedMinutes, USUAL_PAID_MINUTES, inMinutes);
      const details = {
        ...readDetails(row),
        ...readTags(row, tools.moments, tools.office.today),
        ...employment,
      };
      const person =
        id && name && type && languages && (schedule || isOff) && hourlyRate !== null
          ? { id, name, type, languages, ...(schedule ?? NEVER), ...terms, hourlyRate, paidBy, ...details }
          : undefined;
      if (isOff) return { skip: NO_WORKING_DAY, person, date };
      const records = people.add(row, { id, email: details.email }, person ?? null);
      return {
        records,
        person,
        date,
        gaps: records.flatMap((record) => gaps.map((gap) => ({ id: record.id, ...gap }))),
      };
    };

    const addDay = (row: Row<Column>, person: Interpreter): RowFate<Interpreter> => {
      const { schedule, date } = schedules.read(row, person.type);
      if (!schedule) return row.problems.length > 0 ? {} : { skip: NO_WORKING_DAY, date };
      return { records: people.add(row, person, { ...person, ...schedule }), date };
    };

    let above: FullRow & { id?: Cell } = {};
    return (row) => {
      const part = above.id === undefined ? null : partAdded(row, above.id);
      if (!part) {
        above = { id: row.cell("id"), ...readPerson(row) };
        return above;
      }
      const { skip, person } = above;
      if (!row.has("id")) row.note(`there is no id, so the ${part} was added to the person above.`);
      if (part === "day" && person) return addDay(row, person);
      // A further row stands or falls with the first, unless it gives just what the first lacked.
      if (skip && skip !== (part === "day" ? NO_WORKING_DAY : ONLY_ENGLISH)) return { skip };
      const kept = person && people.find(person.id);
      if (!kept) {
        row.fail(
          part === "day" ? "days" : "languages",
          `This ${part} belongs to the row above, which was not read. Put all of that person's ${part}s on their first row.`,
        );
        return {};
      }
      const added = tools.languages.several(row, "languages") ?? [];
      kept.languages = without(unique([...kept.languages, ...added]), [ENGLISH]);
      return { records: [] };
    };
  },
};

/** A report that is grouped by person fills in their first row, and gives only a language or a day on each further one. */
function partAdded(row: Row<Column>, idAbove: Cell): "language" | "day" | null {
  const isSamePerson = row.has("id") ? row.cell("id") === idAbove : !row.has("name") && !row.has("last name");
  if (!isSamePerson) return null;
  if (row.has("languages") && row.hasOnly([...NAMING_COLUMNS, "languages"])) return "language";
  return (row.has("days") || isDated(row)) && row.hasOnly([...NAMING_COLUMNS, ...TIME_COLUMNS])
    ? "day"
    : null;
}

function readType(row: Row<Column>): Interpreter["type"] | null {
  const columns = TYPE_COLUMNS.filter((column) => row.hasColumn(column));
  const column = columns.find((each) => attempt(() => asType(row.cell(each)))) ?? columns[0] ?? "type";
  return row.required(row.has("type") ? "type" : column, asType, "full-time or part-time");
}

function readDetails(
  row: Row<Column>,
): Pick<
  Interpreter,
  "email" | "agency" | "incrementMinutes" | "site" | "onCall" | "callOutMinutes" | "callBack"
> {
  const minutes = (column: Column): number | null => row.optional(column, asMinutes(row, column));
  return {
    email: row.optional("email", asEmail),
    agency: row.optional("agency", asText),
    incrementMinutes: minutes("increment minutes") || null,
    site: row.optional("site", asText),
    onCall: readOnCall(row),
    callOutMinutes: minutes("call-out minutes"),
    callBack: readCallBack(row),
  };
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
  const minutes = asMinutes(row, "included minutes");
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
        "the fixed cost of booking this agency interpreter for a day, or 0",
      ),
      includedMinutes: row.required(
        "included minutes",
        minutes,
        "the minutes that the fixed cost pays for, or 0",
      ),
    };
  }
  if (row.optional("fixed cost", asMoney))
    row.note("a staff interpreter is paid anyway, so the fixed cost is ignored.");
  return { fixedCost: null, includedMinutes: row.optional("included minutes", minutes) };
}
