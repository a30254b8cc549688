import type { Assignment } from "../../desk/cover/assignments.ts";
import type { MyDay } from "../../desk/cover/my-day.ts";
import { languageName } from "../../domain/language.ts";
import { dayName, spansName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { jobButtons } from "./job.ts";
import { md, type Text } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen, withAbove } from "./screen.ts";

const HEADINGS: [heading: string, statuses: Assignment["status"][]][] = [
  ["With an inpatient", ["inpatient"]],
  ["Next (tentative)", ["tentative"]],
  ["Done", ["done", "no-show"]],
];

function standingOf({ standing, spans, zone, hire }: MyDay): string {
  if (standing === "closed") return "the desk is closed";
  if (standing === "unplanned") return "the plan is not approved yet";
  const unconfirmed = hire?.onOrder && (hire.state === "asked" || hire.state === "silent");
  if (standing === "off")
    return unconfirmed && hire.calledAt ? "you have an offer to answer" : "you are not working";
  return spans.length === 0
    ? "your shift has ended"
    : `${spansName(spans, zone)}${unconfirmed ? ", if you accept" : ""}`;
}

function describe({ start, end, status, language, place, ticket }: Assignment, zone: string): string {
  const when =
    status === "inpatient" || status === "done" ? spansName([{ start, end }], zone) : timeName(start, zone);
  return [when, languageName(language), place, ticket, status === "no-show" && "no-show"]
    .filter(Boolean)
    .join(" · ");
}

/** One interpreter's day: now, next and done. */
export function dayView(day: MyDay, at = 0): Screen {
  const { date, standing, assignments, zone } = day;
  const summary = `${dayName(date)}: ${standingOf(day)}`;
  const now = assignments.find(({ status }) => status === "now");
  const listing = HEADINGS.flatMap(([heading, statuses]): Text[] => {
    const own = assignments.filter(({ status }) => statuses.includes(status));
    return own.length > 0 ? [md`*${heading}*`, ...own.map((assignment) => describe(assignment, zone))] : [];
  });
  const { items, turner } = pageOfLines(listing, at, (page) => action("day", { date, page }));
  const isWorking = standing === "working";
  const withInpatient = assignments.some(({ status }) => status === "inpatient");
  return screen(
    "Your day",
    summary,
    lines(md`*${summary}*`, now && md`*Now*\n${describe(now, zone)}`),
    now?.job && jobButtons(now.job),
    lines(
      ...items,
      isWorking && assignments.length === 0 && "No booked visits. You are on call for emergencies.",
    ),
    turner,
    aside(
      isWorking &&
        !withInpatient &&
        "The timetable is tentative: emergencies come first, and I message you when it is time to go.",
    ),
    buttons(isWorking && button("Calendar file", action("calendar", { date }))),
  );
}

/** The same day, sent unasked. */
export function timetableView(day: MyDay, changed: boolean): Screen {
  const lead = changed
    ? `Your day on ${dayName(day.date)} has changed.`
    : `Your likely timetable for ${dayName(day.date)}.`;
  // This message is never edited, so it carries no job's buttons.
  const still = { ...day, assignments: day.assignments.map(({ job, ...assignment }) => assignment) };
  return { ...withAbove(dayView(still), lead), summary: lead };
}
