import type { Costs } from "../../src/engine/common/outlook.ts";
import type { Case, Patient } from "../../src/engine/paper/model/case.ts";
import { costOfPlacements, type Session } from "../../src/engine/paper/model/cost.ts";
import { checkedHires } from "../../src/engine/paper/model/hires.ts";
import { Model } from "../../src/engine/paper/model/model.ts";

function lookUp<Item extends { id: string }>(items: readonly Item[], noun: string): (id: string) => Item {
  const byId = new Map(items.map((item) => [item.id, item]));
  return (id) => {
    const item = byId.get(id);
    if (!item) throw new Error(`A session names ${noun} "${id}", who is not part of this day.`);
    return item;
  };
}

/** The engine's cost function, on a schedule given by ids. Patients with no session count as unserved. */
export function costOf(day: Case, hires: string[], patients: Patient[], sessions: Session[]): Costs {
  const model = new Model(day);
  const visits = model.visits(patients);
  const visitOf = lookUp(visits, "patient");
  const personOf = lookUp(model.people, "interpreter");
  const placements = sessions
    .toSorted((a, b) => a.start - b.start)
    .map(({ patient, interpreter, start }) => ({
      visit: visitOf(patient),
      person: interpreter === null ? null : personOf(interpreter),
      start,
    }));
  return costOfPlacements(model, model.staff(checkedHires(day, hires)), visits, placements);
}
