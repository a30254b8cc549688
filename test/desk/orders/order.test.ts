import { expect, test } from "vitest";
import { cancelBooking } from "../../../src/desk/orders/cancel.ts";
import { RATES, VISITS, visits } from "../../clinic.ts";
import { BOSS, load } from "../../hospital.ts";
import { orderedClinic, SIGNING, SOMALI } from "./office.ts";

const FIRST_ORDER = [1, `book ${SOMALI}`, `book ${SIGNING}`];
const rehab = (address: string, contact: string) =>
  `place,site,address,contact\nRehab,East,${address},${contact}\n`;

test("an agency is not told what it has said itself", async () => {
  const { answer, order } = await orderedClinic();
  for (const word of ["confirmed", "declined", "confirmed"] as const) {
    answer(SOMALI, word);
    expect(order(), word).toEqual(FIRST_ORDER);
  }
});

test("a new price or contact is no amendment, and a new address is one", async () => {
  const { desk, order, booking } = await orderedClinic({ places: rehab("2 East Road", "Pat") });
  await load(desk, "rates", RATES.replace("Somali,60", "Somali,65"));
  await load(desk, "places", rehab("2 East Road", "Lee"));
  expect(order()).toEqual(FIRST_ORDER);
  expect(booking(SOMALI).terms.bill).toBe(2 * 60_00);

  await load(desk, "places", rehab("9 East Road", "Lee"));
  expect(order()).toEqual([2, `keep ${SOMALI}`, `change ${SIGNING}`]);
});

test("a cancellation leads its amendment, and is left out of the next", async () => {
  const { desk, order, booking } = await orderedClinic();
  cancelBooking(desk, BOSS, booking(SIGNING).row, 0);
  expect(order()).toEqual([2, `cancel ${SIGNING}`, `keep ${SOMALI}`]);
  cancelBooking(desk, BOSS, booking(SOMALI).row, 0);
  expect(order()).toEqual([3, `cancel ${SOMALI}`]);
});

test("a visit that moves within its booking changes the run sheet, and the agency's yes stands", async () => {
  const { desk, answer, order, booking } = await orderedClinic();
  answer("all", "confirmed");
  await load(desk, "patients", visits(...VISITS).replace("13:00", "13:30"));
  expect(order()).toEqual([2, `keep ${SOMALI}`, `change ${SIGNING}`]);
  expect(booking(SIGNING)).toMatchObject({ state: "confirmed", question: null });
});
