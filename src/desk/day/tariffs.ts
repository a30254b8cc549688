import type { Fee, Premium, Rate } from "../../domain/rate.ts";
import { hourlyOf, inEffect, risenHourly, stepsOf } from "../../domain/rate.ts";
import { type Charge, flatCharge, mileCharge, timeCharge } from "../../engine/office/rules/charge.ts";
import type * as rules from "../../engine/office/rules/tariff.ts";
import type { DayInputs } from "./inputs.ts";
import { RateCalendar } from "./rate-calendar.ts";

type Times = Pick<RateCalendar, "hoursOf" | "noticeOf">;

/** A rate as the rules price by it. Every bill and every call's price starts here. */
export function tariffOf(written: Rate, times: Times): rules.Tariff {
  const rate = inEffect(written);
  const { price, premiums, notice, split, stacks, minimumCharge, cancellation } = rate;
  const priced = ({ kind, rise }: Premium): rules.Premium => ({
    name: kind.replace("-notice", " notice"),
    hourly: risenHourly(price, rise),
    fee: rise.form === "fee" ? rise.amount : 0,
  });
  const rush = premiums.find(({ kind }) => kind === "short-notice");
  return {
    hourly: hourlyOf(price),
    unit: price.minutes,
    ...stepsOf(rate),
    minimumCharge,
    fees: rate.fees.map(chargeOf).filter(({ amount }) => amount > 0),
    premiums: premiums
      .filter((premium) => premium !== rush)
      .map((premium) => ({ ...priced(premium), hours: times.hoursOf(premium) })),
    split,
    shortNotice: rush && notice ? { ...priced(rush), notice: times.noticeOf(notice), stacks } : null,
    cancellation: cancellation.map(({ notice: needed, charge }) => ({
      notice: times.noticeOf(needed),
      share: charge.form === "percent" ? charge.percent / 100 : 0,
      fee: charge.form === "fee" ? charge.amount : 0,
      minutes: charge.form === "time" ? charge.minutes : 0,
    })),
  };
}

/** The same around one day, in minutes from its opening. */
export function tariffOn({ open, settings }: Pick<DayInputs, "open" | "settings">, rate: Rate): rules.Tariff {
  return tariffOf(rate, new RateCalendar(rate, open.start, settings.timezone));
}

function chargeOf(fee: Fee): Charge {
  if (fee.kind === "travel time") return timeCharge(fee.kind, fee.minutes, fee.hourly);
  return fee.kind === "mileage"
    ? mileCharge(fee.kind, fee.miles, fee.perMile)
    : flatCharge(fee.kind, fee.amount);
}
