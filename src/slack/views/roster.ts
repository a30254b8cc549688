import type { Form } from "../../desk/records/form.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { formatDailyHours } from "../../domain/parse/daily-hours.ts";
import { formatDays } from "../../domain/parse/days.ts";
import { formatRotation, formatTags } from "../../domain/parse/schedule.ts";
import type { Interpreter } from "../../domain/records.ts";
import { count, dayName, exactDollars, languageList } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, row } from "./blocks.ts";
import {
  dateInput,
  type Field,
  LONGEST_INPUT,
  menu,
  personChoice,
  radio,
  textInput,
  userInput,
} from "./inputs.ts";
import { joined, type Maybe, md, type Text } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { form, note, type Screen, screen } from "./screen.ts";

type Listed = Interpreter & { slackUser: string | undefined };

function payOf({ type, paidBy, fixedCost, includedMinutes, hourlyRate }: Interpreter): string {
  const rate = `${exactDollars(hourlyRate)} an hour`;
  if (type === "full-time") return `overtime ${rate}`;
  if (paidBy === "load") return `${exactDollars(fixedCost ?? 0)} for ${includedMinutes} min, then ${rate}`;
  const least = fixedCost === null ? "at least" : `${exactDollars(fixedCost)} for the first`;
  return `${rate} booked${includedMinutes ? `, ${least} ${includedMinutes} min` : ""}`;
}

function timesOf({ days, hours, hoursByDay, rotation, dates }: Interpreter): Maybe<string>[] {
  if (rotation) return [`${formatRotation(rotation)} (a week 1 begins on ${rotation.begins})`];
  const last = dates?.at(-1);
  if (dates && last) return [`on ${count(dates.length, "date")}, the last on ${dayName(last.date)}`];
  return [
    days && days.length < 7 && formatDays(days),
    hoursByDay ? formatDailyHours(hoursByDay) : hours && formatHours(hours),
  ];
}

function describe(person: Listed): Text {
  const { id, name, type, languages, firstDay, lastDay, site, onCall, slackUser } = person;
  const terms = joined(
    [
      type,
      ...timesOf(person),
      firstDay && `from ${firstDay}`,
      lastDay && `until ${lastDay}`,
      onCall && `on call ${formatDailyHours(onCall)}`,
      site,
      formatTags(person).replaceAll("; ", ", "),
      payOf(person),
      !slackUser && md`_not in Slack_`,
    ],
    " · ",
  );
  return md`*${name}* (${id}), ${languageList(languages)}\n${terms}`;
}

export function rosterView(roster: Listed[], at: number): Screen {
  const summary =
    roster.length > 0 ? `The roster has ${count(roster.length, "interpreter")}.` : "The roster is empty.";
  const { items, turner } = pageOf(roster, {
    page: at,
    turn: (page) => action("roster", { page }),
    most: 20,
    textOf: describe,
  });
  return screen(
    "Roster",
    summary,
    lines(
      md`*${summary}*${turner.length > 0 ? md` To go straight to one, type \`/interpreters roster NAME\`.` : ""}`,
    ),
    buttons(
      button("Add an interpreter", action("interpreter-form", {})),
      button("Import a roster", action("import-form", { kind: "roster" })),
      roster.length > 0 && button("Link to Slack", action("link-form", {})),
    ),
    items.flatMap((person) =>
      row(describe(person), button("Change", action("interpreter-form", { interpreter: person.id }))),
    ),
    turner,
  );
}

/** Each id is the roster file's column. */
const TERMS: Field[] = [
  { id: "languages", label: "Languages", hint: "Such as Spanish; Portuguese" },
  { id: "days", label: "Days", optional: true, hint: "Such as Mon-Fri. Empty is whenever the desk is open." },
  {
    id: "hours",
    label: "Hours",
    optional: true,
    hint: "Such as 08:00-16:00, or Mon 08:00-16:00; Wed 08:00-12:00. Leave a gap for a meal. For weeks that take turns, write Week 1: Mon 08:00-16:00; Week 2: off. Empty is whenever the desk is open.",
  },
  { id: "fixed cost", label: "Fee for the day ($)", optional: true, hint: "For an agency interpreter only." },
  {
    id: "included minutes",
    label: "Minutes included",
    optional: true,
    hint: "What an agency interpreter's fee covers. For a staff interpreter, empty is their hours.",
  },
  { id: "hourly rate", label: "Hourly rate beyond that ($)" },
  {
    id: "email",
    label: "Email",
    optional: true,
    hint: "The one that they use in Slack, so that I can message them.",
  },
  { id: "agency", label: "Agency", optional: true },
  { id: "increment minutes", label: "Billed in steps of (minutes)", optional: true, hint: "Such as 15." },
  { id: "site", label: "Site", optional: true, hint: "Where their day begins. Empty is the first site." },
  {
    id: "tags",
    label: "Tags",
    optional: true,
    hint: "What a visit may ask for, such as female; certified until 2027-12-31",
  },
  { id: "on call", label: "On call", optional: true, hint: "Such as Mon-Fri 19:00-07:00." },
  { id: "call-out minutes", label: "Minutes to arrive when called in", optional: true },
  {
    id: "call-back minimum",
    label: "Least minutes paid when called in",
    optional: true,
    hint: "Such as 180.",
  },
  {
    id: "repeat call-out",
    label: "A second call within that time",
    optional: true,
    hint: "Write no new minimum if the first covers it.",
  },
];

const DAYS: Field[] = [
  {
    id: "week 1 begins",
    label: "A week 1 begins on",
    optional: true,
    hint: "Only for weeks that take turns.",
  },
  { id: "hire date", label: "First day", optional: true, hint: "If they have not started yet." },
  { id: "termination date", label: "Last day", optional: true },
];

const DATES: Field = {
  id: "dates",
  label: "Works only on these dates",
  optional: true,
  hint: "In place of days, such as 2027-01-11, 2027-01-13 08:00-16:00; 2027-01-14 10:00-18:00",
};

export function interpreterFormView(values: Form = {}): Screen {
  const interpreter = values.id ?? undefined;
  return form(
    interpreter ? "Change an interpreter" : "Add an interpreter",
    "Save",
    action("interpreter", { interpreter }),
    !interpreter &&
      textInput({ id: "id", label: "Id", hint: "Their staff number, or any short code of their own." }),
    textInput({ id: "name", label: "Name" }, values.name),
    radio(
      { id: "type", label: "Type" },
      [
        ["full-time", "Full-time"],
        ["part-time", "Part-time"],
      ],
      values.type ?? "part-time",
    ),
    radio(
      { id: "paid by", label: "Paid for" },
      [
        ["load", "Time with patients"],
        ["clock", "Time on the clock"],
      ],
      values["paid by"] ?? "load",
    ),
    TERMS.map((field) => textInput(field, values[field.id])),
    DAYS.map((field) => dateInput(field, values[field.id])),
    (values.dates?.length ?? 0) > LONGEST_INPUT
      ? aside("Their dates are too many for a form, and are kept. To change them, import the schedule.")
      : textInput(DATES, values.dates, { multiline: true, most: LONGEST_INPUT }),
    buttons(
      interpreter &&
        button("Remove from the roster", action("remove-interpreter", { interpreter }), {
          style: "danger",
          confirm: "They will get no more work. Their past days are kept.",
        }),
    ),
  );
}

export function linkForm(roster: Listed[]): Screen {
  if (roster.length === 0)
    return note(
      "The roster is empty, so there is nobody to link. Import one first with /interpreters import.",
    );
  const unlinkedFirst = roster.toSorted(
    (a, b) => Number(a.slackUser !== undefined) - Number(b.slackUser !== undefined),
  );
  return form(
    "Link to Slack",
    "Link",
    action("link", {}),
    lines("I match interpreters to Slack by the roster's emails. Use this where the two differ."),
    menu({ id: "interpreter", label: "Interpreter" }, unlinkedFirst.map(personChoice)),
    userInput({ id: "user", label: "In Slack" }),
  );
}
