import { expect, test } from "vitest";
import { dayInputs } from "../../../src/desk/day/inputs.ts";
import { sameFrom } from "../../../src/desk/day/substitute.ts";
import { takeStep } from "../../../src/desk/orders/steps.ts";
import { approve } from "../../../src/desk/plan/decide.ts";
import { planOnRequest } from "../../../src/desk/plan/propose.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { AGENCY_RATES, AGENCY_ROSTER, AGENCY_SETTINGS, agencyPatients } from "../../agency-office.ts";
import { at, BOSS, DAY, openDesk } from "../../hospital.ts";

const RATES = `${AGENCY_RATES}Prairie,on-site,Spanish,70,,120,15,0,no,24,50
Signs,on-site,American Sign Language,120,,120,30,25,yes,24,50
`;

async function declined(language: string) {
  const { desk, clock } = await openDesk({
    settings: AGENCY_SETTINGS,
    roster: AGENCY_ROSTER,
    rates: RATES,
    patients: agencyPatients(DAY),
  });
  approve(desk, BOSS, (await planOnRequest(desk, BOSS, DAY)).id);
  const record = bookingsOn(desk.db, DAY).find(({ terms }) => terms.languages[0] === language)!;
  desk.transact(() => takeStep(desk, BOSS, record, { kind: "decline", from: "agency" }));
  const from = (agency: string) =>
    sameFrom(desk, dayInputs(desk, DAY), record.terms, []).find((each) => each.agency === agency) ?? null;
  return { lost: record.terms, from, clock };
}

test("someone who was to take jobs becomes a run sheet of the visit that was theirs, at the other price", async () => {
  const { lost, from } = await declined("spa");
  expect(lost).toMatchObject({ agency: "Lakes", sheet: null });
  expect(from("Prairie")).toMatchObject({
    id: "B0112-4",
    agency: "Prairie",
    window: lost.window,
    site: lost.site,
    sheet: [expect.stringMatching(/^V[12]$/)],
    bill: 2 * 70_00,
  });
});

test("a run sheet becomes someone who takes jobs in the same hours", async () => {
  const { lost, from } = await declined("ase");
  expect(from("Signs")).toMatchObject({ window: lost.window, sheet: null, bill: 2 * 120_00 + 25_00 });
});

test("there is none from an agency that lacks the language, has said no, or could not come in time", async () => {
  const { from, clock } = await declined("spa");
  expect([from("Signs"), from("Lakes")]).toEqual([null, null]);
  clock.time = at("08:45");
  expect(from("Prairie")).toBeNull();
});
