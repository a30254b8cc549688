import { isOver } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { Hire } from "../../domain/hire.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import { hiresOn, loadHire, overdueHires, updateHire } from "../../store/hires.ts";
import { slackUserOf } from "../../store/links.ts";
import { pendingProposal } from "../../store/proposals.ts";
import { nameOf } from "../../store/roster.ts";
import { type Actor, audit, requireManager, requireSelfOrManager } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { people } from "../plan/cards.ts";
import { markStale } from "../plan/changes.ts";
import { reportTimeOff } from "../records/time-off.ts";
import { redraw } from "../tell.ts";
import { whoHasWorked } from "./at-work.ts";
import { offerSubject } from "./offers.ts";

export type Answer = "confirmed" | "declined";

/** An interpreter's own answer, or those that a manager has had from the agency. An answer can be changed. */
export function recordAnswers(desk: Desk, actor: Actor, answers: { hire: number; answer: Answer }[]): void {
  desk.transact(() => {
    const news = answers.flatMap(({ hire: id, answer }) => {
      const hire = loadHire(desk.db, id);
      if (!hire) throw new InputError("There is no such offer.");
      requireSelfOrManager(desk, actor, hire.interpreter);
      if (hire.state === answer) return [];
      const name = nameOf(desk.db, hire.interpreter);
      if (!hire.onOrder || isOver(desk.settings, hire.date, desk.now())) {
        throw new InputError(
          `The offer to ${name} for ${dayName(hire.date)} is no longer open. Ask a manager if that is wrong.`,
        );
      }
      // Someone who has already worked is going home, and must not be cancelled with the agency.
      if (hire.state === "confirmed" && whoHasWorked(desk, hire.date).includes(hire.interpreter)) {
        reportTimeOff(
          desk,
          actor,
          { date: hire.date, until: null, hours: null },
          actor.manager ? hire.interpreter : undefined,
        );
        return [];
      }
      move(desk, hire, answer);
      audit(
        desk,
        actor,
        answer === "confirmed" ? "confirm" : "decline",
        `${hire.interpreter} on ${hire.date}`,
      );
      const pending = pendingProposal(desk.db, hire.date);
      const sentence = `${name} has ${answer}.`;
      if (answer === "confirmed" && pending && !pending.offer.best.hires.includes(hire.interpreter))
        markStale(desk, hire.date, sentence);
      // The usual case, a plain yes ahead of the day, moves no plan and no timetable.
      return hire.state === "asked" && answer === "confirmed" && hire.calledAt === null ? [] : sentence;
    });
    if (news.length > 0) desk.changed(news.length === 1 ? news.join("") : "More answers have come in.");
  });
}

export function noteSilence(desk: Desk): void {
  const overdue = overdueHires(desk.db, desk.now());
  for (const hire of overdue) move(desk, hire, "silent");
  if (overdue.length > 0) desk.changed("The time to reply has passed.");
}

function move(desk: Desk, hire: Hire, state: Hire["state"]): void {
  updateHire(desk.db, { ...hire, state });
  redraw(desk, offerSubject(hire));
  redraw(desk, `cover:${hire.date}`);
}

/** Who has confirmed a day, and who has not. */
export interface CoverCard {
  date: IsoDate;
  hires: (Hire & Pick<Interpreter, "name" | "languages"> & { inSlack: boolean })[];
  /** A change to the order waits for a decision. */
  changePending: boolean;
  zone: string;
}

export function coverCard(desk: Desk, actor: Actor, date: IsoDate): CoverCard {
  requireManager(actor);
  const roster = people(desk);
  return {
    date,
    hires: hiresOn(desk.db, date).map((hire) => ({
      ...hire,
      name: roster.get(hire.interpreter)?.name ?? hire.interpreter,
      languages: roster.get(hire.interpreter)?.languages ?? [],
      inSlack: slackUserOf(desk.db, hire.interpreter) !== undefined,
    })),
    changePending: pendingProposal(desk.db, date) !== undefined,
    zone: desk.settings.timezone,
  };
}
