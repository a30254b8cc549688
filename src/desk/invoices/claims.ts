import { ITEMS } from "../../domain/invoice.ts";
import { groupBy, sum } from "../../domain/lists.ts";
import { MINUTE } from "../../domain/time.ts";
import { type Match, type Matcher, twinKey } from "./match.ts";
import type { Line, Work } from "./work.ts";

/** The lines that together bill one piece of work, once. */
export interface Claim extends Match {
  /** Those for its time. There are none if only a fee has been billed so far. */
  lines: Line[];
  /** Its fees and credits. */
  extras: Line[];
  /** The line that billed the same work first. */
  repeats: Line | null;
}

/** A line, and the credit that takes all of it back. */
export interface Reversal {
  line: Line;
  credit: Line;
}

/** Sorts one agency's lines of one day, which come in the order in which they were billed. */
export function claimsOf(
  written: readonly Line[],
  matcher: Matcher,
): { claims: Claim[]; reversals: Reversal[] } {
  const lines = written.map(
    (line): Line => (isUnnamedFee(line, written, matcher) ? { ...line, item: "fee" } : line),
  );
  const reversals = reversalsIn(lines);
  const reversed = new Set(reversals.flatMap(({ line, credit }) => [line, credit]));
  const standing = lines.filter((line) => !reversed.has(line));
  const matches = matcher.matchAll(standing.filter(({ item }) => ITEMS[item] === "work"));

  const claims: Claim[] = [];
  const firstClaims = new Map<Work | string, Claim>();
  const claimOf = new Map<Line, Claim>();
  const open = (match: Match, own: Pick<Claim, "lines" | "extras">, repeats: Line | null = null): Claim => {
    const claim = { ...match, ...own, repeats };
    claims.push(claim);
    return claim;
  };
  const extras = standing.filter(({ item }) => ITEMS[item] === "extra");
  for (const line of [...matches.keys()].sort(byStanding(lines))) {
    const match = matches.get(line) as Match;
    const key = match.work ?? (line.start === null ? null : twinKey(line));
    const first = key === null ? undefined : firstClaims.get(key);
    const earlier = match.work ? [first] : matcher.during(line).map((work) => firstClaims.get(work));
    const begun = earlier.find((claim) => claim && goesOn(line, claim));
    if (
      line.item === "cancellation" &&
      match.work?.lapse === null &&
      (first || line.amount === match.work.fee)
    ) {
      extras.push(line);
    } else if (begun) {
      begun.lines.push(line);
      claimOf.set(line, begun);
    } else {
      const claim = open(match, { lines: [line], extras: [] }, first?.lines[0] ?? null);
      claimOf.set(line, claim);
      if (key !== null && !first) firstClaims.set(key, claim);
    }
  }

  const billed = standing.filter((line) => claimOf.has(line));
  for (const line of extras) {
    let claim = claimOf.get(parentOf(line, billed, claimOf) as Line);
    if (!claim) {
      const match = matches.get(line) ?? matcher.matchOne(line);
      claim = (match.work && firstClaims.get(match.work)) ?? open(match, { lines: [], extras: [] });
      if (match.work) firstClaims.set(match.work, claim);
    }
    if (line.item === "extra time" && claim.lines.length > 0) claim.lines.push(line);
    else claim.extras.push(line);
  }
  for (const line of standing.filter(({ item }) => ITEMS[item] === "general"))
    open({ work: null, doubt: null, rivals: [] }, { lines: [], extras: [line] });
  return { claims, reversals };
}

/** With no description, a fee shows only as a smaller amount with no length, beside a line that has one. */
function isUnnamedFee(line: Line, lines: readonly Line[], matcher: Matcher): boolean {
  if (line.item !== "interpreting" || line.minutes || matcher.isLateFee(line)) return false;
  return lines.some(
    (other) =>
      other.invoice === line.invoice && other.minutes && other.amount > line.amount && fits(line, other),
  );
}

/** Of lines for the same work, the one that stands is the accepted one, or else the first that is not disputed. */
function byStanding(lines: readonly Line[]): (a: Line, b: Line) => number {
  const order = new Map(lines.map((line, index) => [line, index]));
  const rank = (line: Line): number =>
    (order.get(line) ?? 0) +
    lines.length * { accepted: 0, undecided: 1, disputed: 2 }[line.decision ?? "undecided"];
  return (a, b) => rank(a) - rank(b);
}

/** Whether nothing that both lines say differs. */
function fits(extra: Line, line: Line): boolean {
  const differ = (field: "booking" | "language" | "mode"): boolean =>
    extra[field] !== null && line[field] !== null && extra[field] !== line[field];
  if (differ("booking")) return false;
  // A credit memo's date may be only the day on which it was written.
  const isMemo =
    extra.item === "credit" &&
    extra.invoice !== line.invoice &&
    (extra.booking ?? extra.start ?? extra.language) === null;
  if (isMemo && line.decision !== "disputed") return false;
  if (extra.booking !== null && extra.booking === line.booking) return true;
  if (differ("language") || differ("mode")) return false;
  if (extra.start === null || line.start === null) return true;
  // Travel comes before the work, and extra time after it.
  const after = (extra.start - line.start) / MINUTE;
  if (extra.item === "travel" && extra.invoice === line.invoice && extra.row === line.row + 1) return true;
  return (
    after === 0 ||
    (extra.item !== "credit" && extra.row === line.row + 1 && after > 0 && after <= (line.minutes ?? 0))
  );
}

function reversalsIn(lines: readonly Line[]): Reversal[] {
  const credits = lines.filter(({ item }) => item === "credit");
  const byAmount = groupBy(credits.length > 0 ? lines : [], ({ amount }) => amount);
  return credits.flatMap((credit) => {
    const twins = byAmount.get(-credit.amount) ?? [];
    const fitting = twins.filter((line) => line !== credit && fits(credit, line));
    const line =
      fitting.find(({ decision }) => decision === "disputed") ??
      fitting.findLast(({ decision }) => !decision) ??
      fitting.at(-1);
    if (!line) return [];
    twins.splice(twins.indexOf(line), 1);
    return { line, credit };
  });
}

/** An agency may bill one booking in parts: a line for each visit, or for each rate. */
function goesOn(line: Line, { work, lines }: Claim): boolean {
  if (!work || work.remote || work.lapse || line.minutes === null || line.item !== "interpreting")
    return false;
  if (lines.some((other) => other.invoice !== line.invoice || other.minutes === null)) return false;
  const endOf = ({ start, minutes }: Line): number => (start ?? 0) + (minutes ?? 0) * MINUTE;
  const isApart = (other: Line): boolean =>
    other.start !== null && line.start !== null && (endOf(other) <= line.start || endOf(line) <= other.start);
  const minutes = sum([line, ...lines].map((each) => each.minutes ?? 0));
  return (
    lines.every(isApart) ||
    (minutes <= (work.minutes ?? 0) &&
      line.booking !== null &&
      lines.every((other) => twinKey(other) !== twinKey(line)))
  );
}

/** The line that a fee or a credit belongs to: the one that it stands under, or else one that it describes. */
function parentOf(extra: Line, billed: readonly Line[], claimOf: Map<Line, Claim>): Line | undefined {
  const bookingOf = (line: Line): string | null => claimOf.get(line)?.work?.booking ?? line.booking;
  const fitting = billed.filter((line) =>
    fits(extra, { ...line, booking: extra.booking && bookingOf(line) }),
  );
  const above = billed.findLast(({ invoice, row }) => invoice === extra.invoice && row < extra.row);
  const isVague = extra.booking === null && extra.start === null && extra.language === null;
  const hasOne = (line: Line): boolean =>
    claimOf.get(line)?.extras.some(({ item }) => item === extra.item) ?? false;
  const { lines = [], extras = [] } = claimOf.get(above as Line) ?? {};
  const isDirectlyUnder = [...lines, ...extras].some(
    ({ invoice, row }) => invoice === extra.invoice && row === extra.row - 1,
  );
  if (above && isDirectlyUnder && fitting.includes(above) && (isVague || !hasOne(above))) return above;
  if (isVague && fitting.length > 1) return undefined;
  // Among bookings that are alike, each has its own trip fee, and a credit is for the dearest.
  const rank = (line: Line): number[] => [
    Number(extra.item === "credit" && line.decision !== "disputed"),
    Number(line.invoice !== extra.invoice),
    Number(hasOne(line)),
    extra.item === "credit" ? -line.amount : 0,
  ];
  return fitting.toSorted(
    (a, b) =>
      rank(a)
        .map((value, index) => value - (rank(b)[index] ?? 0))
        .find(Boolean) ?? 0,
  )[0];
}
