import type { Job } from "../../domain/request.ts";
import { HELD } from "../../domain/request.ts";
import { howToConnect } from "../../domain/staff-video.ts";
import { whoIs } from "../../store/day/bookings.ts";
import type { Desk } from "../desk.ts";

/** A staff interpreter whom the bedside is to meet on video. */
export interface Connection {
  name: string;
  slackUser: string | undefined;
  /** Null if the office has not said. */
  how: string | null;
}

function connectionTo({ db, settings }: Desk, id: string): Connection {
  const { name, slackUser } = whoIs(db, id);
  return { name, slackUser, how: howToConnect(settings, { id, name }) };
}

/** In a handover it is whoever is to take over, since they are the one who has yet to be reached. */
export function connectionAmong(desk: Desk, jobs: readonly Job[]): Connection | null {
  const job = jobs.findLast(({ byVideo, state }) => byVideo && HELD.includes(state));
  return job ? connectionTo(desk, job.interpreter) : null;
}
