import { clamp, range } from "../../common/lists.ts";
import { extraPay, type Interpreter } from "../model/model.ts";
import type { Judge, Staff } from "./judge.ts";
import { optionalIn } from "./moves.ts";

/**
 * Finds a reasonable staff in few trials. It ranks each language's part-timers by the price of a half-busy day, and
 * finds how far down each list to hire in strides that halve.
 */
export function roughStaff(judge: Judge): Staff {
  const { model, effort } = judge;
  const price = (person: Interpreter): number => {
    const onShift = range(model.periods).filter((index) => person.nextStart[index + 1] === index + 1).length;
    return (person.fixedCost + extraPay(person, onShift / 2)) / Math.max(1e-9, onShift);
  };
  const prices = model.people.map(price);
  const ranked = optionalIn(model).sort((a, b) => prices[a.index]! - prices[b.index]!);
  const lists = range(model.languageCount)
    .map((language) => ranked.filter(({ languages }) => languages[0] === language))
    .filter(({ length }) => length > 0);
  const staffOf = (depths: number[]): Staff =>
    model.staff(lists.flatMap((list, index) => list.slice(0, depths[index]).map(({ id }) => id)));

  let depths = lists.map(({ length }) => Math.ceil(length / 2));
  for (let stride = Math.ceil(Math.max(0, ...depths) / 2); stride >= 1; ) {
    const before = depths;
    for (const [index, list] of lists.entries()) {
      for (const step of [stride, -stride]) {
        if (effort.exhausted) return staffOf(depths);
        const trial = depths.with(index, clamp(depths[index]! + step, 0, list.length));
        if (judge.glance(staffOf(trial)).cost < judge.glance(staffOf(depths)).cost) depths = trial;
      }
    }
    if (depths === before) stride = Math.floor(stride / 2);
  }
  return staffOf(depths);
}
