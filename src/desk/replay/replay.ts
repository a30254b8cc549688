import { isWorkingDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { sum, unique, without } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents } from "../../domain/records.ts";
import type { Settings } from "../../domain/settings.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, daysBetween } from "../../domain/time.ts";
import { count } from "../../domain/wording.ts";
import { lastHistoryDate } from "../../store/records/history.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import { dayInputs } from "../day/inputs.ts";
import { requireRoster, seedFor } from "../day/plannable.ts";
import { demandOn } from "../demand/demand.ts";
import { pastBefore } from "../demand/past.ts";
import type { Desk } from "../desk.ts";
import { penaltyWarning } from "../plan/penalty.ts";
import { piecemeal } from "../running/piecemeal.ts";
import type { RunOptions } from "../solver/solve.ts";
import type { HappenedDay } from "./happened.ts";
import { asItHappened } from "./happened.ts";
import type { Leftovers, ReplayedDay } from "./play-out.ts";
import type { RecordedDay } from "./recorded.ts";
import { recordedDay } from "./recorded.ts";
import type { Policy } from "./replay-day.ts";
import { POLICIES, replayDay } from "./replay-day.ts";

/** A quarter's days. Each takes a few seconds. */
const MOST_DAYS = 92;

export interface Replay extends Period {
  policy: Policy;
  seed: number;
  planFor: Settings["planFor"];
  /** By policy: the chosen one, and the two plainer ones to set it against. */
  days: Partial<Record<Policy, ReplayedDay[]>>;
  /** What the records say of the same days. */
  happened: HappenedDay[];
  /** What the period's history was charged on days, or at hours, that are not replayed. */
  paidOutside: Cents;
  skipped: { date: IsoDate; reason: string }[];
  warnings: string[];
  zone: string;
}

export interface ReplayOptions extends Partial<RunOptions> {
  policy?: Policy;
}

/** Plays stored days again, and saves nothing. */
export async function replay(
  desk: Desk,
  actor: Actor,
  { from, to }: Period,
  options: ReplayOptions = {},
): Promise<Replay> {
  requireManager(actor);
  const { policy = "plan", seed = 1, onProgress } = options;
  const { recorded, skipped, paidOutside } = await recordedDays(desk, { from, to });
  const references = referencesByTicket(desk.db);
  const days: Replay["days"] = {};
  await desk.turns.ask(actor.id, async () => {
    for (const each of POLICIES.filter((other) => other === policy || other !== "plan")) {
      const played: ReplayedDay[] = [];
      let carried: Leftovers | undefined;
      for (const day of recorded) {
        const { date } = day.inputs;
        if (each === policy)
          onProgress?.({ stage: "Replaying the days", done: played.length, total: recorded.length });
        const last = played.at(-1)?.date === addDays(date, -1) ? carried : undefined;
        const result = await replayDay(
          desk,
          day,
          each,
          { seed: seedFor(date) + 1e8 * (seed - 1) },
          references,
          last,
        );
        played.push(result.day);
        carried = result.carried;
      }
      days[each] = played;
    }
  });
  return {
    from,
    to,
    policy,
    seed,
    planFor: desk.settings.planFor,
    days,
    happened: await asItHappened(desk, recorded),
    paidOutside,
    skipped,
    warnings: await replayWarnings(desk, recorded),
    zone: desk.settings.timezone,
  };
}

export async function recordedDays(
  desk: Desk,
  { from, to }: Period,
): Promise<{ recorded: RecordedDay[] } & Pick<Replay, "skipped" | "paidOutside">> {
  const length = daysBetween(from, to) + 1;
  if (length < 1) throw new InputError("The last day comes before the first. Swap the two dates.");
  if (length > MOST_DAYS)
    throw new InputError(`That is ${length} days. Replay at most ${MOST_DAYS} at a time.`);
  requireRoster(desk);
  const history = pastBefore(desk, addDays(to, 2))
    .encounters.filter(({ date }) => date >= from)
    .sort((a, b) => a.date.localeCompare(b.date) || a.time - b.time);
  const references = referencesByTicket(desk.db);
  const recorded: RecordedDay[] = [];
  const skipped: Replay["skipped"] = [];
  const dates = Array.from({ length }, (_, index) => addDays(from, index));
  for (const day of await piecemeal(desk, dates, (date) =>
    recordedDay(dayInputs(desk, date), history, references),
  )) {
    const { date } = day.inputs;
    if (!isWorkingDay(desk.settings, date)) {
      if (day.rows.length > 0) skipped.push({ date, reason: "The desk is closed that day." });
    } else if (day.rows.length > 0) recorded.push(day);
    else skipped.push({ date, reason: "The history has nothing in the desk's hours that day." });
  }
  const outside = without(
    history.filter(({ date }) => date <= to),
    recorded.flatMap(({ rows }) => rows.map(({ row }) => row)),
  );
  if (recorded.length > 0)
    return { recorded, skipped, paidOutside: sum(outside.map(({ amount }) => amount ?? 0)) };

  const last = lastHistoryDate(desk.db, "9999");
  throw new InputError(
    `There is no history for a working day from ${from} to ${to}, so there is nothing to replay. ` +
      (last ? `The stored history ends on ${last}. Choose other days, or import` : "Import") +
      " the history of those days: /interpreters import in Slack, or interpreter-desk import history FILE.",
  );
}

export async function replayWarnings(desk: Desk, recorded: readonly RecordedDay[]): Promise<string[]> {
  const outOfHours = sum(recorded.map((day) => day.outOfHours));
  const unrecorded = sum(recorded.map((day) => day.unrecorded));
  const guessed = recorded.flatMap(({ rows }) => rows.filter(({ minutes }) => minutes === undefined)).length;
  const demands = await piecemeal(desk, recorded, ({ inputs }) => demandOn(desk, inputs.date));
  const blind = demands.filter(({ streams }) => streams.length === 0).length;
  return [
    ...unique(recorded.map(({ inputs }) => penaltyWarning(inputs))),
    blind > 0 &&
      `On ${count(blind, "day")}, too little history came before to forecast unlisted requests, so none were planned for. Import earlier history, or start later.`,
    outOfHours > 0 &&
      `${count(outOfHours, "request")} outside the desk's hours ${outOfHours === 1 ? "is" : "are"} left out.`,
    unrecorded > 0 &&
      `The history does not mention ${count(unrecorded, "listed visit")}. They were planned for, and then did not happen.`,
    guessed > 0 &&
      `The history gives no length for ${count(guessed, "session")}, so the usual length stands in.`,
  ].filter((warning) => warning !== false);
}

/** How many of a period's days can be replayed. It refuses one that has none, so that nobody waits to hear that. */
export async function replayableDays(desk: Desk, period: Period): Promise<number> {
  return (await recordedDays(desk, period)).recorded.length;
}
