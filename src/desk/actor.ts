import { InputError } from "../domain/errors.ts";
import { whoIs } from "../store/day/bookings.ts";
import { interpreterOf } from "../store/records/links.ts";
import { addAudit } from "../store/upkeep/audit.ts";
import type { Desk } from "./desk.ts";

/** Who is acting. It is made afresh for each action, so rights are never carried by a button. */
export interface Actor {
  /** A Slack user's id, `terminal:NAME` or `schedule`. */
  id: string;
  manager: boolean;
}

export const SCHEDULE: Actor = { id: "schedule", manager: true };

export function requireManager(actor: Actor): void {
  if (!actor.manager) throw new InputError("Only a manager of the interpreter office can do that.");
}

/** The roster id of whoever is acting. */
export function requireInterpreter(desk: Desk, actor: Actor): string {
  const id = interpreterOf(desk.db, actor.id);
  if (id) return id;
  throw new InputError(
    "I cannot find you on the interpreters' roster. If you should be on it, ask a manager to run /interpreters link.",
  );
}

export function requireSelfOrManager(desk: Desk, actor: Actor, interpreter: string): void {
  if (!actor.manager && whoIs(desk.db, interpreter).slackUser !== actor.id) {
    throw new InputError("That is someone else's. Only they or a manager can do that.");
  }
}

/** `detail` names visits by ticket only: the trail is never purged. */
export function audit(desk: Desk, actor: Actor, action: string, detail: string): void {
  addAudit(desk.db, { at: desk.now(), actor: actor.id, action, detail });
}
