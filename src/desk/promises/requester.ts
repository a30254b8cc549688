import { isDeepStrictEqual } from "node:util";
import type { Notice } from "../../domain/notice.ts";
import { isWorked } from "../../domain/outcome.ts";
import type { Job, Request } from "../../domain/request.ts";
import { HELD, isIncomplete, wentWithout } from "../../domain/request.ts";
import { DAY, MINUTE } from "../../domain/time.ts";
import { listed } from "../../domain/wording.ts";
import { whoIs } from "../../store/day/bookings.ts";
import { connectionAmong } from "../day/video.ts";
import type { Desk } from "../desk.ts";
import { REQUESTER } from "../live/requests.ts";
import { isDragging } from "../live/timing.ts";
import type { Word } from "../notices/word.ts";

type Claim = "incomplete" | "looking" | "looking long" | "coming" | "late" | "with" | "nobody" | "over";

/** Whom they are to meet on video, and how. */
type Video = [name: string, how: string | null];

/** What whoever asked will act on, and the names that go with it. */
function claimOf(desk: Desk, request: Request, jobs: readonly Job[]): [Claim, string] {
  const { state, ending } = request;
  if (ending) return wentWithout(request) ? ["nobody", ""] : ["over", ending.outcome];
  if (isIncomplete(request)) return ["incomplete", ""];
  const held = jobs.filter((job) => HELD.includes(job.state));
  const names = (some: readonly Job[]): string =>
    listed(some.map(({ interpreter }) => whoIs(desk.db, interpreter).name));
  if (state === "in-session") return ["with", names(held.filter(({ startedAt }) => startedAt !== null))];
  if (state === "assigned" && held.every((job) => job.state === "accepted" || job.assumed))
    return [held.some(({ remark }) => remark !== null) ? "late" : "coming", names(held)];
  return [isDragging(desk, request) ? "looking long" : "looking", ""];
}

export function wordToRequester(desk: Desk, request: Request, jobs: readonly Job[]): Word | null {
  const { id, requester, date, ticket, arrivedAt, ending } = request;
  if (!requester) return null;
  const [claim, who] = claimOf(desk, request, jobs);
  const jobIds = jobs.flatMap(({ id, state }) => (HELD.includes(state) ? id : [])).join();
  const connection = connectionAmong(desk, jobs);
  const video: Video | undefined = connection ? [connection.name, connection.how] : undefined;
  const news = (gist: string | undefined): Notice | null => {
    // The first word of a visit that is long past would only puzzle them.
    if (gist === undefined) return desk.now() < arrivedAt + DAY ? { kind: "request", id } : null;
    if (ending?.by === REQUESTER.id) return null;
    const [was, name, given, toldVideo] = JSON.parse(gist) as [Claim, string, string?, Video?];
    if (!ending && !isDeepStrictEqual(video, toldVideo)) {
      const lead = videoLead(request, toldVideo, video, was === "coming" || was === "late" ? name : "");
      return { kind: "request", id, ...(lead && { news: lead }) };
    }
    // An agency's interpreter who has only been given a name is not someone else.
    const whom = given !== undefined && given === jobIds ? who : name;
    const lead = leadFor(
      [was, whom],
      [claim, who],
      desk.now() >= arrivedAt + desk.settings.answerMinutes * MINUTE,
    );
    return lead === null ? null : { kind: "request", id, ...(lead && { news: lead }) };
  };
  return {
    subject: `request:${id}`,
    recipient: requester,
    date,
    gist: JSON.stringify([
      claim,
      who,
      ...(claim === "coming" || claim === "late" || video ? [jobIds] : []),
      ...(video ? [video] : []),
    ]),
    news,
    outdated: `My newer message about ${ticket} has the latest.`,
  };
}

/** Video takes something of whoever is at the bedside, so each change in it is news. `walking` was on the way there. */
function videoLead(
  { inPerson }: Request,
  told: Video | undefined,
  video: Video | undefined,
  walking: string,
): string {
  if (!told) return walking && `${walking} is not coming in person.`;
  if (told[0] === video?.[0]) return "The way to connect has changed.";
  return `The video call with ${told[0]} is off.${inPerson ? " I will send someone in person if I can." : ""}`;
}

/**
 * Null if an edit will do, because nothing that they were counting on has changed. Otherwise the sentence, if any, that
 * the new message begins with. `hasLookedAway` is for news that someone who has only just asked will see as it comes.
 */
function leadFor(
  [was, whom]: [Claim, string],
  [claim, who]: [Claim, string],
  hasLookedAway: boolean,
): string | null {
  const wasComing = was === "coming" || was === "late";
  const wasClosed = was === "nobody" || was === "over";
  if (claim === "over") {
    // A later correction is the office's business, and so is a session that ends as sessions do.
    return wasClosed || (was === "with" && isWorked(who)) ? null : "";
  }
  if (claim === "with")
    return wasClosed || (wasComing && whom !== who) ? "An interpreter has come after all." : null;
  if (was === "with") return `${whom} has had to leave.`;
  if (wasComing && whom !== who) return `${whom} is not coming.`;
  if (claim === "nobody") return was === "over" && !isWorked(whom) ? null : "";
  if (wasClosed) return "The office is trying again.";
  if (claim === "late") return "";
  if (claim === "coming") return hasLookedAway && !wasComing ? "" : null;
  if (claim === "looking long") return "Nobody is free yet, and I have told a manager again.";
  return was === "incomplete" ? "Your request is complete." : null;
}
