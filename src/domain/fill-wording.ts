import type { Booking } from "./booking.ts";
import { languageName } from "./language.ts";
import { groupBy, sum, unique } from "./lists.ts";
import { aboutDollars, describeVisits } from "./plan-wording.ts";
import type { Figures, FillAssumptions, FillChance, Plan, SurerChoice } from "./proposal.ts";
import { count, dollars, exactDollars, languageList, listed, percent } from "./wording.ts";

/** "Lakes fills 60% of its bookings in Hmong and Somali" */
function describeChances(chances: readonly FillChance[], most: number): string {
  const alike = [...groupBy(chances, ({ agency, chance }) => `${chance} ${agency}`).values()];
  const clauses = alike.map((own) => {
    const [{ agency, chance }] = own as [FillChance];
    const languages = own.map(({ language }) => languageName(language)).sort();
    return `${agency} fills ${percent(chance)} of its bookings in ${listed(languages, most)}`;
  });
  const more = clauses.length - most;
  return `${clauses.slice(0, most).join("; ")}${more > 0 ? `; and ${more} more` : ""}`;
}

/** Null if every booking is certain. */
export function describeAssumptions(
  { chances, replaceWithin }: FillAssumptions,
  most = Infinity,
): string | null {
  if (chances.length === 0) return null;
  const next =
    replaceWithin === null
      ? "No replacement is counted on, since each needs a manager's approval."
      : `The next agency is then asked, if there is time and it costs at most ${exactDollars(replaceWithin)} more.`;
  return `Assumed: ${describeChances(chances, most)}. A booking that is not filled is not billed. ${next}`;
}

/** Null if the figures count no refusals. */
export function describeRefusals({ ifFilled, cash, cost, lowestBill }: Figures): string | null {
  return ifFilled
    ? `Counting refusals, cash averages ${aboutDollars(cash)}${lowestBill ? "" : `, and ${aboutDollars(cost)} with penalties`}. The figures for patients count them too.`
    : null;
}

/** Why a dearer agency has some of these bookings, a sentence for each pair of agencies. */
export function describeSurerChoices(surer: readonly SurerChoice[], bookings: readonly Booking[]): string[] {
  const choices = surer.flatMap((choice) => {
    const booking = bookings.find(({ id, agency }) => id === choice.id && agency === choice.agency);
    return booking ? { ...choice, booking } : [];
  });
  const alike = groupBy(choices, ({ booking, chance, cheaper, cheaperChance }) =>
    JSON.stringify([sourceOf(booking), chance, sourceOf(cheaper), cheaperChance]),
  );
  return [...alike.values()].map((own) => {
    const [{ booking, chance, cheaper, cheaperChance }] = own as [(typeof choices)[number]];
    const more = sum(own.map((each) => each.booking.bill - each.cheaper.bill));
    const languages = unique(own.map((each) => languageList(each.booking.languages))).sort();
    const what = count(own.length, `${listed(languages, 6)} booking`);
    return `${sourceOf(booking)} has ${what} for its record. That costs ${dollars(more)} more than ${sourceOf(cheaper)}, but it fills ${percent(chance)} of its bookings against ${percent(cheaperChance)}.`;
  });
}

export function sourceOf({ agency, name }: Booking): string {
  return agency ?? name;
}

/** "40% for V1 at 09:00 (Somali); 5% for V2 at 10:00 (Hmong)", the likeliest first. Null if no visit is at risk. */
export function describeRisks(
  { atRisk = [] }: Pick<Plan, "atRisk">,
  zone: string,
  most = Infinity,
): string | null {
  const shown = atRisk.toSorted((a, b) => b.chance - a.chance || a.at - b.at).slice(0, most);
  const more = atRisk.length - shown.length;
  const clauses = [...groupBy(shown, ({ chance }) => percent(chance))].map(
    ([chance, visits]) => `${chance} for ${describeVisits(visits, zone, Infinity)}`,
  );
  return shown.length === 0
    ? null
    : `${clauses.join("; ")}${more > 0 ? `; and no more than that for ${count(more, "other")}` : ""}`;
}
