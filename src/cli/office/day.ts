import { Argument, type Command } from "commander";
import { earlierUnknown, SETTLED_OUTCOMES, settleOutcomes, unknownCard } from "../../desk/live/served.ts";
import type { Answer } from "../../desk/orders/answers.ts";
import { recordTypedAnswer } from "../../desk/orders/typed-answer.ts";
import { bookingsSheet } from "../../desk/report/logs.ts";
import { uncoveredOn } from "../../desk/timetable/uncovered.ts";
import { describeBooking } from "../../domain/booking.ts";
import type { BookingRecord } from "../../domain/booking-life.ts";
import { isUnfilled, passedOnTo } from "../../domain/booking-life.ts";
import { isOver, serviceDay } from "../../domain/calendar.ts";
import type { Outcome } from "../../domain/outcome.ts";
import { describeVisits } from "../../domain/plan-wording.ts";
import { count, dayName } from "../../domain/wording.ts";
import { wrapped } from "../layout.ts";
import type { Terminal } from "../terminal.ts";
import type { DayFlag } from "./day-option.ts";
import { dayGiven, dayMeant, dayOption } from "./day-option.ts";
/** The commands that record what others have said, so that a day can be run with no Slack. */
export function addDayCommands(program: Command, terminal: Terminal): void {
  const { actor } = terminal;
  program
    .command("answer")
    .description("record an agency's answer to a booking")
    .argument("<booking>", "its id, or all for every booking that waits for an answer")
    .addArgument(new Argument("<answer>", "whether it will be filled").choices(["yes", "no"]))
    .addOption(dayOption("the booking's own, or for all the next working day"))
    .option("--agency <name>", "for all: only this agency's bookings")
    .option("--name <text>", "whom the agency is sending")
    .action((which: string, word: string, flags: DayFlag & { agency?: string; name?: string }) =>
      terminal.withDesk((desk) => {
        const answer = word === "yes" ? "confirmed" : "declined";
        const records = recordTypedAnswer(desk, actor, {
          ...flags,
          which,
          answer,
          date: dayGiven(desk, flags),
        });
        const date = records[0]?.date ?? dayMeant(desk, flags);
        const zone = desk.settings.timezone;
        const uncovered = uncoveredOn(desk, date);
        const bookings = bookingsSheet(desk, date).rows.filter(({ id }) =>
          records.some((record) => record.id === id),
        );
        terminal.print({ date, bookings, uncovered: uncovered.map(({ ticket }) => ticket) }, [
          ...records.map(
            (record) => `${record.id}, ${describeBooking(record.terms, zone)}: ${standingOf(record, answer)}`,
          ),
          ...(uncovered.length > 0
            ? ["", wrapped(`Needing a person, with none: ${describeVisits(uncovered, zone, Infinity)}.`)]
            : []),
          ...(records.some((record) => isUnfilled(record) && !passedOnTo(record)) &&
          !isOver(desk.settings, date, desk.now())
            ? ["", `To look for a replacement, run: interpreter-desk plan --date ${date}`]
            : []),
        ]);
      }),
    );

  program
    .command("settle")
    .description("record how a visit or a request was really served")
    .argument("<ticket>", "its ticket, or all for every one whose outcome is not known")
    .addArgument(new Argument("<outcome>", "what happened").choices(SETTLED_OUTCOMES))
    .addOption(dayOption("today"))
    .action((ticket: string, outcome: Outcome, flags: DayFlag) =>
      terminal.withDesk((desk) => {
        const date = dayGiven(desk, flags) ?? serviceDay(desk.settings, desk.now());
        const isAll = ticket.toLowerCase() === "all";
        const settled = settleOutcomes(
          desk,
          actor,
          date,
          isAll ? [] : [{ ticket, outcome }],
          isAll ? outcome : undefined,
        );
        const unknown = unknownCard(desk, actor, date).requests.length;
        const earlier = earlierUnknown(desk, date);
        terminal.print({ date, settled, unknown }, [
          `Settled ${count(settled, "encounter")} on ${dayName(date)}. ${count(unknown, "outcome is", "outcomes are")} still not known for that day.`,
          ...(earlier ? [`${dayName(earlier)} still has some. To settle those, add --date ${earlier}.`] : []),
        ]);
      }),
    );
}

function standingOf(record: BookingRecord, answer: Answer): string {
  const { state, sent } = record;
  if (passedOnTo(record)) return `${state}. The next agency is asked for it, as ${passedOnTo(record)}.`;
  if (answer === "declined" && state === "confirmed")
    return "the new hours are declined, and these stand. If it cannot come at all, answer no again.";
  return `${state}${sent.name ? ` (${sent.name})` : ""}`;
}
