import fc from "fast-check";
import { expect, test } from "vitest";
import { dayInputs } from "../../../src/desk/day/inputs.ts";
import type { Desk } from "../../../src/desk/desk.ts";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import { recordAnswers } from "../../../src/desk/orders/answers.ts";
import { chaseUnconfirmed } from "../../../src/desk/orders/chase.ts";
import { approve, reject } from "../../../src/desk/plan/decide.ts";
import { planWhatIsDue, watchProposals } from "../../../src/desk/plan/evening.ts";
import { cancelTimeOff, comingTimeOff, reportTimeOff } from "../../../src/desk/records/time-off.ts";
import { reportOn } from "../../../src/desk/report/report.ts";
import { InputError } from "../../../src/domain/errors.ts";
import { HOUR, MINUTE, spansSince } from "../../../src/domain/time.ts";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { latestOrder } from "../../../src/store/day/orders.ts";
import { pendingProposal, proposalsOn } from "../../../src/store/day/proposals.ts";
import { postingsOn } from "../../../src/store/day/timetables.ts";
import { at, BOSS, DAY, EVE, load, openDesk, PATIENTS } from "../../hospital.ts";

const STAYS = [`S1,${DAY},,inpatient,Spanish,,,,\n`, `S2,${DAY},,inpatient,Somali,,,,\n`];
const act = (name: string, weight: number, fields = {}) => ({
  weight,
  arbitrary: fc.record<any>({ act: fc.constant(name), ...fields }),
});
const step = fc.oneof(
  act("approve", 4),
  act("reject", 1),
  act("answer", 4, { which: fc.nat(9), answer: fc.constantFrom("confirmed", "confirmed", "declined") }),
  act("off", 3, {
    who: fc.constantFrom("F1", "F2", "P1", "P2", "P5"),
    hours: fc.constantFrom(null, [{ from: 720, to: 960 }], [{ from: 600, to: 660 }]),
  }),
  act("back", 1),
  act("list", 2, { stays: fc.subarray(STAYS) }),
  act("wait", 5, { minutes: fc.constantFrom(10, 50, 130) }),
);

async function play(desk: Desk, clock: { time: number }, move) {
  const pending = pendingProposal(desk.db, DAY);
  const hires = bookingsOn(desk.db, DAY);
  const [timeOff] = comingTimeOff(desk, BOSS);
  if (move.act === "approve" && pending) approve(desk, BOSS, pending.id);
  if (move.act === "reject" && pending) reject(desk, BOSS, pending.id, "no");
  if (move.act === "answer" && hires.length > 0)
    recordAnswers(desk, BOSS, [{ row: hires[move.which % hires.length].row, answer: move.answer }]);
  if (move.act === "off") reportTimeOff(desk, BOSS, { date: DAY, until: null, hours: move.hours }, move.who);
  if (move.act === "back" && timeOff) cancelTimeOff(desk, BOSS, timeOff.row);
  if (move.act === "list") await load(desk, "patients", PATIENTS + move.stays.join(""), { force: true });
  if (move.act === "wait")
    clock.time = Math.min(at("15:50"), Math.max(at("07:00"), clock.time + move.minutes * MINUTE));
}

async function catchUp(desk: Desk) {
  desk.transact(() => {
    chaseUnconfirmed(desk);
    watchProposals(desk);
  });
  await dispatch(desk);
  await planWhatIsDue(desk);
}

function orderIsTrue(desk: Desk) {
  const { shifts, hires } = dayInputs(desk, DAY);
  const ordered = (latestOrder(desk.db, DAY)?.lines ?? []).filter(({ action }) => action !== "cancel");
  const booked = hires.filter(({ onOrder }) => onOrder);
  expect(ordered.map(({ id }) => id).sort()).toEqual(booked.map(({ interpreter }) => interpreter).sort());
  const wasAsked = proposalsOn(desk.db, DAY).some(({ state }) => state === "rejected" || state === "pending");
  for (const { interpreter, state, calledAt } of booked) {
    const shift = shifts.find(({ id }) => id === interpreter);
    expect(wasAsked || (shift !== undefined && state !== "declined"), "a cancellation is owed").toBe(true);
    if (shift)
      expect(ordered.find(({ id }) => id === interpreter)!.spans).toEqual(
        spansSince(shift.spans, calledAt ?? 0),
      );
  }
}

function inpatientsHaveOneEach(desk: Desk) {
  const attendances = postingsOn(desk.db, DAY).flatMap((posting) => posting.attendances);
  const clashes = attendances.filter((a) =>
    attendances.some((b) => a !== b && a.ticket === b.ticket && a.start < b.end && b.start < a.end),
  );
  expect(clashes).toEqual([]);
}

test("whatever changes, and whatever is decided, the order stays true and work done stays counted", async () => {
  const steps = fc.array(step, { minLength: 14, maxLength: 20 });
  await fc.assert(
    fc.asyncProperty(steps, async (moves) => {
      const { desk, clock } = await openDesk({ time: at("17:00", EVE), patients: PATIENTS + STAYS.join("") });
      const worked = new Map<string, number>();
      await catchUp(desk);
      for (const move of [{ act: "approve" }, ...moves]) {
        await play(desk, clock, move).catch((error) => expect(error).toBeInstanceOf(InputError));
        // Hours off may be backdated.
        if (move.hours) worked.delete(move.who);
        await catchUp(desk);
        orderIsTrue(desk);
        inpatientsHaveOneEach(desk);

        const { interpreters } = reportOn(desk, BOSS, { from: DAY, to: DAY });
        const vouchedFor = (id: string) =>
          id.startsWith("F") ||
          bookingsOn(desk.db, DAY).some((hire) => hire.interpreter === id && hire.state === "confirmed");
        for (const [id, minutes] of worked)
          expect(interpreters.find((person) => person.id === id)?.minutes, id).toBeGreaterThanOrEqual(
            minutes,
          );
        for (const { id, minutes } of interpreters)
          if (minutes > HOUR / MINUTE && vouchedFor(id)) worked.set(id, minutes);
      }
      expect(desk.db.prepare("SELECT notice FROM outbox WHERE subject LIKE 'unplanned:%'").all()).toEqual([]);
    }),
    { seed: 2027, numRuns: Number(process.env.CASES ?? 12), endOnFailure: true },
  );
});
