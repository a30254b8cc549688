import { attempt } from "../../domain/errors.ts";
import { ENGLISH } from "../../domain/language.ts";
import { unique, without } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { exactDollars, minutes as inMinutes } from "../../domain/wording.ts";
import { asChoice, asDailyHours, asEmail, asFlag, asId, asMoney, asTags, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { asMinutes } from "../lengths.ts";
import type { Row } from "../row.ts";
import { STAFF_STATUSES } from "../status-words.ts";
import type { Layout, RowFate, Tools } from "./layout.ts";
import { type Week, weekReader } from "./roster-hours.ts";
import { People } from "./roster-rows.ts";
import { USUAL_HOURLY_RATE, USUAL_PAID_MINUTES } from "./usual.ts";
import { dayColumns } from "./week-grid.ts";

export const INTERPRETER_ID_HEADINGS =
  "interpreter id, employee id, staff id, badge id, personnel id, worker id, payroll id, badge, code, associate id, person id";

const HEADINGS = {
  id: INTERPRETER_ID_HEADINGS,
  name: "interpreter name, employee name, staff name, full name, display name, interpreter, employee, worker name, legal name, worker",
  "first name": "given name, forename, first, legal first name",
  "last name": "surname, family name, last, legal last name",
  type: "employment type, employee type, staff type, interpreter type, contract type, ft/pt, employment, contract, category, time type, worker category, full/part time, full-time/part-time",
  languages: "languages spoken, spoken languages, working languages, interpreter languages, speaks",
  "more languages":
    "language 1, language 2, language 3, language 4, language 5, primary language, secondary language, first language, second language, third language, other languages, additional languages",
  days: "working days, work days, days available, available days, days of week, days worked, weekdays, day, day of week, day of the week, weekday, work day, shift day",
  hours: "working hours, work hours, shift hours, available hours, hours available, shift, shift times",
  "start time": "shift start, start, from",
  "end time": "shift end, end, to, finish",
  "fixed cost":
    "fixed fee, flat fee, flat rate, call-out fee, booking fee, minimum charge, minimum fee, base fee, day rate, daily rate, fee",
  "included minutes":
    "minutes included, minimum minutes, included hours, hours included, minimum hours, min hours, included time",
  "hourly rate":
    "rate per hour, cost per hour, hourly cost, hourly pay, overtime rate, ot rate, pay rate, hourly, rate, regular pay rate, base hourly rate, base rate",
  email: "email address, work email, mail",
  agency: "agency name, vendor, vendor name, company, supplier, employer",
  "paid by": "pay basis, paid on",
  "increment minutes": "increment, billing increment, step minutes",
  site: "home site, base site, work site, campus, home campus, home base",
  tags: "skills, qualifications, attributes",
  "on call": "on-call hours, on-call times, on-call schedule, on-call days",
  "call-out minutes": "call-out time, call-in minutes, response minutes",
  "employment status": "employee status, worker status, work status",
  status:
    "active, is active, hr status, position status, assignment status, payroll status, staff status, interpreter status, account status, job status, current status, active status, active/inactive, roster status, person status",
  inactive: "is inactive, terminated, on leave",
  "termination date":
    "term date, separation date, date terminated, last day worked, last day of work, employment end date, contract end date, resignation date",
  "rehire date": "date rehired, last hire date, most recent hire date",
};
type Column = keyof typeof HEADINGS;

/** HR systems say "full-time" under any of these. */
const TYPE_COLUMNS: Column[] = ["type", "employment status", "status"];

const ONLY_ENGLISH = "English is the only language";
const NO_WORKING_DAY = "no working day";
const NEVER: Week = { days: [], hours: null, hoursByDay: null };
const NAMING_COLUMNS: Column[] = ["id", "name", "first name", "last name"];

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
  measures: {
    hours: "clock",
    "start time": "clock",
    "end time": "clock",
    "on call": "clock",
    "termination date": "moment",
    "rehire date": "moment",
    "fixed cost": "money",
    "hourly rate": "money",
    "included minutes": "length",
    "increment minutes": "length",
    "call-out minutes": "length",
  },
  otherColumns: (headings, office) => dayColumns(headings, office).flatMap(({ places }) => places),
  statuses: STAFF_STATUSES,
  confidential: false,
  freeText: [],
  reader(tools) {
    const readWeek = weekReader<Column>(tools.headings, tools.office);
    const people = new People();
    const readPerson = (row: Row<Column>): FullRow => {
      const skip = whyAway(row, tools);
      if (skip) return { skip };
      const id = row.required("id", asId, "an id, like FT01");
      const name = readName(row);
      const type = readType(row);
      // Every interpreter speaks English, and no patient needs one for it.
      const languages = tools.languages
        .several(row, "languages", "more languages")
        ?.filter((language) => language !== ENGLISH);
      if (languages?.length === 0) return { skip: ONLY_ENGLISH };

      const { week, gaps } = readWeek(row, type);
      const isOff = !week && row.problems.length === 0;
      const paidBy = row.optional("paid by", asPayBasis) ?? "load";
      const terms = readTerms(row, type, paidBy);
      const hourlyRate = row.required(
        "hourly rate",
        asMoney,
        "the cost of an hour beyond the included minutes",
      );
      row.doubt("hourly rate", hourlyRate, USUAL_HOURLY_RATE, exactDollars);
      row.doubt("included minutes", terms.includedMinutes, USUAL_PAID_MINUTES, inMinutes);
      const details = readDetails(row);
      const person =
        id && name && type && languages && (week || isOff) && hourlyRate !== null
          ? { id, name, type, languages, ...(week ?? NEVER), ...terms, hourlyRate, paidBy, ...details }
          : undefined;
      if (isOff) return { skip: NO_WORKING_DAY, person };
      const records = people.add(row, { id, email: details.email }, person ?? null);
      return {
        records,
        person,
        gaps: records.flatMap((record) => gaps.map((gap) => ({ id: record.id, ...gap }))),
      };
    };

    const addDay = (row: Row<Column>, person: Interpreter): RowFate<Interpreter> => {
      const { week } = readWeek(row, person.type);
      if (!week) return row.problems.length > 0 ? {} : { skip: NO_WORKING_DAY };
      return { records: people.add(row, person, { ...person, ...week }) };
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
  return row.has("days") && row.hasOnly([...NAMING_COLUMNS, "days", "hours", "start time", "end time"])
    ? "day"
    : null;
}

function whyAway(row: Row<Column>, { statuses, moments, office }: Tools<Column>): string | undefined {
  if (statuses.flag(row, "inactive")) return "not active";
  const ended = moments.dateIfAny(row, "termination date", "the person was kept");
  const rehired = ended && moments.dateIfAny(row, "rehire date", "it was ignored");
  // HR systems keep the old termination date of someone who has come back.
  const lastDay = ended && rehired && rehired > ended ? null : ended;
  if (lastDay && office.today && lastDay < office.today) return "past their termination date";
  if (lastDay) row.note("the termination date is still to come. Import the roster again once it has passed.");
  // With no type column, P is part-time.
  if (row.has("type") && [row.cell("status"), row.cell("employment status")].includes("P"))
    row.note(
      'the status "P" can mean paid leave, but the person was kept. If it does, skip it in the statusWords setting.',
    );
  return statuses.of(row, "status", "employment status").skip;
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
  "email" | "agency" | "incrementMinutes" | "site" | "tags" | "onCall" | "callOutMinutes"
> {
  const minutes = (column: Column): number | null => row.optional(column, asMinutes(row, column));
  return {
    email: row.optional("email", asEmail),
    agency: row.optional("agency", asText),
    incrementMinutes: minutes("increment minutes") || null,
    site: row.optional("site", asText),
    tags: row.optional("tags", asTags) ?? [],
    onCall: readOnCall(row),
    callOutMinutes: minutes("call-out minutes"),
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
