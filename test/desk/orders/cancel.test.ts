import { expect, test } from "vitest";
import { cancelBooking, feeToCancelNow } from "../../../src/desk/orders/cancel.ts";
import { InputError } from "../../../src/domain/errors.ts";
import { at, BOSS, EVE, staff } from "../../hospital.ts";
import { orderedClinic, SIGNING, SOMALI } from "./office.ts";

test("each contract's fee begins at its own notice, and a day that is over cannot be canceled", async () => {
  const { desk, clock, answer, bookings } = await orderedClinic();
  answer("all", "confirmed");
  const feesAt = (time: number) => {
    clock.time = time;
    return bookings().map((booking) => feeToCancelNow(desk, booking));
  };
  expect(feesAt(at("12:59", EVE))).toEqual([0, 0]);
  expect(feesAt(at("13:01", EVE))).toEqual([0, 185_00]);
  expect(feesAt(at("21:59", EVE))).toEqual([0, 185_00]);
  expect(feesAt(at("22:01", EVE))).toEqual([120_00 / 2, 185_00]);
  expect(feesAt(at("23:00"))).toEqual([null, null]);
});

test("nothing is owed for a booking that was still not confirmed at its start", async () => {
  const { desk, clock, booking } = await orderedClinic();
  clock.time = at("09:59");
  expect(feeToCancelNow(desk, booking(SOMALI))).toBe(120_00 / 2);
  clock.time = at("10:00");
  expect(feeToCancelNow(desk, booking(SOMALI))).toBe(0);
});

test("only a manager cancels, only once, and for no more than the fee that they were shown", async () => {
  const { desk, clock, booking } = await orderedClinic();
  const { row } = booking(SIGNING);
  clock.time = at("17:00", EVE);
  expect(() => cancelBooking(desk, staff("F1"), row, 185_00)).toThrow(InputError);
  expect(() => cancelBooking(desk, BOSS, row, 184_99)).toThrow("$185.00");
  expect(booking(SIGNING)).toMatchObject({ state: "asked", fee: 0 });

  cancelBooking(desk, BOSS, row, 200_00);
  expect(() => cancelBooking(desk, BOSS, row, 200_00)).toThrow(InputError);
  expect(booking(SIGNING)).toMatchObject({ state: "cancelled", fee: 185_00 });
});
