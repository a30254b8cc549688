import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../../../src/engine/common/lists.ts";
import { lookAhead } from "../../../../src/engine/paper/dispatch/look-ahead.ts";
import { evaluate } from "../../../../src/engine/paper/evaluation/evaluate.ts";
import type { Case, Scenario } from "../../../../src/engine/paper/model/case.ts";
import type { Session } from "../../../../src/engine/paper/model/cost.ts";
import { drawer } from "../../../../src/engine/paper/model/scenarios.ts";
import { soloRunner } from "../../../../src/engine/tasks.ts";
import { canStart, staffOf } from "../../brute-force.ts";
import { ANSWERS, fullTimer, loadCase, partTimer, smallCase } from "../../cases.ts";
import { forTinyCases } from "../../tiny-cases.ts";
import { floorOf, waiting } from "./floors.ts";

async function sessionsOf(day: Case, hires: string[], patients: Scenario, rule: "desk" | "simple" = "desk") {
  const { days } = await evaluate({ ...day, scenarios: [patients] }, { hires, rule, seed: 1 }, soloRunner());
  return days[0]!.sessions;
}

test("changing a day's future leaves every earlier decision as it was", async () => {
  const day = loadCase("multilingual-day");
  const { hires } = ANSWERS["multilingual-day-5"]!;
  const draw = drawer(day, 1, "test");
  let lookedAhead = 0;
  let diverged = 0;

  const property = fc.asyncProperty(fc.nat(1000), fc.integer({ min: 3, max: 20 }), async (number, now) => {
    const real = draw(number);
    const before = await sessionsOf(day, hires, real);
    // Whatever has not ended by now gets another length, and other emergencies arrive from then on.
    const known = real.filter(({ kind, arrival }) => arrival <= now || kind === "outpatient");
    const altered = known.map((patient, place) => {
      const start = Math.min(now, before.find((session) => session.patient === patient.id)?.start ?? now);
      const ended = start + patient.duration <= now;
      return ended ? patient : { ...patient, duration: now - start + 1 + ((place * 7) % 12) };
    });
    const others = draw(number + 1)
      .filter(({ kind, arrival }) => arrival > now && kind === "emergency")
      .map((patient) => ({ ...patient, id: `other-${patient.id}` }));
    const after = await sessionsOf(day, hires, [...altered, ...others]);

    const soFar = (sessions: Session[]): Session[] => sessions.filter(({ start }) => start <= now);
    expect(soFar(after)).toEqual(soFar(before));
    const simple = await sessionsOf(day, hires, real, "simple");
    if (JSON.stringify(soFar(simple)) !== JSON.stringify(soFar(before))) lookedAhead++;
    if (JSON.stringify(after) !== JSON.stringify(before)) diverged++;
  });
  await fc.assert(property, { seed: 2027, numRuns: 8 });
  // Otherwise the test would hold for want of anything to leak.
  expect(Math.min(lookedAhead, diverged)).toBeGreaterThan(4);
});

test("nobody waits while a suitable interpreter is free", () =>
  forTinyCases(100, async ({ day, hires }) => {
    const patients = day.scenarios![0]!;
    const sessions = await sessionsOf(day, hires, patients);
    const isBusy = (id: string, period: number): boolean =>
      sessions.some(({ patient, interpreter, start }) => {
        const { duration } = patients.find((each) => each.id === patient)!;
        return interpreter === id && start <= period && period < start + duration;
      });
    const missed = patients.flatMap((patient) => {
      const start = sessions.find((session) => session.patient === patient.id)?.start ?? day.periods + 1;
      return range(start).filter((period) =>
        staffOf(day, hires).some((person) => canStart(person, patient, period) && !isBusy(person.id, period)),
      );
    });
    expect(missed).toEqual([]);
  }));

describe("one decision", () => {
  const day = smallCase({
    interpreters: [partTimer("Both", { languages: ["spa", "som"] }), fullTimer("F"), fullTimer("G")],
    outpatients: [{ id: "somali", language: "som", arrival: 2 }],
  });
  const chosen = (floor): string[] =>
    lookAhead(day, 1, ["spa", "ksw"])(floor).map((each) => each.interpreter);

  test("keeps the only Somali speaker free for the visit that is due", () => {
    expect(chosen(floorOf({ Both: 0, F: 0 }, [waiting("a")], { expected: ["somali"] }))).toEqual(["F"]);
  });

  test("stops keeping them once that visit is no longer expected", () => {
    expect(chosen(floorOf({ Both: 0, F: 0 }, [waiting("a")]))).toEqual(["Both"]);
  });

  test("leaves waiting a language that nobody speaks", () => {
    expect(chosen(floorOf({ Both: 0, F: 0 }, [waiting("a", { language: "ksw" })]))).toEqual([]);
  });
});
