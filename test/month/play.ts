// Plays a script, moving the clock from each moment at which something can happen to the next.
import { dispatch } from "../../src/desk/live/dispatch.ts";
import { awaitsAnswer } from "../../src/domain/booking-life.ts";
import { deskSpan, isWorkingDay, planTime } from "../../src/domain/calendar.ts";
import { InputError } from "../../src/domain/errors.ts";
import { parseClockTime } from "../../src/domain/parse/clock.ts";
import { addDays, formatClockTime, HOUR, instantOf, MINUTE, wallClock } from "../../src/domain/time.ts";
import { dayName } from "../../src/domain/wording.ts";
import { Homes } from "../../src/slack/homes.ts";
import { bookingsOn, datesWithBookings } from "../../src/store/day/bookings.ts";
import { heldNews } from "../../src/store/day/clinics.ts";
import { openRequests } from "../../src/store/day/requests.ts";
import { lettersOwed } from "../../src/store/letters/letters.ts";
import type { Act } from "./acts/kind.ts";
import { undecided } from "./acts/plans.ts";
import { ACTS } from "./acts.ts";
import { type Breach, checksFor } from "./checks.ts";
import type { Script } from "./draw.ts";
import { hasAgreed, hasStarted } from "./heard.ts";
import { Month, Touched } from "./month.ts";
import { ZONES } from "./office.ts";

export type Played = {
  /** A line for each act that was done. */
  story: string[];
  /** How many acts of each kind the desk took. */
  done: Record<string, number>;
  /** `after` is how many of the script's acts had been played. */
  failure?: Breach & { after: number };
};

const timeOf = ({ at }: Act) => instantOf(at.slice(0, 10), parseClockTime(at.slice(11)), ZONES[0]);

/** Long enough for the last act's day, and the one that it planned, to be over and billed. */
const AFTERMATH = 60 * HOUR;

/** `verbose` puts every message in the story too. */
export async function play({ acts, ...variant }: Script, verbose = false): Promise<Played> {
  const played: Played = { story: [], done: {} };
  // No rule reads a Home, and drawing the managers' would take a fifth of the time.
  const { refresh } = Homes.prototype;
  Homes.prototype.refresh = async () => {};
  const month = await Month.open(variant, timeOf(acts[0]) - 20 * HOUR);
  const check = checksFor(month);
  const end = timeOf(acts.at(-1)!) + AFTERMATH;
  let [after, lastWrites, moment] = [0, 0, 0];

  const note = (line: string) => {
    const { date, time } = wallClock(month.now, month.zone);
    played.story.push(`${date} ${formatClockTime(time)} ${line}`);
  };

  async function look(isAfterAct = true) {
    const fresh = await month.settle();
    if (verbose) for (const { to, text } of fresh) note(`    to ${to}: ${text.replaceAll("\n", " / ")}`);
    // Most moves of the clock change nothing but the bot's heartbeat.
    const writes = month.writes;
    const isQuiet = !isAfterAct && writes <= lastWrites + 1 && writes >= lastWrites;
    lastWrites = writes;
    moment = 0;
    const [breach] = isQuiet ? [] : check();
    if (breach) played.failure ??= { ...breach, after };
    for (const message of fresh.filter(({ kind }) => kind === "job")) {
      const visit = month.clinics.withTicket(message.about);
      month.interpreters.receive(message, visit && { ...visit, at: month.timeOf(visit) });
    }
    // While the bot is stopped, what an act causes is not seen until it starts.
    if (!month.isDown) month.touched = new Touched();
  }

  async function perform(act: Act) {
    const { play, terminal } = ACTS[act.kind];
    if (month.isDown && !terminal) return;
    try {
      const what = await play(month, act);
      if (what === undefined) return;
      note(`${act.kind}: ${what}`);
      played.done[act.kind] = (played.done[act.kind] ?? 0) + 1;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      note(`${act.kind}, refused: ${error.message}`);
    }
    await look();
  }

  try {
    while (!played.failure && month.now < end) {
      const { taps } = month.interpreters;
      if (taps[0]?.at <= month.now) await perform({ ...taps.shift()!, at: "", kind: "tap" });
      else if (after < acts.length && timeOf(acts[after]) <= month.now) await perform(acts[after++]);
      else {
        if (moment <= month.now && !month.isDown) moment = nextMoment(month);
        const own = month.downUntil ?? moment;
        month.office.setClock(
          Math.min(own, end, taps[0]?.at ?? end, acts[after] ? timeOf(acts[after]) : end),
        );
        if (month.now >= (month.post?.downUntil ?? Infinity)) month.post?.setDown(null);
        if (month.isDown && month.now === own) {
          note("the bot starts");
          await month.start();
        }
        if (month.now === own) await look(false);
      }
    }
  } catch (error) {
    played.failure = { rule: "error", message: String((error as Error).stack), after };
  } finally {
    await month.office.close();
    await month.post?.server.close();
    Homes.prototype.refresh = refresh;
  }
  return played;
}

/** When the running bot next has something to do of itself. */
function nextMoment(month: Month) {
  const { desk, now, today, messages } = month;
  const { settings } = desk;
  const days = [today, addDays(today, 1)]
    .filter((date) => isWorkingDay(settings, date))
    .flatMap((date) => [planTime(settings, date), ...Object.values(deskSpan(settings, date))]);
  const visits = month.visitsInHand.map((visit) => month.timeOf(visit));
  const jobs = messages.liveJobs();
  const isBusy =
    visits.some((at) => at > now - 2 * HOUR && at <= now + 4 * HOUR) || openRequests(desk.db).length > 0;
  return Math.min(
    ...[
      ...days,
      ...mailMoments(month),
      ...heldNews(desk.db).map(({ dueAt }) => dueAt),
      ...(isBusy ? [] : visits.map((at) => at - 35 * MINUTE)),
      isBusy ? dispatch(desk) : Infinity,
      ...undecided(month, dayName(today)).map(({ at }) => at + 30 * MINUTE),
      // Time-outs and reminders.
      ...jobs.map((job) => now + (hasStarted(job) ? 120 : hasAgreed(job) ? 21 : 10) * MINUTE),
    ].filter((at) => at > now),
  );
}

/** When an amendment leaves, a server comes back, a failed mail is tried again, or an agency's time is half or wholly gone. */
function mailMoments({ post, desk: { db }, today, now, isMailInHand }: Month) {
  if (!post) return [];
  const waiting = datesWithBookings(db, today).flatMap((date) => bookingsOn(db, date).filter(awaitsAnswer));
  return [
    post.downUntil ?? 0,
    ...lettersOwed(db).map(({ dueAt }) => dueAt),
    isMailInHand ? now + (post.downUntil ? 20 : 5) * MINUTE : 0,
    // The second look acts on what the first has read.
    ...waiting.flatMap(({ replyBy }) => (replyBy ? [replyBy - 30 * MINUTE, replyBy, replyBy + MINUTE] : [])),
  ];
}
