import type { Booking } from "./booking.ts";
import { describeBooking, difference } from "./booking.ts";
import { languageName } from "./language.ts";
import { groupBy, sum } from "./lists.ts";
import type { Costs, Estimate, ExtraOffer, Figures, Plan, ServiceFigures, Unattended } from "./proposal.ts";
import { asFilled } from "./proposal.ts";
import { dollars, languageList, listed, percent, spansName, timeName } from "./wording.ts";

export const COST_NAMES: Record<keyof Costs, string> = {
  fixed: "Bookings",
  variable: "Bookings' extra time",
  overtime: "Staff overtime",
  phone: "Phone and video",
  waiting: "Waiting penalty (not paid)",
  remotePenalty: "Remote penalty (not paid)",
};

export const CASH_PARTS = ["fixed", "variable", "overtime", "phone"] as const;
export const PENALTY_PARTS = ["waiting", "remotePenalty"] as const;

export function aboutDollars({ mean, margin }: Estimate): string {
  return margin > 0 ? `${dollars(mean)} ±${dollars(Math.max(100, margin)).slice(1)}` : dollars(mean);
}

export function aboutMinutes({ mean, margin }: Estimate): string {
  const step = Math.abs(mean) < 10 ? 0.1 : 1;
  const rounded = (value: number): string => value.toFixed(step < 1 ? 1 : 0);
  return margin > 0 ? `${rounded(mean)} ±${rounded(Math.max(step, margin))} min` : `${rounded(mean)} min`;
}

export function aboutPercent({ mean, margin }: Estimate): string {
  const isSharp = margin === 0 || mean >= 0.995;
  return isSharp ? percent(mean) : `${percent(mean)} ±${Math.max(1, Math.round(100 * margin))}`;
}

/** Each part of the cost that comes to anything, named. */
export function costParts(figures: Figures): [name: string, amount: string][] {
  const { costs } = asFilled(figures);
  const parts = [...CASH_PARTS, ...(figures.lowestBill ? [] : PENALTY_PARTS)];
  return parts.filter((part) => costs[part] > 0).map((part) => [COST_NAMES[part], dollars(costs[part])]);
}

/** "$4,700 (most days $4,300 to $5,100)": eight days in ten fall in that range. */
export function likelyBill(figures: Figures): string {
  const { cash, goodDay, badDay } = asFilled(figures);
  const [low, high] = [goodDay.cash, badDay.cash].map(dollars);
  return `${dollars(cash.mean)}${low === high ? "" : ` (most days ${low} to ${high})`}${figures.ifFilled ? " if every booking is filled" : ""}`;
}

/** Mean counts of a day's patients. */
export function patientsOf({
  service,
  byStaffVideo = 0,
}: Figures): Record<"inPerson" | "byStaffVideo" | "remote" | "unserved", number> {
  const both = (count: "patients" | "byPhone" | "unserved"): number =>
    service.emergency[count] + service.outpatient[count];
  return {
    inPerson: both("patients") - both("byPhone") - both("unserved"),
    byStaffVideo,
    remote: Math.max(0, both("byPhone") - byStaffVideo),
    unserved: both("unserved"),
  };
}

/** Small numbers keep a decimal, so that a patient every other day is not shown as none. */
export function roughly(patients: number): string {
  return patients.toFixed(patients < 3 ? 1 : 0).replace(/\.0$/, "");
}

export function describePatients(figures: Figures): string {
  const { inPerson, byStaffVideo, remote, unserved } = patientsOf(figures);
  const get = (patients: number, what: string): string[] =>
    roughly(patients) === "0"
      ? []
      : [`${roughly(patients)} ${roughly(patients) === "1" ? "gets" : "get"} ${what}`];
  const parts = [
    `${roughly(inPerson)} ${roughly(inPerson) === "1" ? "patient gets" : "patients get"} an interpreter in person`,
    ...get(byStaffVideo, "a staff interpreter by video"),
    ...get(remote, "the phone or video"),
    ...get(unserved, "no interpreter"),
  ];
  return `About ${listed(parts)}.`;
}

/** Whether those who need a person get one: by the schedule, and then on the day. Null if nobody is likely to need one. */
export function describeCover({ cover }: Figures, lacking: number): string | null {
  if (!cover || (roughly(cover.needPerson) === "0" && !cover.listed)) return null;
  const { listed: all = 0, withoutPerson } = cover;
  const scheduled =
    all === 1
      ? `The one listed visit that needs a person has ${lacking > 0 ? "none" : "one"}.`
      : `${lacking > 0 ? `${all - lacking} of the ${all}` : all === 2 ? "Both" : `All ${all}`} listed visits that need a person ${all - lacking === 1 ? "has" : "have"} one.`;
  const { mean } = withoutPerson;
  const days = Math.round(1 / mean);
  const missed =
    mean < RARELY
      ? "hardly anyone who needs a person goes without"
      : days > 1
        ? `someone who needs a person goes without on about one day in ${days}`
        : `about ${roughly(mean)} who need a person go without`;
  return `${all > 0 ? scheduled : "No listed visit needs a person."} Counting unlisted requests and delays, ${missed}.`;
}

/** Fewer than this a day is less than monthly. */
export const RARELY = 0.03;

/** What the lowest bill costs patients. Null under the other goal, which weighs the waits itself. */
export function describeWaits({ lowestBill, service: { emergency, outpatient } }: Figures): string | null {
  const averages = [
    emergency.patients > 0 &&
      emergency.served.mean > 0 &&
      `${aboutMinutes(emergency.waitMinutes)} for emergencies`,
    outpatient.patients > 0 &&
      outpatient.served.mean > 0 &&
      `${aboutMinutes(outpatient.waitMinutes)}${emergency.patients > 0 ? " for other patients" : ""}`,
  ].filter((part) => part !== false);
  if (!lowestBill || averages.length === 0) return null;
  const limits = lowestBill.maxWaitMinutes;
  return `On average, ${listed(averages)}. Anyone who can use the phone or video waits at most ${limits.routine} minutes, or ${limits.emergency} in an emergency.`;
}

export function serviceLines({ patients, byPhone, waitMinutes, atOnce, served }: ServiceFigures): string[] {
  if (patients === 0) return ["none expected"];
  return [
    `${aboutPercent(atOnce)} start at once in person`,
    ...(served.mean > 0 ? [`${aboutMinutes(waitMinutes)} average wait`] : []),
    byPhone > 0
      ? `${aboutPercent(served)} are served, counting ${percent(byPhone / patients)} by phone or video`
      : `${aboutPercent(served)} get an interpreter`,
  ];
}

/** Null when it only cancels, at no cost. */
export function describeSaving({ fee, saving, forInpatients, isForLowestBill }: ExtraOffer): string | null {
  if (forInpatients.length > 0)
    return `Nobody at work is free for an inpatient. The fee is ${dollars(fee)}, plus any hours beyond it.`;
  if (fee === 0 && saving.mean <= 0) return null;
  const bill =
    fee >= 0 ? `This adds ${dollars(fee)} to the bookings.` : `This takes ${dollars(-fee)} off the bookings.`;
  return saving.mean > 0
    ? `${bill} Counting that, it should save ${aboutDollars(saving)} in ${isForLowestBill ? "" : "waits, "}calls and extra pay in the hours left.`
    : bill;
}

/** The largest group first. Someone with several languages is in one group, named for them all. */
export function byLanguage(bookings: readonly Booking[]): [languages: string, bookings: Booking[]][] {
  const groups = groupBy(bookings, ({ languages }) => languageList(languages));
  return [...groups].sort(([a, some], [b, others]) => others.length - some.length || a.localeCompare(b));
}

/** Bookings of one language, briefly: "09:00–11:00 Main ×2 from Lakes; Ana Solís". `remarkOn` adds words after one. */
export function describeWindows(
  bookings: readonly Booking[],
  zone: string,
  remarkOn: (booking: Booking) => string = () => "",
): string {
  const nameOf = (booking: Booking): string => {
    const { name, named, paidBy, window, site } = booking;
    const where = paidBy === "clock" ? [spansName([window], zone), site] : [];
    return [named && name, ...where, remarkOn(booking)].filter(Boolean).join(" ");
  };
  return [...groupBy(bookings, ({ agency }) => agency)]
    .map(([agency, own]) => {
      const names = [...groupBy(own, nameOf)].map(([name, { length }]) =>
        length > 1 ? `${name} ×${length}` : name,
      );
      return `${names.join(", ")}${agency ? ` from ${agency}` : ""}`;
    })
    .join("; ");
}

/** The listed visits that need a person and get none, whether or not a video or phone stands in. */
export function lackingAPerson({ unattended = [] }: Partial<Pick<Plan, "unattended">>): Unattended[] {
  return unattended.filter(({ needsPerson }) => needsPerson);
}

/** "add Ana Solís (Spanish); drop Hmong 09:00–11:00" */
export function describeDifference(
  before: readonly Booking[],
  after: readonly Booking[],
  zone: string,
  most = Infinity,
): string {
  const parts = Object.entries(difference(before, after)).filter(([, own]) => own.length > 0);
  const named = (own: Booking[]): string =>
    listed(
      own.map((booking) => describeBooking(booking, zone)),
      most,
    );
  return (
    parts.map(([verb, own]) => `${verb === "change" ? "change to" : verb} ${named(own)}`).join("; ") ||
    "the same bookings"
  );
}

/** "V7 at 09:30 (Somali)" */
export function describeVisits(
  visits: readonly Omit<Unattended, "needsPerson">[],
  zone: string,
  most?: number,
): string {
  return listed(
    visits.map(
      ({ ticket, at, language }) => `${ticket} at ${timeName(at, zone)} (${languageName(language)})`,
    ),
    most,
  );
}

/** Which listed visits lose or gain their interpreter under another plan. Those that need a person come first. */
export function describeVisitChanges(plan: Plan, other: Plan, zone: string, most = 4): string {
  const onlyIn = (some: Plan, rest: Plan): Unattended[] =>
    some.unattended
      .filter(({ ticket }) => !rest.unattended.some((visit) => visit.ticket === ticket))
      .sort((a, b) => Number(b.needsPerson) - Number(a.needsPerson));
  const [losing, gaining] = [onlyIn(other, plan), onlyIn(plan, other)];
  const needy = losing.filter(({ needsPerson }) => needsPerson);
  const rest = losing.filter(({ needsPerson }) => !needsPerson);
  return (
    [
      needy.length > 0 &&
        `${describeVisits(needy, zone, Math.max(most, 12))} ${needy.length === 1 ? "needs" : "need"} a person and would have none.`,
      rest.length > 0 && `${describeVisits(rest, zone, most)} would lose their interpreter and go remote.`,
      gaining.length > 0 &&
        `${describeVisits(gaining, zone, most)} would gain an interpreter${other.figures.byStaffVideo ? "" : " in person"}.`,
    ]
      .filter(Boolean)
      .join(" ") || "No listed visit gains or loses its interpreter."
  );
}

const ifAny =
  (kind: keyof Figures["service"], word: (service: ServiceFigures) => string) =>
  (plan: Plan): string =>
    plan.figures.service[kind].patients > 0 ? word(plan.figures.service[kind]) : "–";

const waitOf = ({ served, waitMinutes }: ServiceFigures): string =>
  served.mean > 0 ? aboutMinutes(waitMinutes) : "–";

const COMPARED: Record<string, (plan: Plan) => string> = {
  Bookings: ({ bookings }) => String(bookings.length),
  "Cash cost": ({ figures }) => aboutDollars(figures.cash),
  "Cash on a bad day": ({ figures }) => dollars(figures.badDay.cash),
  Penalties: ({ figures: { costs } }) => dollars(costs.waiting + costs.remotePenalty),
  "Cash plus penalties": ({ figures }) => aboutDollars(figures.cost),
  "Patients in person": ({ figures }) => roughly(patientsOf(figures).inPerson),
  "By staff video": ({ figures }) => roughly(patientsOf(figures).byStaffVideo),
  "By phone or video": ({ figures }) => roughly(patientsOf(figures).remote),
  "Need a person, have none": (plan) => String(lackingAPerson(plan).length),
  "No interpreter at all": ({ figures }) => roughly(patientsOf(figures).unserved),
  "Emergencies at once": ifAny("emergency", ({ atOnce }) => aboutPercent(atOnce)),
  "Emergency wait": ifAny("emergency", waitOf),
  "Outpatient wait": ifAny("outpatient", waitOf),
};

const COMPARED_IN_DOUBT: typeof COMPARED = {
  "Cash if all are filled": ({ figures }) => aboutDollars(asFilled(figures).cash),
  "Lose their person to a refusal": ({ atRisk = [] }) => roughly(sum(atRisk.map(({ chance }) => chance))),
};

/** Plans side by side, under a row of their titles. */
export function comparisonTable(plans: Record<string, Plan>): string[][] {
  const isInDoubt = Object.values(plans).some(({ figures }) => figures.ifFilled);
  const compared = { ...COMPARED, ...(isInDoubt && COMPARED_IN_DOUBT) };
  const figures = Object.values(plans).map((plan) => plan.figures);
  const idle = [
    ...(figures.some(({ lowestBill }) => lowestBill) ? ["Penalties", "Cash plus penalties"] : []),
    ...(figures.some(({ byStaffVideo }) => byStaffVideo) ? [] : ["By staff video"]),
  ];
  const rows = Object.entries(compared)
    .filter(([name]) => !idle.includes(name))
    .map(([name, word]) => [name, ...Object.values(plans).map(word)]);
  return [["Plan", ...Object.keys(plans)], ...rows];
}
