import type { Fault } from "../../domain/feed.ts";
import type { Visit } from "../../domain/records.ts";
import type { Actor } from "../actor.ts";

export const FEED: Actor = { id: "feed", manager: true };

export type Result = "added" | "changed" | "removed" | "no-show" | "skipped" | "refused";

/** What a message does, worked out before anything is written. */
export interface Effect {
  result: Result;
  /** Why it is skipped. */
  why?: string;
  fault?: Fault;
  /** The visit that it is about, if the desk has it. */
  ticket?: string;
  /** The visits that it touches, as they were and as they will be. */
  visits?: Visit[];
  /** Gives the ticket of a visit that it adds. */
  write?(): string | undefined;
}

export function skipped(why: string, ticket?: string): Effect {
  return { result: "skipped", why, ticket };
}

export function refused(fault: Fault, ticket?: string): Effect {
  return { result: "refused", fault, ticket };
}
