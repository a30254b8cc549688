import { expect, test } from "vitest";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { readQuestion, whatIf } from "../../../src/desk/whatif/what-if.ts";
import { idsOf } from "../../../src/domain/booking.ts";
import { BOSS, DAY, load, openDesk, PATIENTS, ROSTER } from "../../hospital.ts";

/** With no emergencies and every visit an hour long, nothing is left to chance. A fee covers four hours. */
async function ask(text: string, patients = PATIENTS) {
  const { desk } = await openDesk({
    settings: { emergenciesPerHour: {}, maxWaitMinutes: null },
    roster: ROSTER.replaceAll(",120,", ",240,"),
    patients,
  });
  await planOnRequest(desk, BOSS, DAY);
  const { base, changed, unchangedHires } = await whatIf(desk, BOSS, readQuestion(desk, BOSS, text));
  return [base, changed, unchangedHires].map(({ bookings, figures }) => [
    idsOf(bookings).sort().join(" "),
    figures.cost.mean / 100,
  ]);
}

// Bea costs $30, Carlos $35 and Dora $40. With two speakers, two patients wait an hour at $45; with one, two more wait two.
const AS_IT_IS = ["P1 P2", 65];

test.each([
  ["fixed-cost 2", ["P1 P2", 130], ["P1 P2", 130]],
  ["fixed-cost 3", ["P1", 90 + 2 * 45], ["P1 P2", 195]],
  ["wait-penalty 0.1", ["", 6 * 4.5], ["P1 P2", 65]],
  ["without Bea", ["P2 P3", 75], ["P2", 35 + 2 * 45]],
  ["with Omar", ["P1 P2 P5", 135], ["P1 P2 P5", 135]],
  ["cross-train Hodan Spanish", ["P1", 30], ["P1 P2", 65]],
  ["add-full-timer Spanish add-full-timer Spanish", ["", 0], ["P1 P2", 65]],
  // Two sessions of three hours are two hours beyond the fee, at $30.
  ["duration 3 variable-cost 0.5", ["P1 P2", 65 + 2 * 30], ["P1 P2", 65 + 2 * 30]],
])("%s", async (text, changed, unchangedHires) => {
  expect(await ask(text)).toEqual([AS_IT_IS, changed, unchangedHires]);
});

test("a change of pay reaches the inpatients' part-timers too", async () => {
  // Omar's day is $70, and four hours beyond it at $30.
  const [base, changed] = await ask(
    "variable-cost 2 somali",
    `${PATIENTS}S1,${DAY},,inpatient,Somali,,,P5,\n`,
  );
  expect([base[1], changed[1]]).toEqual([65 + 70 + 120, 65 + 70 + 240]);
});

test("overtime-cost moves overtime alone, and arrival-rate the emergencies", async () => {
  const { desk } = await openDesk();
  await load(
    desk,
    "roster",
    "id,name,type,languages,included minutes,hourly rate\nF1,Ana,full-time,Spanish;Somali,0,45\n",
    { force: true },
  );
  const figures = async (text: string) => {
    const { base, unchangedHires } = await whatIf(desk, BOSS, readQuestion(desk, BOSS, text));
    return [base.figures, unchangedHires.figures];
  };
  const [before, dearer] = await figures("overtime-cost 2");
  expect(dearer.costs).toEqual({ ...before.costs, overtime: expect.closeTo(2 * before.costs.overtime, -1) });
  // 0.12 an hour for 8 hours, times 1.4.
  expect((await figures("arrival-rate 1.4"))[1].service.emergency.patients).toBeCloseTo(1.344, 1);
});

test("a part-timer whom the change frees from an inpatient is still hired, until the plan is made again", async () => {
  const { desk } = await openDesk({
    settings: { emergenciesPerHour: {}, maxWaitMinutes: null },
    roster:
      "id,name,type,languages,fixed cost,included minutes,hourly rate\nF1,Ana,full-time,Spanish,,,45\nP1,Omar,part-time,Somali,70,480,30\n",
    patients: `reference,date,type,language\nS1,${DAY},inpatient,Somali\n`,
  });
  await planOnRequest(desk, BOSS, DAY);
  const answer = await whatIf(desk, BOSS, readQuestion(desk, BOSS, "cross-train Ana Somali"));
  expect([answer.base, answer.unchangedHires, answer.changed].map(({ bookings }) => idsOf(bookings))).toEqual(
    [["P1"], ["P1"], []],
  );
  expect(answer.saving.mean).toBe(70_00);
});

test("the advice is the plan that the manager would get if the change were real", async () => {
  const { desk } = await openDesk({ settings: { emergenciesPerHour: { Spanish: 0.5, Somali: 0.25 } } });
  const { changed } = await whatIf(desk, BOSS, readQuestion(desk, BOSS, "arrival-rate 2"));
  await load(desk, "settings", { emergenciesPerHour: { Spanish: 1, Somali: 0.5 } });
  expect(changed).toEqual((await planOnRequest(desk, BOSS, DAY)).offer.best);
});
