import { lengthName } from "../../domain/charge.ts";
import { type Acceptance, ITEMS, type StoredLine, type Verdict } from "../../domain/invoice.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy, sum, unique } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { formatClockTime, type Instant, type IsoDate } from "../../domain/time.ts";
import { capitalized, listed, shortDayName } from "../../domain/wording.ts";
import { sumOf } from "../../engine/office/rules/charge.ts";
import { datesWithBookings } from "../../store/day/bookings.ts";
import { firstRecordedDay, invoiceLinesBetween, storedInvoices } from "../../store/records/invoices.ts";
import { storedRates } from "../../store/records/rates.ts";
import type { Desk } from "../desk.ts";
import { agenciesInUse } from "../records/import-agencies.ts";
import { type Claim, claimsOf, type Reversal } from "./claims.ts";
import { Matcher } from "./match.ts";
import { allOf, type Finding, finding, priced, rowOf } from "./verdict.ts";
import { DayOfWork, type Line, type Work } from "./work.ts";

export interface CheckedLine extends StoredLine, Omit<Finding, "line"> {
  billed: Cents;
  /** Why the match may be wrong. */
  doubt: string | null;
  /** What it asks beyond what is owed. Longer time does not count once a manager has accepted it. */
  overbilled: Cents;
  /** What accepting it would pay for. */
  match: Acceptance;
  /** The ids of the lines that bill the same work with it, its own among them. */
  together: number[];
  isCredited: boolean;
}

export interface UnbilledBooking {
  id: string;
  date: IsoDate;
  agency: string;
  language: Language;
  start: Instant;
  expected: Cents;
}

export interface InvoiceCheck {
  /** In the order in which they were billed. */
  lines: CheckedLine[];
  notBilled: UnbilledBooking[];
}

/** Checks the lines for the work of these days. Nothing is stored, so a correction of the records changes a verdict at once. */
export function checkInvoices(
  desk: Desk,
  { from, to }: Period,
  isWanted: (day: IsoDate) => boolean = () => true,
): InvoiceCheck {
  const { db } = desk;
  const stored = invoiceLinesBetween(db, from, to).filter(({ day }) => isWanted(day));
  // January's invoice came before February's, whichever was imported first.
  const months = new Map(
    storedInvoices(db).map(({ agency, number, month }) => [`${agency}\t${number}`, month]),
  );
  const byMonth = groupBy(stored, ({ agency, invoice }) => months.get(`${agency}\t${invoice}`) ?? "");
  const inOrder = [...byMonth.keys()].sort().flatMap((month) => byMonth.get(month) ?? []);
  const byDay = groupBy(inOrder, ({ day }) => day);
  const rates = storedRates(db);
  const office = { agencies: agenciesInUse(db), firstDay: firstRecordedDay(db) };
  const checked = new Map<number, CheckedLine>();
  const notBilled: UnbilledBooking[] = [];
  for (const date of unique([...byDay.keys(), ...datesWithBookings(db, from, to).filter(isWanted)]).sort()) {
    const day = new DayOfWork(desk, date, rates);
    const covered = new Set<Work | null>();
    for (const [agency, lines] of groupBy(byDay.get(date) ?? [], (line) => line.agency)) {
      const matcher = new Matcher(day, agency);
      const { claims, reversals } = claimsOf(
        lines.map((line) => day.timed(line)),
        matcher,
      );
      for (const line of reversals.flatMap(reversed)) checked.set(line.id, line);
      for (const claim of claims) {
        if (covers(claim)) covered.add(claim.work);
        for (const line of linesOf(claim, judge(claim, day, matcher, office))) checked.set(line.id, line);
      }
    }
    notBilled.push(...day.bookings.flatMap((work) => (covered.has(work) ? [] : unbilled(work, date))));
  }
  return { lines: stored.map(({ id }) => checked.get(id) as CheckedLine), notBilled };
}

/** A fee alone leaves a booking's time still to be billed, unless it comes to all that is owed. */
function covers({ work, lines, extras }: Claim): boolean {
  return lines.length > 0 || (work !== null && sum(extras.map(({ amount }) => amount)) >= owedFor(work));
}

function owedFor({ minutes, lapse, fee, isConfirmed, pricing }: Work): Cents {
  return fee + (pricing && !lapse && isConfirmed ? sumOf(pricing(minutes ?? 0)) : 0);
}

interface Office {
  agencies: string[];
  firstDay: IsoDate | null;
}

function judge(claim: Claim, day: DayOfWork, matcher: Matcher, office: Office): Finding[] {
  const { work, lines, extras, repeats } = claim;
  const line = (lines[0] ?? extras[0]) as Line;
  const name = capitalized(work?.name ?? "the same work");
  if (repeats) return allOf(claim, "duplicate", `${name} is also billed in ${rowOf(repeats, line)}.`);
  if (work?.lapse && work.fee === 0) return allOf(claim, "not-ordered", `${name} ${work.lapse}.`);
  if (!work) return judgeUnmatched(claim, line, day, matcher, office);
  const pricings = day.pricingsFor(line, work);
  const lacking = pricings.length === 0 ? "no rate" : "no length";
  return (
    priced(claim, pricings) ?? allOf(claim, "unchecked", `We have ${lacking} by which to check ${work.name}.`)
  );
}

function judgeUnmatched(
  claim: Claim,
  line: Line,
  day: DayOfWork,
  matcher: Matcher,
  office: Office,
): Finding[] {
  const { agency, item, mode, language, time, booking } = line;
  const unchecked = (reason: string): Finding[] => allOf(claim, "unchecked", reason);
  if (ITEMS[item] === "general")
    return unchecked(`${capitalized(item)}: we have no rate or record to check it by.`);
  if (claim.lines.length === 0 && (item === "credit" || (time ?? language ?? booking) === null))
    return unchecked(`Nothing says which booking or call this ${item === "credit" ? item : "fee"} is for.`);

  const pricings = mode === "on-site" ? [] : day.pricingsFor(line, null);
  const findings = priced(claim, pricings);
  const agrees = findings?.every(({ verdict }) => verdict === "agrees") ?? false;
  const isCall = mode ? mode !== "on-site" : pricings.length > 0 && (agrees || !matcher.isOnSiteAgency);
  if (isCall) {
    // Staff dial without asking the desk, so only the vendor's own log can show that a call never happened.
    if (day.calls.some((work) => work.agency === agency && work.remote?.source === "vendor"))
      return allOf(claim, "not-ordered", `The call log for ${shortDayName(day.date)} has no such call.`);
    if (findings && !agrees) return findings;
    return unchecked(
      findings
        ? `${findings[0]?.reason} We have no record of it, so only its price was checked.`
        : `We have no record of this call, and no ${pricings.length > 0 ? "length" : "rate"} to check it by.`,
    );
  }
  if (!office.agencies.includes(agency) && !matcher.isOnSiteAgency)
    return unchecked(`We have no rate or booking of ${agency} to check it by.`);
  if (office.firstDay === null || day.date < office.firstDay)
    return unchecked(`The desk's records do not go back to ${shortDayName(day.date)}.`);
  const what = [
    language && languageName(language),
    "booking",
    time !== null && `at ${formatClockTime(time)}`,
  ];
  const named = booking ? ` The line names ${booking}, which is no such booking.` : "";
  return allOf(
    claim,
    "not-ordered",
    `We ordered no ${what.filter(Boolean).join(" ")} on ${shortDayName(line.date)} from ${agency}.${named}`,
  );
}

const WRONG: readonly Verdict[] = ["too-high", "longer", "duplicate", "not-ordered"];

/** Whether a line asks for more than is owed. */
export function isWrong({ verdict }: Pick<CheckedLine, "verdict">): boolean {
  return WRONG.includes(verdict);
}

function linesOf(claim: Claim, findings: Finding[]): CheckedLine[] {
  const { work, lines, extras, repeats } = claim;
  const together = findings.map(({ line }) => line.id);
  const isCredited = extras.some(({ item }) => item === "credit");
  return findings.map((found) => {
    const { line, verdict, expected } = found;
    const beyond = lines.includes(line) && !repeats ? null : line.amount - (expected ?? 0);
    const match = { booking: work?.booking ?? null, call: work?.call ?? null, beyond };
    return checkedLine(found, { doubt: doubtAbout(claim, line, verdict), match, together, isCredited });
  });
}

function doubtAbout({ work, doubt, rivals, repeats }: Claim, line: Line, verdict: Verdict): string | null {
  if (doubt) return doubt;
  if (repeats && !work && repeats.invoice === line.invoice)
    return "We have no record of either, so they may be two that began together.";
  if (verdict !== "agrees" && rivals.length > 0)
    return `It could also be for ${listed(
      rivals.map(({ name }) => name),
      3,
    )}.`;
  const assumed = work?.remote && work.minutes === null ? work.remote.call.minutes : Infinity;
  if ((line.minutes ?? 0) > Math.max(2 * assumed, assumed + 30))
    return `Nobody timed ${work?.name}, but it should have taken about ${lengthName(Math.round(assumed))}.`;
  if (work && !work.lapse && !work.isConfirmed && !repeats)
    return `${capitalized(work.name)} was never confirmed, so check that someone came.`;
  return null;
}

/** Both go wherever the line was accepted, so that they cancel there. */
function reversed({ line, credit }: Reversal): CheckedLine[] {
  const { booking = null, call = null } = line.acceptance ?? credit.acceptance ?? {};
  const facts = {
    doubt: null,
    match: { booking, call, beyond: 0 },
    together: [line.id, credit.id],
    isCredited: true,
  };
  const taken = line.acceptance ? line.acceptance.beyond : 0;
  return [
    checkedLine(
      finding(line, "agrees", line.amount, `The credit in ${rowOf(credit, line)} takes it back.`),
      facts,
    ),
    checkedLine(finding(credit, "agrees", credit.amount, `It takes back ${rowOf(line, credit)}.`), {
      ...facts,
      match: { booking, call, beyond: 0 - (taken ?? 0) },
    }),
  ];
}

function checkedLine(
  { line, verdict, expected, owed, reason }: Finding,
  facts: Pick<CheckedLine, "doubt" | "match" | "together" | "isCredited">,
): CheckedLine {
  const due = line.decision === "accepted" && verdict === "longer" ? null : owed;
  const overbilled = due === null ? 0 : Math.max(0, line.amount - due);
  return Object.assign({ verdict, expected, owed, reason, billed: line.amount, overbilled }, line, facts);
}

function unbilled(work: Work, date: IsoDate): UnbilledBooking[] {
  const { booking: id, agency, languages, start } = work;
  const expected = owedFor(work);
  return id && agency && expected > 0
    ? [{ id, date, agency, language: languages[0] ?? "", start, expected }]
    : [];
}
