import type { Assignment } from "../../desk/timetable/assignments.ts";
import type { MyDay } from "../../desk/timetable/my-day.ts";
import { languageName } from "../../domain/language.ts";
import type { Notice } from "../../domain/notice.ts";
import { dayName, spansName, timeName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines } from "./blocks.ts";
import { jobButtons } from "./job.ts";
import { clip, md, type Text } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen, withAbove } from "./screen.ts";

const HEADINGS: [heading: string, statuses: Assignment["status"][]][] = [
  ["With an inpatient", ["inpatient"]],
  ["Next (tentative)", ["tentative"]],
  ["Done", ["done", "no-show"]],
];

function standingOf({ standing, spans, site, zone, unanswered }: MyDay): string {
  if (standing === "closed") return "the desk is closed";
  if (standing === "unplanned") return "the plan is not approved yet";

  if (standing === "off")
    return unanswered === "called-in" ? "you have an offer to answer" : "you are not working";
  return spans.length === 0
    ? "your shift has ended"
    : `${spansName(spans, zone)}${site ? ` at ${site}` : ""}${unanswered ? ", if you accept" : ""}`;
}

function describe(
  { start, end, status, language, place, ticket, byVideo, due = start }: Assignment,
  zone: string,
): string {
  const when =
    status === "inpatient" || status === "done" ? spansName([{ start, end }], zone) : timeName(due, zone);
  const late = start > due && `late: you can start around ${timeName(start, zone)}`;
  return [
    when,
    languageName(language),
    place,
    ticket,
    byVideo && "by video",
    late,
    status === "no-show" && "no-show",
  ]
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
    now?.job && !now.job.assumed && jobButtons(now.job, now.listed === true),
    lines(
      ...items,
      isWorking &&
        assignments.length === 0 &&
        (day.hasSheet
          ? "No visits are left on your run sheet."
          : "No listed visits. I will message you when a patient needs you."),
    ),
    turner,
    aside(
      isWorking &&
        !withInpatient &&
        (day.hasSheet
          ? "Go to each visit at its time. There is nothing to click."
          : "This schedule is tentative: emergencies come first, and I message you when it is time to go."),
    ),
    buttons(isWorking && button("Calendar file", action("calendar", { date }))),
  );
}

/** The same day, sent unasked. */
export function timetableView(
  day: MyDay,
  { changed, news = [] }: Extract<Notice, { kind: "timetable" }>,
): Screen {
  const lead = changed
    ? `Your day on ${dayName(day.date)} has changed.`
    : `Your likely schedule for ${dayName(day.date)}.`;
  const what = clip(news.join(" "), 500);
  // Jobs have messages of their own, so this one carries no job's buttons.
  const still = { ...day, assignments: day.assignments.map(({ job, ...assignment }) => assignment) };
  return { ...withAbove(dayView(still), lead, what && md`*${what}*`), summary: `${lead} ${what}`.trim() };
}
