import type { Form } from "../../desk/records/form.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { formatDailyHours } from "../../domain/parse/daily-hours.ts";
import { formatDays } from "../../domain/parse/days.ts";
import type { Interpreter } from "../../domain/records.ts";
import { count, exactDollars, languageList } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { button, buttons, lines, row } from "./blocks.ts";
import { type Field, menu, personChoice, radio, textInput, userInput } from "./inputs.ts";
import { joined, md, type Text } from "./markup.ts";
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

function describe(person: Listed): Text {
  const { id, name, type, languages, days, hours, hoursByDay, site, tags, onCall, slackUser } = person;
  const terms = joined(
    [
      type,
      days && days.length < 7 && formatDays(days),
      hoursByDay ? formatDailyHours(hoursByDay) : hours && formatHours(hours),
      onCall && `on call ${formatDailyHours(onCall)}`,
      site,
      tags.join(", "),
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
    hint: "Such as 08:00-16:00, or Mon 08:00-16:00; Wed 08:00-12:00. Empty is whenever the desk is open.",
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
  { id: "tags", label: "Tags", optional: true, hint: "What a visit may ask for, such as female; certified" },
  { id: "on call", label: "On call", optional: true, hint: "Such as Mon-Fri 19:00-07:00." },
  { id: "call-out minutes", label: "Minutes to arrive when called in", optional: true },
];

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
