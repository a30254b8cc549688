// How interpreters answer their jobs. Each is prompt, unless an act has given the next job another habit.
import { MINUTE } from "../../src/domain/time.ts";
import type { Heard } from "./heard.ts";

const YES = ["On my way", "I'll take it", "I can still go", "Connecting", "I can still connect"];

/** Each tap is its minutes from now, and the labels that will do. `due` is when they can be with the patient. */
export const HABITS = {
  prompt: (due, length) => [
    [0, ...YES],
    [due, "Start"],
    [due + length, "Done"],
  ],
  slow: (due, length) => [
    [7, ...YES],
    [due + 12, "Start"],
    [due + length + 50, "Done"],
  ],
  silent: () => [],
  "never starts": () => [[0, ...YES]],
  "forgets Done": (due) => [
    [0, ...YES],
    [due, "Start"],
  ],
  "taps Done next day": (due) => [
    [0, ...YES],
    [due, "Start"],
    [due + 20 * 60, "Done"],
  ],
  cannot: () => [[2, "Can't"]],
  "finds no patient": (due) => [
    [0, ...YES],
    [due + 3, "No-show"],
  ],
} satisfies Record<string, (due: number, length: number) => [number, ...string[]][]>;

export type Tap = { at: number; job: number; ticket: string; labels: string[] };

export class Interpreters {
  nextHabit: keyof typeof HABITS = "prompt";
  /** Earliest first. */
  taps: Tap[] = [];
  #seen = new Set<number>();

  /** `visit` is the listed visit that the job is for, if it is for one. */
  receive({ id: job, about: ticket = "", summary, at: now }: Heard, visit?: { at: number; minutes: number }) {
    if (job === undefined || this.#seen.has(job)) return;
    this.#seen.add(job);
    const trip = summary.includes("You are on call") ? 30 : visit || summary.includes(", by video") ? 4 : 9;
    const due = Math.max(trip, ((visit?.at ?? now) - now) / MINUTE);
    for (const [minutes, ...labels] of HABITS[this.nextHabit](due, visit?.minutes ?? 25))
      this.taps.push({ at: now + minutes * MINUTE, job, ticket, labels });
    this.taps.sort((a, b) => a.at - b.at);
    this.nextHabit = "prompt";
  }
}
