import type { BookingRecord, TakenStep } from "../../domain/booking-life.ts";
import { isWorked } from "../../domain/outcome.ts";
import type { Job, JobState } from "../../domain/request.ts";
import { siteOf } from "../../domain/sites.ts";
import type { Instant } from "../../domain/time.ts";
import { spansName } from "../../domain/wording.ts";
import type { Desk } from "../desk.ts";
import type { Encounter } from "./encounters.ts";

/** One effort to find an interpreter, with what came of it. */
export interface Attempt {
  /** An agency, or a person. */
  who: string;
  /** A booking's id and hours. Null for a job that was offered. */
  booking: string | null;
  events: { at: Instant; what: string }[];
  /** How a booking came to be unfilled. */
  failure?: string;
}

const STEP_WORDS: Partial<Record<TakenStep["kind"], string>> = {
  ask: "asked",
  send: "mailed",
  remind: "reminded",
  confirm: "said yes",
  decline: "said no",
  "refuse-hours": "refused other hours",
  "drop-out": "its interpreter dropped out",
  expire: "no answer",
  withdraw: "withdrawn",
  cancel: "canceled by the office",
  "no-show": "sent nobody",
};

const FAILURES: Partial<Record<BookingRecord["state"], string>> = {
  declined: "declined",
  expired: "did not answer",
  "no-show": "sent nobody",
};

const JOB_WORDS: Partial<Record<JobState, string>> = {
  declined: "could not come",
  unanswered: "did not answer",
  withdrawn: "stood down",
  "no-show": "found no patient",
};

/** The bookings that were ordered for an encounter, and the people who were offered it, in the order of asking. */
export function attemptsFor(
  { settings }: Desk,
  { request, outcome }: Encounter,
  jobs: readonly Job[],
  bookings: readonly BookingRecord[],
  nameOf: (job: Job) => string,
): Attempt[] {
  const { ticket, language, arrivedAt, place, telehealth } = request;
  const site = place === null ? null : siteOf(settings, place);
  const wasFor = (record: BookingRecord): boolean => {
    if (jobs.some(({ interpreter }) => interpreter === record.id)) return true;
    const ordered = record.steps.flatMap((step) => ("terms" in step ? step.terms : []));
    if (record.terms.sheet) return ordered.some(({ sheet }) => sheet?.includes(ticket));
    // Someone who takes jobs is booked for whoever comes in their hours. Once another has come, only a refusal matters.
    return (
      !telehealth &&
      (!isWorked(outcome) || record.state !== "confirmed") &&
      ordered.some(
        (terms) =>
          terms.languages.includes(language) &&
          terms.window.start <= arrivedAt &&
          arrivedAt < terms.window.end &&
          (site === null || terms.site === null || terms.site === site),
      )
    );
  };
  const booked = bookings.filter(wasFor).map(({ id, terms, steps, state }): Attempt => {
    const events = steps.flatMap((step, index) => {
      const what =
        step.kind === "send" && step.via !== "mail"
          ? undefined
          : step.kind === "decline" && step.from === "roster"
            ? "became unavailable"
            : step.kind === "ask" && index > 0
              ? "asked again"
              : STEP_WORDS[step.kind];
      return what ? { at: step.at, what } : [];
    });
    const hours = `${spansName([terms.window], settings.timezone)}${terms.site ? ` at ${terms.site}` : ""}`;
    return {
      who: terms.named ? terms.name : terms.agency,
      booking: `${id}, ${hours}`,
      events,
      failure: FAILURES[state],
    };
  });
  // Nobody is offered a visit on a run sheet, and a manager's correction is no offer.
  const offered = jobs
    .filter((job) => !job.assumed && job.givenAt !== job.startedAt)
    .map((job): Attempt => {
      const [ended, { startedAt, endedAt }] = [JOB_WORDS[job.state], job];
      const after =
        startedAt !== null
          ? [{ at: startedAt, what: "started" }]
          : ended && endedAt
            ? [{ at: endedAt, what: ended }]
            : [];
      return {
        who: nameOf(job),
        booking: null,
        events: [{ at: job.givenAt, what: job.callOut ? "called out" : "offered" }, ...after],
      };
    });
  return [...booked, ...offered].sort((a, b) => (a.events[0]?.at ?? 0) - (b.events[0]?.at ?? 0));
}
