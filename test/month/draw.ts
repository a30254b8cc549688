// A month's acts, from its seed alone.
import { addDays, formatClockTime } from "../../src/domain/time.ts";
import { range } from "../../src/engine/common/lists.ts";
import type { Act } from "./acts/kind.ts";
import { ACTS, MEANWHILE } from "./acts.ts";
import { diceFor } from "./dice.ts";
import type { Variant } from "./office.ts";

export type Script = Variant & { seed: number; acts: Act[] };

/** Mondays. The clocks change in the second month and in the third. */
const STARTS = ["2027-01-11", "2027-03-01", "2027-10-18"];
/** A few minutes before a break, closing, midnight and the turn of a 24-hour day. */
const EDGES = [11 * 60 + 52, 12 * 60 + 22, 15 * 60 + 52, 23 * 60 + 52, 6 * 60 + 52];

export function drawMonth(seed: number, days = 30): Script {
  const dice = diceFor(seed);
  const { chance, pick, upTo } = dice;
  const hours = seed % 4 === 0 ? "24-hour" : "day";
  const hasFeed = seed % 5 < 3;
  const start = pick(...STARTS);
  const acts: Act[] = [];
  for (let day = 0; day < days; day++) {
    const date = addDays(start, day);
    const put = (minute: number, kind: string, fields = {}) => {
      const at = `${addDays(date, Math.floor(minute / 1440))} ${formatClockTime(minute % 1440)}`;
      acts.push({ at, kind, ...ACTS[kind].draw?.(dice), ...fields });
    };
    const isOpenOn = (days: number) => hours === "24-hour" || (day % 7) + days < 5 || (day % 7) + days > 6;

    if (day === 0 && chance(0.5)) put(0, "notify");
    if (day === 0 && chance(0.4)) put(0, "change goal");
    if (day === 0 && chance(0.6)) put(0, "staff video");
    // Most evenings go as they should.
    if (isOpenOn(1)) {
      if (chance(0.85)) put(14 * 60, "list", { day: "next" });
      else put(24 * 60 + pick(20, 9 * 60, 17 * 60), "list", { day: "today" });
      if (chance(0.9)) put(17 * 60 + 5, chance(0.93) ? "approve" : "reject");
      if (chance(0.8)) put(17 * 60 + 20, "confirm all");
    }
    for (const [kind, { times, leadsTo = [], isFed }] of Object.entries(ACTS)) {
      if (isFed && !hasFeed) continue;
      if (!chance((times / 30) * (isOpenOn(0) ? 1 : 0.4))) continue;
      let minute = chance(0.1) ? upTo(1440) : chance(0.35) ? 17 * 60 + 25 + upTo(120) : 7 * 60 + upTo(600);
      if (kind === "request" && chance(0.4)) minute = pick(...EDGES) + upTo(8);
      put(minute, kind);
      const sequels = kind === "request" ? [pick(...MEANWHILE), pick(...MEANWHILE)] : leadsTo;
      for (const next of sequels.filter(() => chance(0.7))) {
        minute += 1 + upTo(8);
        put(minute, next);
      }
    }
  }
  acts.push(...nearBreaks(seed, start, days));
  return {
    seed,
    hours,
    byLoad: seed % 10 === 5,
    byMail: seed % 3 !== 1,
    acts: acts.sort((a, b) => a.at.localeCompare(b.at)),
  };
}

const BREAKS = [
  ["Spanish", 12 * 60],
  ["Mandarin", 12 * 60 + 30],
  ["Mandarin", 16 * 60],
] as const;

/** Chance alone seldom has someone on the way to an emergency just as their hours end and something else changes. */
function nearBreaks(seed: number, start: string, days: number): Act[] {
  const dice = diceFor(seed, 1);
  return range(days)
    .filter(() => dice.chance(0.08))
    .flatMap((day) => {
      const [language, end] = dice.pick(...BREAKS);
      const kind = dice.pick("request later", "add visit", "change rates");
      const at = (minute: number) => `${addDays(start, day)} ${formatClockTime(minute)}`;
      return [
        { at: at(end - 3 - dice.upTo(4)), kind: "request", words: `${language} ED` },
        { at: at(end + dice.upTo(2)), kind, ...ACTS[kind].draw?.(dice) },
      ];
    });
}
