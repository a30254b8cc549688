import { describe, expect, test } from "vitest";
import { recordAnswers, recordSent } from "../../../src/desk/orders/answers.ts";
import { cancelBooking } from "../../../src/desk/orders/cancel.ts";
import { InputError } from "../../../src/domain/errors.ts";
import { VISITS, visit, visits } from "../../clinic.ts";
import { at, BOSS, DAY, staff } from "../../hospital.ts";
import { orderedClinic, SIGNING, SOMALI } from "./office.ts";

describe("an answer", () => {
  test("that is given twice is one step, and one that is changed is another", async () => {
    const { answer, booking } = await orderedClinic();
    for (const word of ["confirmed", "confirmed", "declined", "declined", "confirmed"] as const)
      answer(SOMALI, word);
    expect(booking(SOMALI).steps.map(({ kind }) => kind)).toEqual(["ask", "confirm", "decline", "confirm"]);
  });

  test.each([
    ["09:59", "declined"],
    ["10:00", "no-show"],
  ])("of no at %s leaves a confirmed booking for 10:00 %s", async (time, state) => {
    const { answer, booking, clock } = await orderedClinic();
    answer(SOMALI, "confirmed");
    clock.time = at(time);
    answer(SOMALI, "declined");
    expect(booking(SOMALI)).toMatchObject({ state, fee: 0 });
  });

  test("for an agency is not taken from an interpreter", async () => {
    const { desk, booking, states } = await orderedClinic();
    const yes = { row: booking(SOMALI).row, answer: "confirmed" } as const;
    expect(() => recordAnswers(desk, staff("F1"), [yes])).toThrow(InputError);
    expect(states()).toEqual(["asked", "asked"]);
  });

  test("to a canceled booking is refused, and takes the answers that came with it back", async () => {
    const { desk, booking, bookings, states } = await orderedClinic();
    cancelBooking(desk, BOSS, booking(SIGNING).row, 0);
    const both = bookings().map(({ row }) => ({ row, answer: "confirmed" as const }));
    expect(() => recordAnswers(desk, BOSS, both)).toThrow(InputError);
    expect(states()).toEqual(["asked", "cancelled"]);
  });
});

describe("an answer to all", () => {
  test("is for those that still wait for one", async () => {
    const { answer, states } = await orderedClinic();
    answer(SOMALI, "declined");
    answer("ALL", "confirmed");
    expect(states()).toEqual(["declined", "confirmed"]);
  });

  test("is a change of mind once none waits", async () => {
    const { answer, states } = await orderedClinic();
    answer("all", "declined");
    answer("all", "confirmed");
    expect(states()).toEqual(["confirmed", "confirmed"]);
  });

  test("from one agency leaves the other's alone", async () => {
    const { answer, states } = await orderedClinic();
    answer("all", "confirmed", { agency: "Open Hands" });
    expect(states()).toEqual(["asked", "confirmed"]);
  });
});

test("a typed answer that fits no booking changes nothing, and its error has what would fit", async () => {
  const { answer, states } = await orderedClinic();
  for (const [which, more, mend] of [
    ["B0112-9", {}, `--date ${DAY}`],
    [SOMALI, { date: "2027-01-13" }, DAY],
    [SOMALI, { agency: "Open Hands" }, "Lakes"],
    ["all", { agency: "Harbor" }, "Lakes and Open Hands"],
    ["all", { date: "2027-01-13" }, "--date"],
    ["all", { name: "Zoe Marsh" }, "one booking"],
    [SOMALI, { name: "Z".repeat(81) }, "80"],
  ] as const)
    expect(() => answer(which, "confirmed", more), which).toThrow(mend);
  expect(states()).toEqual(["asked", "asked"]);
});

describe("naming whom the agency sends", () => {
  const ZOE = { name: "Zoe Marsh", slackUser: "UZOE" };

  test("confirms the booking, and a second yes in the same name keeps their account", async () => {
    const { desk, answer, booking } = await orderedClinic();
    recordSent(desk, BOSS, booking(SOMALI).row, ZOE);
    expect(booking(SOMALI).state).toBe("confirmed");
    expect(answer(SOMALI, "confirmed", { name: ZOE.name })[0].sent).toEqual(ZOE);
    expect(answer(SOMALI, "confirmed", { name: "Yusuf Abdi" })[0].sent).toEqual({
      name: "Yusuf Abdi",
      slackUser: null,
    });
  });

  test("is refused for someone who has another booking in those hours", async () => {
    const { desk, bookings } = await orderedClinic({
      patients: visits(VISITS[1], visit("MRN5", "10:00", "ASL,Cardiology,60,yes,")),
    });
    const [first, second] = bookings();
    recordSent(desk, BOSS, first.row, ZOE);
    expect(() => recordSent(desk, BOSS, second.row, ZOE)).toThrow(first.id);
    expect(bookings().map(({ sent }) => sent.name)).toEqual([ZOE.name, null]);
  });
});
