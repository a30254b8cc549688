// A contract's terms at the live desk, in the report, and in an upload's preview.
import { expect, test } from "vitest";
import { reportOn } from "../../src/desk/report/report.ts";
import { at, BOSS, DAY, load } from "../hospital.ts";
import { SIGNING, startClinic } from "./clinic.ts";
import { openDay, STAFF_HEADER } from "./live/day.ts";
import { startOffice } from "./office.ts";

const SIGNING_RATE = `agency,mode,languages,hourly rate,minimum hours,regular hours,after hours,off-hours billing,mileage rate,miles,cancellation
Lakes,on-site,Somali,60,2,,,,,,
Open Hands,on-site,ASL,80,2,Mon-Fri 08:00-14:00,+25%,split,0.70,40,50% within 48 hours; 100% within 4 hours
`;

test("a booking shows its bill line by line, and keeps it when the rates change", async () => {
  const clinic = await startClinic({ rates: SIGNING_RATE });
  await clinic.covered();
  const { window } = clinic.ordered().find(({ agency }) => agency === "Open Hands");
  const regular = (at("14:00") - window.start) / 3_600_000;
  const amounts = [regular * 80_00, (2 - regular) * 100_00, 40 * 70];
  const bill = amounts[0]! + amounts[1]! + amounts[2]!;

  await load(clinic.desk, "rates", SIGNING_RATE.replace(",80,", ",95,").replace("+25%", "2x"));
  const form = await clinic.open(SIGNING.slice(0, 7));
  expect(form).toContain("40 miles × $0.70 = $28.00");
  expect(form).toContain(`costs $${(bill / 200).toFixed(2)}`);

  await clinic.moveTo(at("16:30"));
  const { bookings } = reportOn(clinic.desk, BOSS, { from: DAY, to: DAY });
  const line = bookings.find(({ agency }) => agency === "Open Hands")!;
  expect([line.charges.map(({ amount }) => amount), line.total]).toEqual([amounts, bill]);
});

test("a call goes to the service that is cheapest at its hour, among the contracts in force", async () => {
  const rates = `agency,mode,languages,per minute,minimum minutes,regular hours,after hours,until
Daytime,phone,spoken,1,,Mon-Fri 08:00-12:00,3,
Steady,phone,spoken,1.50,,,,
Long Minimum,phone,spoken,0.90,120,,,
Ended,phone,spoken,0.10,,,,2027-01-11`;
  const day = await openDay({ patients: null, rates });
  await day.ask("tagalog ED");
  await day.to("13:00");
  await day.ask("tagalog ED");
  const calls = ["R1", "R2"].map((ticket) => day.request(ticket)!.ending!.call!);
  expect(calls.map(({ service }) => service!.agency)).toEqual(["Daytime", "Steady"]);
  expect(day.report().actual.phone).toBe(calls[0]!.minutes * 100 + calls[1]!.minutes * 150);
});

test("a recorded call is billed with its minimum and its premium", async () => {
  const rates = `agency,mode,languages,per minute,minimum minutes,regular hours,after hours
Wire,phone,spoken,1,90,Mon-Fri 09:00-17:00,+50%`;
  const day = await openDay({ patients: null, rates });
  await day.ask("tagalog ED");
  await load(day.desk, "rates", rates.replace(",90,", ",5,"));
  expect(day.report().actual.phone).toBe(90 * 150);
});

test("two call-outs within one minimum are paid once", async () => {
  const roster = `${STAFF_HEADER},call-back minimum,repeat call-out
F1,Sam Hale,full-time,ASL,,48,clock,,daily 16:00-08:00,30,f1@example.org,3 hours,no new minimum`;
  const day = await openDay({ roster, patients: null });
  for (const [ticket, hour] of [
    ["R1", 18],
    ["R2", 20],
  ] as const) {
    await day.to(`${hour}:00`);
    await day.ask("ASL ED");
    await day.work("F1", ticket, "I'll take it");
    await day.to(`${hour}:30`);
    await day.work("F1", ticket, "Start");
    await day.to(`${hour}:50`);
    await day.work("F1", ticket, "Done");
  }
  expect(day.report().actual.overtime).toBe(3 * 48_00);
});

test("an upload's preview puts a price that has leapt first, with the old one beside it", async () => {
  const rates = "agency,mode,languages,hourly rate\nLakes,on-site,Somali,55\n";
  const { manager } = await startOffice({ rates });
  await manager.type("/interpreters import rates");
  const preview = await manager.submit({ File: { name: "rates.csv", bytes: rates.replace("55", "480") } });
  expect(preview).toMatch(/:warning:.*\$55\.00.*\$480\.00/);
});
