import { namesDays } from "../../domain/parse/daily-hours.ts";
import type { PremiumKind } from "../../domain/rate.ts";
import { inEffect, type Rate } from "../../domain/rate.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { listOf } from "../notes.ts";
import type { Column } from "./headings.ts";
import type { TermsRow } from "./terms-row.ts";

const IN_FULL = /^(100 ?%?|(billed |charged )?(in full|as booked)|full( (fee|charge|amount|rate))?)$/i;

/** Refuses terms that cannot be priced without one another, and warns of those that may not do what was meant. */
export function checkTerms(terms: TermsRow, rate: Rate): void {
  const { row } = terms;
  const { regularHours, premiums } = rate;
  const has = (kind: string): boolean => premiums.some((premium) => premium.kind === kind);
  if (has("holiday") && rate.holidays.length === 0 && !terms.has("holidays")) {
    row.fail(
      "holiday rate",
      'The row has a price for holidays, but does not say which they are. List them under "holidays", or write "US federal" there.',
    );
  }
  if (!regularHours) checkIdle(terms, rate, "off-hours", "regular hours");
  const written = String(row.cell("regular hours"));
  if (has("off-hours") && /\d ?(-|to|[ap])/i.test(written) && !namesDays(written))
    row.note(
      "the regular hours name no days, so they hold on weekends too. If not, write them like Mon-Fri 8am-5pm.",
    );
  if (rate.minimumCharge !== null && premiums.some(({ rise }) => rise.form !== "fee")) {
    row.fail(
      "minimum charge",
      "The row does not say what the minimum costs at its higher rates. Give the minimum as a length only, and any rest as a service fee.",
    );
  }
  if (rate.mode === "on-site") checkBookings(terms, rate);
  else checkCalls(terms, rate);
}

/** A premium that lacks its condition would never be billed. A whole rate only warns, since released files have those. */
function checkIdle(terms: TermsRow, { premiums }: Rate, kind: PremiumKind, condition: Column): void {
  const form = premiums.find((premium) => premium.kind === kind)?.rise.form;
  if (form === "rate") terms.lacks(`${kind} rate`, condition);
  else if (form)
    terms.row.fail(`${kind} rate`, `The row does not say when this applies. Give that under "${condition}".`);
}

function checkBookings(terms: TermsRow, rate: Rate): void {
  const { row } = terms;
  if (terms.has("no-show") && !IN_FULL.test(String(row.cell("no-show")).trim())) {
    row.fail(
      "no-show",
      "When a patient does not come, the desk expects the whole booking to be billed, and can price nothing else. Write 100%, or remove the column.",
    );
  }
  const rush = rate.premiums.find(({ kind }) => kind === "short-notice");
  if (!rate.notice) checkIdle(terms, rate, "short-notice", "notice hours");
  const isSurcharge = rush?.rise.form === "extra" || rush?.rise.form === "percent";
  if (isSurcharge && rate.premiums.length > 1 && !row.has("premiums stack")) {
    row.note(
      'where short notice meets another premium, only the higher is charged. If the agency adds them, write yes under "premiums stack".',
    );
  }
  for (const [column, notice] of [
    ["notice hours", rate.notice],
    ...rate.cancellation.map(({ notice: needed }) => ["cancel hours", needed] as const),
  ] as const) {
    if (notice?.counted !== "business hours") continue;
    const days = notice.minutes / MINUTES_PER_DAY;
    if (!rate.regularHours)
      row.fail(
        column,
        'Business hours cannot be counted without knowing them. Give them under "regular hours".',
      );
    else if (Number.isInteger(days) && days > 0)
      row.note(
        `${24 * days} business hours were counted in the regular hours only, which takes several days. If the agency means whole days, write ${days} business ${days > 1 ? "days" : "day"}.`,
      );
  }
}

function checkCalls({ row }: TermsRow, rate: Rate): void {
  const { fees } = inEffect(rate);
  const idle = [
    rate.premiums.some(({ kind }) => kind === "short-notice") && "short notice",
    rate.cancellation.length > 0 && "cancellation",
    rate.fees.some((fee) => !fees.includes(fee) && !Object.values(fee).includes(0)) && "travel",
  ].filter((term) => typeof term === "string");
  if (idle.length > 0)
    row.note(
      `the desk does not book calls ahead, so it counts nothing for ${listOf(idle, "or")} on this row.`,
    );
}
