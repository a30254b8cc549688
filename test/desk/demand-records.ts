// Closed requests put straight into the store, so that a test can state a day's record in a line.
import type { Desk } from "../../src/desk/desk.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { addEnding } from "../../src/store/day/requests.ts";
import { at, DAY } from "../hospital.ts";

interface Recorded {
  time: string;
  date?: string;
  language?: string;
  urgency?: "emergency" | "routine";
  place?: string;
  /** A listed visit's. */
  ticket?: string;
  state?: string;
  /** Minutes until its session began, or it was closed without one. */
  waited?: number;
  /** Its session in person. */
  minutes?: number;
  interpreters?: string[];
}

export function record({ db }: Desk, facts: Recorded): number {
  const {
    time,
    date = DAY,
    language = "spa",
    urgency = "emergency",
    place = "ED",
    ticket,
    waited = 0,
    minutes,
    interpreters = ["F1"],
  } = facts;
  const arrived = at(time, date);
  const start = arrived + waited * MINUTE;
  const end = start + (minutes ?? 0) * MINUTE;
  const id = Number(
    db
      .prepare(
        `INSERT INTO requests (origin, ticket, date, urgency, language, place, listed, arrived_at, state)
         VALUES ((SELECT count(*) FROM requests), ?, ?, ?, ?, ?, ?, ?, 'waiting')`,
      )
      .run(ticket ?? "R", date, urgency, language, place, ticket ? 1 : 0, arrived).lastInsertRowid,
  );
  const outcome = facts.state ?? (minutes ? "in-person" : "phone");
  const call = outcome === "phone" ? { service: null, minutes: 27, isTimed: false } : null;
  addEnding(
    db,
    id,
    { outcome, source: call ? "assumed" : "desk", at: end, by: "schedule", reason: call && "nobody", call },
    end,
  );
  for (const interpreter of minutes ? interpreters : []) {
    db.prepare(
      "INSERT INTO jobs (request, interpreter, state, given_at, started_at, ended_at, date, due_at, assumed) VALUES (?, ?, 'done', ?, ?, ?, ?, ?, 0)",
    ).run(id, interpreter, arrived, start, end, date, start);
  }
  return id;
}
