import { PARAMETERS } from "../../common/parameters.ts";
import { streams } from "../../common/random.ts";
import type { Premium, Tariff } from "../rules/tariff.ts";
import type { Patient, Pay } from "../rules/terms.ts";
import type { ExpectedVisit, OfficeDay } from "./day.ts";

export const OFFICE_PARAMETERS = [...PARAMETERS, "phone-price", "no-shows"] as const;
export type OfficeParameter = (typeof OFFICE_PARAMETERS)[number];

/** The day with one parameter multiplied. `language` narrows it to that language's requests, or its speakers' pay. */
export function scaledOffice(
  day: OfficeDay,
  parameter: OfficeParameter,
  factor: number,
  language?: string,
): OfficeDay {
  if (factor === 1) return day;
  const affects = (...languages: string[]): boolean => language === undefined || languages.includes(language);
  const change = <Item extends { language: string } | { languages: string[] }>(
    items: Item[],
    how: (item: Item) => Partial<Item>,
  ): Item[] =>
    items.map((item) =>
      affects(...("languages" in item ? item.languages : [item.language])) ? { ...item, ...how(item) } : item,
    );
  const repaid =
    (part: "fixed" | "hourly") =>
    ({ pay }: { pay: Pay }) => ({ pay: { ...pay, [part]: pay[part] * factor } });
  const repriced = (
    part: "fixed" | "hourly",
    how: (tariff: Tariff, factor: number) => Tariff,
  ): OfficeDay => ({
    ...day,
    partTimers: change(day.partTimers, repaid(part)),
    contracts: change(day.contracts, ({ tariff }) => ({ tariff: how(tariff, factor) })),
    booked: change(day.booked, (booking) => (booking.named ? repaid(part)(booking) : {})),
  });
  const { terms, lengths } = day;

  switch (parameter) {
    case "overtime-cost":
      return { ...day, staff: change(day.staff, repaid("hourly")) };
    case "fixed-cost":
      return repriced("fixed", withFeesTimes);
    case "variable-cost":
      return repriced("hourly", withRatesTimes);
    case "wait-penalty":
      return {
        ...day,
        terms: {
          ...terms,
          waitCost: {
            emergency: terms.waitCost.emergency * factor,
            routine: terms.waitCost.routine * factor,
          },
        },
      };
    case "arrival-rate":
      return {
        ...day,
        streams: change(day.streams, ({ rates }) => ({ rates: rates.map((rate) => rate * factor) })),
      };
    case "duration": {
      const longer = (values: number[]): number[] =>
        values.map((value) => Math.max(1, Math.round(value * factor)));
      return {
        ...day,
        lengths: {
          emergency: longer(lengths.emergency),
          routine: longer(lengths.routine),
          outpatient: longer(lengths.outpatient),
        },
        overBooked: day.overBooked.map((ratio) => ratio * factor),
        visits: change(day.visits, ({ usual, spread }) => ({
          usual: Math.max(1, usual * factor),
          spread: spread * factor,
        })),
      };
    }
    case "phone-price": {
      const repriced = ({ remote }: Pick<Patient, "remote">) => ({
        remote: remote?.perMinute
          ? {
              perMinute: remote.perMinute * factor,
              ...(remote.tariffs && {
                tariffs: remote.tariffs.map((tariff) =>
                  withFeesTimes(withRatesTimes(tariff, factor), factor),
                ),
              }),
            }
          : remote,
      });
      return { ...day, visits: change(day.visits, repriced), streams: change(day.streams, repriced) };
    }
    case "no-shows":
      return { ...day, noShowShare: Math.min(1, day.noShowShare * factor) };
  }
}

function withRatesTimes(tariff: Tariff, factor: number): Tariff {
  const [hourly, minimumCharge] = [
    tariff.hourly * factor,
    tariff.minimumCharge && tariff.minimumCharge * factor,
  ];
  return { ...withPremiumsTimes(tariff, "hourly", factor), hourly, minimumCharge };
}

function withFeesTimes(tariff: Tariff, factor: number): Tariff {
  const fees = tariff.fees.map((fee) => ({ ...fee, price: fee.price * factor, amount: fee.amount * factor }));
  return { ...withPremiumsTimes(tariff, "fee", factor), fees };
}

function withPremiumsTimes(tariff: Tariff, part: "hourly" | "fee", factor: number): Tariff {
  const scaled = <Kind extends Premium>(premium: Kind): Kind => ({
    ...premium,
    [part]: premium[part] * factor,
  });
  const { premiums, shortNotice } = tariff;
  return { ...tariff, premiums: premiums.map(scaled), shortNotice: shortNotice && scaled(shortNotice) };
}

/** Every agency, and every part-timer, bills at least `minutes`. */
export function withMinimum(day: OfficeDay, minutes: number): OfficeDay {
  const stretched = (tariff: Tariff): Tariff => {
    const { minimumCharge: charge, minimumMinutes, hourly } = tariff;
    const minimumCharge = charge && Math.max(0, charge + (hourly * (minutes - minimumMinutes)) / 60);
    return { ...tariff, minimumMinutes: minutes, minimumCharge };
  };
  const repaid = (pay: Pay): Pay => ({
    ...pay,
    ...(pay.quote && { quote: { ...pay.quote, tariff: stretched(pay.quote.tariff) } }),
    includedMinutes: minutes,
    fixed: Math.max(0, pay.fixed + (pay.hourly * (minutes - pay.includedMinutes)) / 60),
  });
  return {
    ...day,
    contracts: day.contracts.map((contract) => ({
      ...contract,
      tariff: stretched(contract.tariff),
    })),
    partTimers: day.partTimers.map((person) => ({ ...person, pay: repaid(person.pay) })),
    booked: day.booked.map((booking) => ({ ...booking, pay: repaid(booking.pay) })),
  };
}

/** A share of the listed visits needs a person. Those that do now are the first to, and the rest are drawn by seed. */
export function withInPersonShare(day: OfficeDay, share: number, seed: number): OfficeDay {
  const rank = ({ id, inPerson }: ExpectedVisit): number =>
    streams(seed, "in person", id)(0)() - Number(inPerson);
  const onSite = day.visits.filter(({ telehealth }) => !telehealth);
  const chosen = new Set(
    onSite.sort((a, b) => rank(a) - rank(b)).slice(0, Math.round(share * onSite.length)),
  );
  return { ...day, visits: day.visits.map((visit) => ({ ...visit, inPerson: chosen.has(visit) })) };
}
