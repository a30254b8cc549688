import type { Entry, EntryChange } from "../../domain/ledger.ts";
import { amountOf, entryOf } from "../../domain/ledger.ts";
import { sum } from "../../domain/lists.ts";
import { OUTCOME_NAMES } from "../../domain/outcome.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { wallClock } from "../../domain/time.ts";
import { count, dayName, exactDollars, timeName } from "../../domain/wording.ts";
import type { Report } from "./report.ts";

export function signed(amount: Cents): string {
  if (amount === 0) return exactDollars(0);
  return `${amount < 0 ? "−" : "+"}${exactDollars(Math.abs(amount))}`;
}

/** For the terminal and for files. Slack shows a user's id as their name. */
export function actorName(actor: string): string {
  if (actor === "schedule") return "the desk";
  if (actor === "feed") return "the HL7 feed";
  if (actor.startsWith("agency:")) return `${actor.slice("agency:".length)} by email`;
  return /^[UW]\w+$/.test(actor)
    ? `Slack user ${actor}`
    : actor.replace(/^terminal:(.*)/, "$1 at the terminal");
}

export function dayNameAt(at: Instant, zone: string): string {
  return dayName(wallClock(at, zone).date);
}

function adjustedCash({ actual, adjustments }: Report): Cents {
  return cashOf(actual) + sum(adjustments.map(({ amount }) => amount));
}

/** What has happened to a closed month since. */
export function sinceClosing(report: Report): string {
  const { adjustments, actual } = report;
  if (adjustments.length === 0) return "Nothing has changed since.";
  const change = adjustedCash(report) - cashOf(actual);
  const money =
    change === 0
      ? "no change to its cash"
      : `${signed(change)}, which makes ${exactDollars(adjustedCash(report))}`;
  return `Since then it has had ${count(adjustments.length, "adjustment")}, for ${money}.`;
}

/** "V12: was not known, is by phone 09:05–09:17, +$11.40" */
export function describeChange(change: EntryChange, zone: string): string {
  const facts = ({ outcome, start, end }: Entry): string =>
    [
      outcome === "open" ? "waiting" : outcome && OUTCOME_NAMES[outcome],
      start !== null && [start, end].flatMap((at) => (at === null ? [] : timeName(at, zone))).join("–"),
    ]
      .filter(Boolean)
      .join(" ");
  const [was, now] = [change.was && facts(change.was), change.now && facts(change.now)];
  const story =
    was === null
      ? `added${now ? `, ${now}` : ""}`
      : now === null
        ? "removed"
        : was !== now && `was ${was}, is ${now}`;
  const amount = amountOf(change);
  return `${entryOf(change).item}: ${[story, amount !== 0 && signed(amount)].filter(Boolean).join(", ")}`;
}

export function describeChanges(changes: readonly EntryChange[], zone: string, most: number): string {
  const shown = changes.slice(0, most).map((change) => describeChange(change, zone));
  return [...shown, ...(changes.length > most ? [`and ${changes.length - most} more`] : [])].join("; ");
}
