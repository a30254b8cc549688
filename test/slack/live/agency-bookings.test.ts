// The day of someone whom an agency sends.
import { describe, expect, test } from "vitest";
import { bookingsOn } from "../../../src/store/day/bookings.ts";
import { at, DAY, load } from "../../hospital.ts";
import { usersFor } from "../../sandbox/office.ts";

import { textOf } from "../office.ts";
import { eveOfDay, having, STAFF, VISITS_HEADER } from "./day.ts";

const GUEST = { id: "UGUEST", name: "Mai Vang", email: "mai@example.org" };

/** Two Hmong visits need a person, and one booking at $60 an hour covers both. It is approved, and no more. */
async function booked(takesJobs: "yes" | "no") {
  const day = await eveOfDay({
    roster: STAFF,
    users: [...usersFor(STAFF), GUEST],
    patients: `${VISITS_HEADER}
A1,${DAY},10:00,outpatient,Hmong,Oncology,30,yes,
A2,${DAY},11:00,outpatient,Hmong,Oncology,30,yes,`,
    settings: { phonePricePerMinute: 2, remotePenalty: { inPerson: 500 } },
  });
  await load(
    day.desk,
    "rates",
    `agency,mode,languages,hourly rate,minimum minutes,increment minutes,takes jobs\nLakes,on-site,Hmong,60,120,15,${takesJobs}`,
  );
  await day.manager.click(await day.evening(), "Approve");
  const [{ row: id, id: interpreter }] = bookingsOn(day.desk.db, DAY);
  return Object.assign(day, {
    booking: interpreter,
    guest: day.as(GUEST),
    async name(answers: object) {
      await day.manager.forge("booking-form", { id });
      await day.manager.submit({ "Who is the agency sending?": GUEST.name, ...answers });
    },
  });
}

test("a booking filled by a Slack user gets its jobs directly", async () => {
  const day = await booked("yes");
  await day.name({ "Their Slack user": GUEST.id });
  await day.to("08:00");
  const alerts = await day.pushes(day.manager, async () => {
    await day.to("10:00");
    await day.work("GUEST", "V1", "Start");
    await day.to("10:30");
    await day.work("GUEST", "V1", "Done");
  });
  expect(alerts).toEqual([]);
  expect(await day.ask("hmong ED")).toContain("I am asking Mai Vang");
  expect(await day.guest.type("/assignments")).toMatch(/Now[\s\S]*R1[\s\S]*V2[\s\S]*V1/);
  expect(day.report().bookings).toMatchObject([{ name: "Mai Vang", workedMinutes: 30, total: 120_00 }]);
});

test("one who is not in Slack has their jobs, and the end of them, passed on by a manager", async () => {
  const day = await booked("yes");
  await day.name({});
  await day.to("08:00");
  expect(await day.pushes(day.manager, () => day.to("10:00"))).toEqual(
    having(/^For Mai Vang.* Visit V1 at 10:00/),
  );
  await day.manager.click(day.posted("Visit V1"), "Start");
  await day.to("10:30");
  await day.manager.click(day.posted("Visit V1"), "Done");
  await day.ask("hmong ED");
  expect(
    await day.pushes(day.manager, () => day.nurse.click(day.nurse.message("R1"), "Cancel request")),
  ).toEqual(having(/For Mai Vang.*R1.*no longer needed/));
  expect(day.report().total).toMatchObject({ served: 1, cancelled: 1 });
});

test("a booking that nobody has confirmed gets no job, is not announced and is not billed", async () => {
  const day = await booked("yes");
  expect(await day.pushes(day.manager, () => day.to("08:00"))).toEqual(
    expect.arrayContaining(having("is not confirmed", /V1.*V2.*nobody confirmed can be there/)),
  );
  await day.to("10:00");
  expect(day.jobs("V1")).toEqual([]);
  expect(await day.ask("hmong ED")).toContain("No interpreter is coming");
  expect(day.report().bookings).toMatchObject([{ status: "unconfirmed", total: 0 }]);

  await day.to("10:10");
  await day.name({ "Their Slack user": GUEST.id });
  await day.to("10:55");
  expect(day.holders("V2")).toEqual([day.booking]);
});

test("the clinics' list counts on a booking only once it is confirmed", async () => {
  const day = await booked("yes");
  expect(textOf(day.posted("For the clinics"))).toMatch(/but 2 are not confirmed[\s\S]*yet for V1 and V2/);
  await day.name({});
  expect(textOf(day.posted("For the clinics"))).not.toContain("not confirmed");
});

test("a session that nobody ends counts at its booked length", async () => {
  const day = await booked("yes");
  await day.name({ "Their Slack user": GUEST.id });
  for (const time of ["08:00", "10:00"]) await day.to(time);
  await day.work("GUEST", "V1", "Start");
  await day.to("16:00");
  expect(day.channel(/never marked V1.*at its booked length/)).toHaveLength(1);
  // It was booked for 30 minutes, and the usual length is 60.
  expect(day.report().bookings).toMatchObject([{ workedMinutes: 30 }]);
});

describe("a run sheet", () => {
  test("needs no taps, sends no messages, and takes no other patient", async () => {
    const day = await booked("no");
    await day.name({ "Their Slack user": GUEST.id });
    await day.to("08:00");
    const before = [day.channel().length, day.guest.inbox().length];
    for (const time of ["09:55", "10:00", "10:30", "10:40"]) await day.to(time);
    expect(await day.ask("hmong ED")).toContain("No interpreter is coming");
    for (const time of ["11:00", "12:00"]) await day.to(time);
    expect([day.channel().length, day.guest.inbox().length]).toEqual(before);
    expect(day.report()).toMatchObject({
      total: { served: 2, byPhone: 1 },
      bookings: [{ workedMinutes: 60, billedMinutes: 120, total: 120_00 }],
    });
    expect(await day.manager.type("/interpreters sessions")).toContain(
      "10:00–10:30 (assumed from the run sheet)",
    );
  });

  test("is corrected when the invoice shows that it ran over", async () => {
    const day = await booked("no");
    await day.name({});
    for (const time of ["08:00", "10:00", "11:00", "13:00"]) await day.to(time);
    await day.correct("V2", { "Ended at": "12:40" });
    const [{ window, billedMinutes, total }] = day.report().bookings;
    // To 12:45, at $1 a minute.
    const minutes = (at("12:45") - window.start) / 60_000;
    expect([billedMinutes, total]).toEqual([minutes, 100 * minutes]);
  });
});
