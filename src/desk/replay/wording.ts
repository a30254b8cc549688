import { describeAssumptions } from "../../domain/fill-wording.ts";
import { groupBy } from "../../domain/lists.ts";
import { aboutDollars } from "../../domain/plan-wording.ts";
import type { Estimate } from "../../domain/proposal.ts";
import { count, dayName, dollars } from "../../domain/wording.ts";
import { AS_IT_HAPPENED, happenedNotes, happenedSummary, outcomeName } from "./beside.ts";
import type { Replay } from "./replay.ts";
import { POLICY_NAMES } from "./replay-day.ts";

import type { Kept, PolicySummary } from "./summary.ts";
import { assumedIn, summaryOf } from "./summary.ts";

/** The parts of a table or a text that only mean something where the penalties are the goal. */
function ifWeighed<T>({ planFor }: Replay, ...parts: T[]): T[] {
  return planFor === "penalties" ? parts : [];
}

export function replayTitle({ from, to, days, policy }: Replay): string {
  return `Replay of ${count(days[policy]?.length ?? 0, "day")}, ${dayName(from)}${to === from ? "" : ` to ${dayName(to)}`}`;
}

/** The result in a few sentences, which claim a difference only where it is larger than its margin. */
export function replayVerdict(replay: Replay): string[] {
  const { policies } = summaryOf(replay);
  const chosen = policies.find(({ policy }) => policy === replay.policy) as PolicySummary;
  const isOneDay = replay.days[replay.policy]?.length === 1;
  const against = policies
    .filter((other) => other !== chosen)
    .map(({ policy, difference: { mean, margin }, cash, cashDifference, withoutPerson }) => {
      const name = POLICY_NAMES[policy].toLowerCase();
      if (replay.planFor === "lowest-bill")
        return `Against ${name}, ${cashGap(cashDifference)}, and ${chosen.withoutPerson.toFixed(1)} patients a day go without the person they need, against ${withoutPerson.toFixed(1)}.`;
      if (Math.abs(mean) <= margin) return `Against ${name}, these days show no clear difference.`;
      const inCash = chosen.cash.mean - cash.mean;
      return `Against ${name}, that is ${aboutDollars({ mean: Math.abs(mean), margin })} a day ${mean < 0 ? "better" : "worse"} with penalties counted, and ${dollars(Math.abs(inCash))} ${inCash < 0 ? "less" : "more"} in cash.`;
    });
  return [
    `${POLICY_NAMES[chosen.policy]} would have cost ${aboutDollars(chosen.cash)} a day in cash${ifWeighed(replay, `, and ${aboutDollars(chosen.cost)} with penalties`).join("")}.`,
    ...against,
    ...(isOneDay ? ["One day is too few to tell how sure that is."] : []),
  ];
}

function cashGap({ mean, margin }: Estimate): string {
  return Math.abs(mean) <= margin
    ? "these days show no clear difference in cash"
    : `that is ${aboutDollars({ mean: Math.abs(mean), margin })} a day ${mean < 0 ? "less" : "more"}`;
}

/** It has a column for what happened, if the records say anything of that. */
export function policyTable(replay: Replay): string[][] {
  const { policies } = summaryOf(replay);
  const real = happenedSummary(replay);
  const row = (name: string, word: (policy: PolicySummary) => string, happened = "–"): string[] => [
    name,
    ...policies.map(word),
    ...(real ? [happened] : []),
  ];
  const patients = (name: string, way: "inPerson" | "remote" | "withoutPerson"): string[] =>
    row(
      name,
      (policy) => policy[way].toFixed(1),
      real ? `${real[way].toFixed(1)}${real.unknown > 0 ? " or more" : ""}` : "",
    );
  const onlyReal = (name: string, mean = 0): string[][] =>
    mean > 0 ? [row(name, () => "–", mean.toFixed(1))] : [];
  const { comparison, days = 0 } = real ?? {};
  const paid = comparison && [
    `To agencies and vendors${comparison.days < days ? `, on ${count(comparison.days, "day")}` : ""}`,
    ...comparison.policies.map((each) => aboutDollars(each.cash)),
    aboutDollars(comparison.cash),
  ];
  // With every day whole and nothing paid to staff, the two rows would say the same.
  const isAlike =
    real?.cash?.mean === comparison?.cash.mean &&
    policies.every(({ cash }, index) => cash.mean === comparison?.policies[index]?.cash.mean);
  const cash =
    paid && isAlike
      ? [paid.with(0, "Cash")]
      : [row("Cash", ({ cash }) => aboutDollars(cash), paid ? "–" : "not compared"), ...(paid ? [paid] : [])];
  return [
    row("A day", ({ policy }) => POLICY_NAMES[policy], AS_IT_HAPPENED),
    row("Bookings", ({ bookings }) => bookings.toFixed(1)),
    ...(assumedIn(replay).chances.length > 0
      ? [row("Refused by the first agency", ({ unfilled }) => unfilled.toFixed(1))]
      : []),
    ...cash,
    ...ifWeighed(
      replay,
      row("With penalties", ({ cost }) => aboutDollars(cost)),
    ),
    patients("Patients in person", "inPerson"),
    patients("By phone or video", "remote"),
    ...(policies.some(({ byStaffVideo }) => byStaffVideo > 0)
      ? [row("Of those, by staff video", ({ byStaffVideo }) => byStaffVideo.toFixed(1))]
      : []),
    ...onlyReal("Without an interpreter", real?.otherwise),
    ...onlyReal("Not known how", real?.unknown),
    patients("Needed a person, had none", "withoutPerson"),
    row("Average wait (min)", ({ meanWaitMinutes }) => meanWaitMinutes.toFixed(1)),
  ];
}

export function promiseTable(replay: Replay): string[][] {
  const { cash, cost, inPerson } = summaryOf(replay).promise;
  const money = (name: string, { promised, actual, difference }: Kept): string[] => [
    name,
    dollars(promised),
    dollars(actual),
    aboutDollars(difference),
  ];
  const { mean, margin } = inPerson.difference;
  return [
    ["A day", "Promised", outcomeName(replay), "Difference"],
    money("Cash", cash),
    ...ifWeighed(replay, money("With penalties", cost)),
    [
      "Patients in person",
      inPerson.promised.toFixed(1),
      inPerson.actual.toFixed(1),
      `${mean.toFixed(1)}${margin > 0 ? ` ±${margin.toFixed(1)}` : ""}`,
    ],
  ];
}

/** The days that were left out, by reason, and whatever else weakens the result. */
export function replayNotes(replay: Replay): string[] {
  return [...skippedNotes(replay.skipped), ...replay.warnings, ...happenedNotes(replay)];
}

export function skippedNotes(skipped: Replay["skipped"]): string[] {
  return [...groupBy(skipped, ({ reason }) => reason)].map(
    ([reason, days]) => `Not replayed: ${days.map(({ date }) => dayName(date)).join("; ")}. ${reason}`,
  );
}

export function replayLimits(replay: Replay): string {
  const assumed = describeAssumptions(assumedIn(replay), 12);
  return [
    "Each day is planned from its list and from earlier history only.",
    assumed
      ? `${assumed} Refusals are drawn with seed ${replay.seed}, and every way of booking has the same luck. Everyone answers at once, so a real month will cost somewhat more.`
      : "Every booking is filled, and everyone answers at once, so a real month will cost somewhat more.",
    ...(replay.planFor === "lowest-bill" ||
    summaryOf(replay).policies.some(({ byStaffVideo }) => byStaffVideo > 0)
      ? [
          "One booking per visit stands for an office that works by hand: it has no staff video, and keeps nobody waiting just to save cash.",
        ]
      : []),
    ...ifWeighed(replay, "Penalties stand for waits and remote sessions, and nobody is paid them."),
    "± is the 95% margin.",
  ].join(" ");
}
