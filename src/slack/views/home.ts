import type { Button } from "@slack/types";
import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf, headlineOf, uncoveredBy } from "../../desk/plan/headline.ts";
import type { MyDay } from "../../desk/timetable/my-day.ts";
import type { Overview } from "../../desk/upkeep/overview.ts";
import type { SetupStep } from "../../desk/upkeep/setup.ts";
import { monthAround } from "../../domain/period.ts";
import { asFilled } from "../../domain/proposal.ts";
import { addDays } from "../../domain/time.ts";
import { count, dayName, dollars, momentName } from "../../domain/wording.ts";
import { type Action, action } from "../actions.ts";
import { aside, button, buttons, DIVIDER, header, lines, row, warning } from "./blocks.ts";
import { boardView } from "./board.ts";
import { bookingsRow } from "./bookings.ts";
import { dayView } from "./day.ts";
import { joined, md, present } from "./markup.ts";
import { decisionButtons, uncoveredLine } from "./proposal.ts";
import type { Block, Parts } from "./screen.ts";

const DECISIONS_SHOWN = 10;

const ASK = button("Ask for an interpreter", action("request-form", {}));
const TIME_OFF = button("Time off", action("time-off-list", {}));
/** For an office that has no such file, or chooses otherwise. */
const OTHER_WAYS: Partial<Record<SetupStep["name"], Button>> = {
  goal: button("Weigh penalties", action("choose-goal", { goal: "penalties" })),
  emergencies: button("Set how many", action("settings-form", { group: "demand" })),
  pay: button("The roster's terms are right", action("confirm-pay", {})),
};

const STEPS: Record<SetupStep["name"], [label: string, action: Action]> = {
  goal: ["Plan for the lowest bill", action("choose-goal", { goal: "lowest-bill" })],
  video: ["Set staff video", action("settings-form", { group: "video" })],
  hours: ["Set hours", action("settings-form", { group: "hours" })],
  roster: ["Import roster", action("import-form", { kind: "roster" })],
  emergencies: ["Import history", action("import-form", { kind: "history" })],
  lengths: ["Set lengths", action("settings-form", { group: "demand" })],
  pay: ["Import rates", action("import-form", { kind: "rates" })],
  patients: ["Import list", action("import-form", { kind: "patients" })],
  links: ["Link someone", action("link-form", {})],
  phone: ["Set phone service", action("settings-form", { group: "live" })],
};

const home = (...parts: Parts): Block[] => present(parts).flat();

export function managerHome(
  { checklist, undecided, next, uncovered, feed, board, todaysBookings }: Overview,
  alsoInterprets: boolean,
): Block[] {
  const today = board.date;
  const lastMonth = monthAround(addDays(monthAround(today).from, -1));
  return home(
    checklist.length > 0 && [header("Set up the office"), ...checklist.flatMap(stepRow), DIVIDER],
    undecided.length > 0 && [
      header("Needs a decision"),
      ...undecided.slice(0, DECISIONS_SHOWN).flatMap(decisionRows),
    ],
    aside(
      undecided.length > DECISIONS_SHOWN &&
        `${count(undecided.length - DECISIONS_SHOWN, "later day")} will show here once these are decided.`,
    ),
    uncovered.length > 0 && [
      header("Visits with nobody"),
      ...uncovered
        .slice(0, DECISIONS_SHOWN)
        .flatMap(({ date, visits, causes, canAdd }) => [
          ...lines(md`*${dayName(date)}*`, uncoveredLine(visits, board.zone), ...causes.slice(0, 5)),
          ...buttons(
            canAdd && button("Plan again", action("plan", { date })),
            canAdd && button("Add a booking", action("add-booking-form", { date })),
          ),
        ]),
    ],
    header(`Next working day, ${dayName(next.date)}`),
    nextDay(next, board.zone),
    feed && (feed.silence ? lines(warning(feed.silence)) : aside(feed.text)),
    header("Live board"),
    boardView(board, 0).blocks,
    today !== next.date &&
      todaysBookings.bookings.length > 0 &&
      bookingsRow("Today's bookings", todaysBookings),
    DIVIDER,
    buttons(
      button("Roster", action("roster", {})),
      button("Patients", action("patients", { date: next.date })),
      button("Agencies", action("agencies", {})),
      button("Places", action("places", {})),
      button("Import a file", action("import-form", {})),
      TIME_OFF,
      button("What if…", action("whatif-form", {})),
      button("Forecast", action("forecast", {})),
      button("Report", action("report", { from: today, to: today, part: "languages" })),
      button("Invoices", action("invoices", {})),
      button("Close last month", action("review-month", { from: lastMonth.from })),
      button("Replay last month", action("replay", {})),
      button("Settings", action("settings-list", {})),
      ASK,
      alsoInterprets && button("My day", action("day", { date: today })),
    ),
  );
}

function stepRow({ name, done, essential, text }: SetupStep): Block[] {
  if (done) return lines(md`:white_check_mark: ${text}`);
  const toDo = md`:white_large_square: ${essential ? md`*${text}*` : text}`;
  const other = OTHER_WAYS[name];
  return other
    ? [...lines(toDo), ...buttons(button(...STEPS[name]), other)]
    : row(toDo, button(...STEPS[name]));
}

function decisionRows(card: ProposalCard): Block[] {
  const { offer } = card.proposal;
  const [first, ...others] = cautionsOf(card);
  return [
    ...lines(
      md`*${headlineOf(card)}*${offer.scope === "day" ? `, for about ${dollars(asFilled(offer.best.figures).cash.mean)}` : ""}`,
      uncoveredLine(uncoveredBy(card), card.zone),
      first &&
        joined(
          [warning(first), others.length > 0 && `Details has ${count(others.length, "more warning")}.`],
          " ",
        ),
    ),
    ...decisionButtons(card),
  ];
}

function nextDay({ date, state, planAt, hasList, bookings }: Overview["next"], zone: string): Block[] {
  const plan = (label: string): Button => button(label, action("plan", { date }));
  const list = !hasList && "There is no patient list for it yet.";
  switch (state) {
    case "approved":
      return bookingsRow("Approved", bookings);
    case "pending":
      return lines("The proposal above is waiting for a decision.");
    case "replanning":
      return lines("The records have changed, and I am planning again.");
    case "unplanned":
      return row(
        joined([`I will post the proposal at ${momentName(planAt, zone)}.`, list], " "),
        plan("Plan now"),
      );
    case "failed":
      return row(warning("I could not make a plan, so nobody is ordered."), plan("Try again"));
    default:
      return row(
        warning(
          `The proposal ${state === "rejected" ? "was rejected" : "is out of date"}, so nobody is ordered.`,
        ),
        plan("Plan again"),
      );
  }
}

export function interpreterHome(days: MyDay[]): Block[] {
  return home(
    header("Your days"),
    ...days.map((day) => [...dayView(day).blocks, DIVIDER]),
    buttons(TIME_OFF, ASK),
  );
}

export function staffHome(): Block[] {
  return home(
    header("Interpreter desk"),
    lines(
      md`Need an interpreter for a patient? Click below, or type \`/interpreters request somali ED\` anywhere. I will tell you who is coming.`,
    ),
    buttons({ ...ASK, style: "primary" }),
    aside("If you are an interpreter and cannot see your day here, ask a manager to link you to the roster."),
  );
}
