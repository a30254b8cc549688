import type { ProposalCard } from "../../desk/plan/cards.ts";
import { cautionsOf, hireNames, hiresOf } from "../../desk/plan/headline.ts";
import { languageName } from "../../domain/language.ts";
import {
  aboutDollars,
  aboutMinutes,
  byLanguage,
  describeDifference,
  namesOf,
  nameWithLanguages,
} from "../../domain/plan-wording.ts";
import type { DayOffer, DayProposal, Effect, Estimate, Reasons } from "../../domain/proposal.ts";
import { count, dayName, dollars, momentName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { lines, warning } from "./blocks.ts";
import { type Maybe, md, present, type Text } from "./markup.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

/** Fewer than this a day is less than monthly. */
const NOTICEABLE_PATIENTS = 0.03;

const sizeOf = ({ mean, margin }: Estimate): Estimate => ({ mean: Math.abs(mean), margin });
const isClear = ({ mean, margin }: Estimate): boolean => Math.abs(mean) > margin;

/** The verdict first, and under it what makes it up. */
function describeEffect(who: Text, { cost, cash, minutesWaited, unserved }: Effect): Text {
  const moreOrLess = ({ mean }: Estimate): string => (mean > 0 ? "more" : "less");
  const days = Math.round(1 / Math.abs(unserved.mean));
  const patients =
    days > 1 ? `a patient every ${days} days` : `${Math.abs(unserved.mean).toFixed(1)} patients a day`;
  const parts = [
    isClear(cash) && Math.abs(cash.mean) >= 100
      ? `${aboutDollars(sizeOf(cash))} ${moreOrLess(cash)} cash`
      : "the same cash",
    isClear(minutesWaited) && `${aboutMinutes(sizeOf(minutesWaited))} ${moreOrLess(minutesWaited)} waiting`,
    Math.abs(unserved.mean) >= NOTICEABLE_PATIENTS &&
      `${unserved.mean > 0 ? "misses" : "reaches"} ${patients}`,
  ];
  const verdict = isClear(cost)
    ? `${aboutDollars(sizeOf(cost))} ${cost.mean > 0 ? "worse" : "better"}`
    : "about the same";
  return md`${who}: *${verdict}*
_${present(parts).join(", ")}_`;
}

function section(title: string, body: Maybe<Text>[]): Text[] {
  return present(body).length > 0 ? [md`*${title}*`, ...present(body), ""] : [];
}

export function whyView(
  { proposal, people }: ProposalCard<DayProposal>,
  { drops, additions, averageDay }: Reasons,
  at: number,
): Screen {
  const { id, date, offer } = proposal;
  const who = (person: string): string => nameWithLanguages(person, people);
  const saving = averageDay.effect.cost;
  const all = [
    `What one change would do to the plan for ${dayName(date)}. Better and worse count cash and the waiting penalty together. Minutes of waiting are added up over the day's patients.`,
    "",
    ...section("Against planning for an average day", [
      `That would hire ${count(averageDay.hires.length, "part-timer")}, not ${offer.best.hires.length}. ` +
        (isClear(saving) && saving.mean > 0
          ? `Allowing for busy and quiet days saves ${aboutDollars(saving)} a day.`
          : "It would do about as well on this day."),
    ]),
    ...section("Dropping one hire", [
      ...drops.map(({ interpreter, effect }) => describeEffect(who(interpreter), effect)),
      ...offer.inpatientHires.ids.map((hire) => md`${who(hire)}: *needed for an inpatient*`),
    ]),
    ...section(
      "Adding one more",
      additions.map(({ language, best }) =>
        best
          ? describeEffect(`${languageName(language)} (${namesOf([best.interpreter], people)})`, best.effect)
          : `${languageName(language)}: nobody else is available`,
      ),
    ),
  ];
  const { items, turner } = pageOfLines(all, at, (page) => action("why", { id, page }));
  return screen("Why this plan", `Why this plan for ${dayName(date)}`, lines(...items), turner);
}

export function detailsView(card: ProposalCard<DayProposal>, at: number): Screen {
  const { proposal, people, zone } = card;
  const { id, date, seed, createdAt, offer, booked } = proposal;
  const others = { Leaner: offer.leaner, Safer: offer.safer, "For the service goal": offer.goal?.plan };
  const all = [
    ...section("Warnings", cautionsOf(card).map(warning)),
    ...section(
      "All hires",
      byLanguage(hiresOf(card), people).map(
        ([languages, ids]) => `${languages} (${ids.length}): ${hireNames(card, ids)}`,
      ),
    ),
    ...section("Change to the order", [
      booked && describeDifference(booked, hiresOf(card), people, Infinity),
    ]),
    ...section("With inpatients all day", [
      Object.entries(offer.reservations)
        .map(([ticket, person]) => `${namesOf([person], people)} (${ticket})`)
        .join(", "),
    ]),
    ...section(
      "Other choices",
      Object.entries(others).map(
        ([name, plan]) =>
          plan && `${name}: ${describeDifference(offer.best.hires, plan.hires, people, Infinity)}`,
      ),
    ),
    ...section("How it was worked out", [
      ...methodLines(offer),
      `Proposal ${id}, made at ${momentName(createdAt, zone)} with seed ${seed}.`,
    ]),
  ];
  const { items, turner } = pageOfLines(all, at, (page) => action("details", { id, page }));
  return screen("Details", `Details of the plan for ${dayName(date)}`, lines(...items), turner);
}

function methodLines({
  best: { figures },
  method: { saa, searchScenarios },
  demandSource,
}: DayOffer): Maybe<string>[] {
  return [
    demandSource,
    `The hires were chosen on ${count(searchScenarios, "simulated day")}. The figures come from ${figures.scenarios.toLocaleString("en-US")} others, dispatched first come, first served with emergencies ahead, and ± is their 95% margin.`,
    figures.costs.phone === 0 &&
      "They suppose that patients wait for a person. Those whom the live desk sends to the phone will wait less, and not get one.",
    `Cash plus the waiting penalty is ${aboutDollars(figures.cost)}, and ${dollars(figures.badDay.cost)} or more on one day in ten.`,
    saa &&
      `On a sample of ${count(saa.scenarios, "day")}, even a desk that knew every arrival in advance could not average under ${dollars(saa.lowerBound)}, inpatients apart (${saa.optimal ? "a proved optimum" : "a proved bound"}). No real desk can reach that.`,
  ];
}
