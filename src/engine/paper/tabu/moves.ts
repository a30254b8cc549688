import { type Interpreter, type Model, peersAmong } from "../model/model.ts";
import type { Staff } from "./judge.ts";

export function withChange(staff: Staff, add: Interpreter | undefined, drop?: Interpreter): Staff {
  const kept = staff.filter((person) => person !== drop);
  return add ? [...kept, add].sort((a, b) => a.index - b.index) : kept;
}

/** The part-timers whom a search may hire or leave: all but the confirmed. */
export function optionalIn(model: Model): Interpreter[] {
  const always = new Set(model.staff([]));
  return model.people.filter((person) => !always.has(person));
}

/** The people worth adding to a staff or dropping from it. Peers differ only in their fee. */
export function changesTo(model: Model, staff: Staff): { adds: Interpreter[]; drops: Interpreter[] } {
  const atWork = new Set(staff);
  const peers = peersAmong(optionalIn(model));
  return {
    adds: peers.flatMap((alike) => alike.find((person) => !atWork.has(person)) ?? []),
    drops: peers.flatMap((alike) => alike.findLast((person) => atWork.has(person)) ?? []),
  };
}
