import type { Form } from "../../desk/records/form.ts";
import type { ListedVisit } from "../../desk/records/visits.ts";
import { UNTIL_DISCHARGED } from "../../domain/feed.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import type { Interpreter } from "../../domain/records.ts";
import { addDays, formatClockTime, type IsoDate } from "../../domain/time.ts";
import { count, dayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, row } from "./blocks.ts";
import { dateInput, type MenuItem, menu, personChoice, radio, textInput } from "./inputs.ts";
import { joined, md, present, type Text } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { form, type Screen, screen } from "./screen.ts";

const COVERS = { day: "An interpreter all day", visit: "One visit a day", phone: "The phone service" };
const YES_OR_NO: MenuItem[] = [
  ["yes", "Yes"],
  ["no", "No"],
];

function describe({
  ticket,
  time,
  type,
  language,
  location,
  until,
  cover,
  minutes: length,
  inPerson,
  telehealth,
  needs,
}: ListedVisit): Text {
  const lastDay = until && (until === UNTIL_DISCHARGED ? "discharged" : dayName(until));
  const stay = type === "inpatient" && `inpatient${lastDay ? ` until ${lastDay}` : ""}`;
  return joined(
    [
      md`*${ticket}*`,
      time !== null && formatClockTime(time),
      languageName(language),
      location,
      length !== null && `${length} min`,
      telehealth ? "telehealth" : inPerson && "in person",
      ...needs,
      stay,
      cover && cover !== "day" && COVERS[cover].toLowerCase(),
    ],
    " · ",
  );
}

export function patientsView(date: IsoDate, visits: ListedVisit[], at: number): Screen {
  const inpatients = visits.filter(({ type }) => type === "inpatient").length;
  const summary = `${dayName(date)}: ${count(visits.length - inpatients, "outpatient")} and ${count(inpatients, "inpatient")}`;
  const { items, turner } = pageOf(visits, {
    page: at,
    turn: (page) => action("patients", { date, page }),
    most: 20,
    textOf: describe,
  });
  return screen(
    "Patients",
    summary,
    lines(md`*${summary}*`),
    buttons(
      button("Add a visit", action("visit-form", { date })),
      button("Day before", action("patients", { date: addDays(date, -1) })),
      button("Day after", action("patients", { date: addDays(date, 1) })),
    ),
    items.flatMap((visit) =>
      row(describe(visit), button("Change", action("visit-form", { date, row: visit.row }))),
    ),
    turner,
    aside("Visits go by desk tickets here. Patients' names and the hospital's references stay out of Slack."),
  );
}

interface VisitForm {
  date: IsoDate;
  row: number | undefined;
  values: Form;
  places: string[];
  roster: Interpreter[];
}

/** Each id is the patient list's column. */
export function visitFormView({ date, row: visit, values, places, roster }: VisitForm): Screen {
  const inpatientsOnly = { optional: true, hint: "For an inpatient only." };
  return form(
    visit ? `Change visit ${values.ticket}` : "Add a visit",
    "Save",
    action("visit", { row: visit }),
    dateInput({ id: "date", label: "Day" }, values.date ?? date),
    radio(
      { id: "type", label: "Type" },
      [
        ["outpatient", "Outpatient"],
        ["inpatient", "Inpatient"],
      ],
      values.type ?? "outpatient",
    ),
    textInput(
      {
        id: "time",
        label: "Time",
        optional: true,
        hint: "Such as 9:30am. An inpatient covered all day needs none.",
      },
      values.time,
    ),
    textInput({ id: "language", label: "Language" }, values.language),
    menu(
      { id: "location", label: "Where", optional: true },
      unique(present([...places, values.location])).map((place) => [place, place]),
      values.location,
    ),
    textInput({ id: "minutes", label: "Booked length (min)", optional: true }, values.minutes),
    radio(
      { id: "in person", label: "Needs a person in the room", optional: true },
      YES_OR_NO,
      values["in person"],
    ),
    radio(
      {
        id: "telehealth",
        label: "Telehealth",
        optional: true,
        hint: "The patient is not coming in, so nobody is sent.",
      },
      YES_OR_NO,
      values.telehealth,
    ),
    textInput(
      {
        id: "needs",
        label: "The interpreter must be",
        optional: true,
        hint: "Such as female, or certified.",
      },
      values.needs,
    ),
    textInput(
      { id: "interpreter count", label: "Interpreters needed, if more than one", optional: true },
      values["interpreter count"],
    ),
    dateInput({ id: "until", label: "Last day", ...inpatientsOnly }, values.until),
    menu({ id: "cover", label: "Cover", ...inpatientsOnly }, Object.entries(COVERS), values.cover),
    menu(
      {
        id: "interpreter",
        label: "Interpreter",
        optional: true,
        hint: "The visit is theirs if they are at work.",
      },
      roster.map(personChoice),
      values.interpreter,
    ),
    buttons(
      visit !== undefined &&
        button("Remove this visit", action("remove-visit", { date, row: visit }), {
          style: "danger",
          confirm: "Nobody will be planned or sent for it.",
        }),
    ),
  );
}
