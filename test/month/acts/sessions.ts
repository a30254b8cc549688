// What interpreters and managers do about sessions, and what is put right afterward.

import { possibleInterpreters, reassignment, sessionsOn } from "../../../src/desk/live/board.ts";
import { CORRECTIONS, correct as saveCorrection } from "../../../src/desk/live/corrections.ts";
import { reassign } from "../../../src/desk/live/jobs.ts";
import { settleOutcomes, unknownCard } from "../../../src/desk/live/served.ts";
import { addDays, MINUTE } from "../../../src/domain/time.ts";
import { latestRequestFor, openRequests } from "../../../src/store/day/requests.ts";
import { nth } from "../dice.ts";
import { isByVideo } from "../heard.ts";
import { HABITS } from "../interpreters.ts";
import { BOSS } from "../month.ts";
import type { Kind } from "./kind.ts";

export const habit: Kind = {
  draw: ({ pick }) => ({ habit: pick(...Object.keys(HABITS).slice(1)) }),
  play(month, act) {
    month.interpreters.nextHabit = act.habit;
    return `whoever gets the next job: ${act.habit}`;
  },
};

/** It is never drawn, but follows from a job and a habit. */
export const tap: Kind = {
  async play(month, { job, ticket, labels }) {
    const { messages } = month;
    const message = messages.of("job", ticket).findLast(({ id }) => id === job);
    const label = message?.buttons.find((each) => labels.includes(each));
    if (!label) return;
    month.touch(ticket);
    // A late Start takes them off any newer job.
    if (!messages.liveJobs().includes(message!))
      for (const other of messages.liveJobs()) if (other.to === message!.to) month.touch(other.about);
    month.corrects(latestRequestFor(month.desk.db, ticket)!.date);
    const isAlone = messages.liveJobs(ticket).length === 1;
    await month.click(message!, label);
    if (label === "Done" && isAlone) {
      if (!isByVideo(message!)) month.stated.set(ticket, "in-person");
      // Someone may have been in the room for a part of it.
      else if (messages.of("job", ticket).every(isByVideo)) month.stated.set(ticket, "staff-video");
    }
    return `${label} on ${ticket}, by ${message!.to}`;
  },
};

export const handOver: Kind = {
  draw: ({ upTo, chance }) => ({ which: upTo(3), whom: upTo(3), byVideo: chance(0.5) }),
  play(month, { which, whom, byVideo }) {
    const { desk } = month;
    const request = nth(openRequests(desk.db), which);
    const person = request && nth(reassignment(desk, BOSS, request.id).free, whom);
    if (!person) return;
    month.touch(request.ticket);
    reassign(desk, BOSS, request.id, person.id, Boolean(byVideo) && person.mayConnect);
    return `${request.ticket} to ${person.id}`;
  },
};

export const correct: Kind = {
  draw: ({ pick, upTo }) => ({
    daysAgo: pick(0, 0, 1, 1, 4),
    which: upTo(8),
    outcome: pick("in-person", "in-person", "reopen", ...CORRECTIONS),
    whom: upTo(3),
    minutes: pick(10, 40, 100),
  }),
  play(month, { daysAgo, which, outcome, whom, minutes }) {
    const { desk } = month;
    const date = addDays(month.today, -daysAgo);
    const { request, jobs = [] } = nth(sessionsOn(desk, BOSS, date), which) ?? {};
    // A visit that is off the list is no longer the clinics' to speak of.
    if (
      !request ||
      (request.listed && (request.state === "cancelled" || !month.clinics.withTicket(request.ticket)))
    )
      return;
    const { id, ticket, language, arrivedAt: start, interpreterCount } = request;
    const interpreter = nth(possibleInterpreters(desk, BOSS, date, language), whom)?.id;
    saveCorrection(desk, BOSS, id, { outcome, interpreter, start, end: start + minutes * MINUTE });
    month.touch(ticket);
    // A patient who waited overnight was served on the next day's bill.
    for (const billed of [date, ...jobs.map((job) => job.date)]) month.corrects(billed);
    if (outcome === "reopen") month.reopened.set(ticket, month.now);
    // After a handover, the other interpreter's part in the room stands.
    const wasShared = outcome === "staff-video" && jobs.length > 1;
    if (outcome !== "reopen" && outcome !== "remote" && interpreterCount === 1 && !wasShared)
      month.stated.set(ticket, outcome);
    return `${ticket} on ${date}: ${outcome}${outcome === "in-person" ? ` with ${interpreter}` : ""}`;
  },
};

export const settle: Kind = {
  draw: ({ pick }) => ({ daysAgo: pick(0, 1, 1, 3), outcome: pick("video", "none", "no-show", "in-person") }),
  async play(month, { daysAgo, outcome }) {
    const date = addDays(month.today, -daysAgo);
    const tickets = unknownCard(month.desk, BOSS, date).requests.map(({ ticket }) => ticket);
    if (tickets.length === 0) return;
    if (month.isDown) await month.terminal("settle", "all", outcome, "--date", date);
    else settleOutcomes(month.desk, BOSS, date, [], outcome);
    month.corrects(date);
    for (const ticket of tickets) month.stated.set(ticket, outcome);
    return `${tickets.join(", ")}: ${outcome}`;
  },
};

export const report: Kind = {
  async play(month) {
    if (!month.isDown) return;
    await month.terminal("export", "encounters", "--month", month.today.slice(0, 7), "--json");
    return month.today.slice(0, 7);
  },
};
