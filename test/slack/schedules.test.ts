import { expect, test } from "vitest";
import { calendarOf } from "../../src/desk/timetable/calendar.ts";
import { VISITS, visit, visits } from "../clinic.ts";
import { DAY, load } from "../hospital.ts";
import { startClinic } from "./clinic.ts";
import { startPaperOffice, textOf } from "./office.ts";

test("a visit that cannot start on time shows its own time, and says that it is late", async () => {
  const office = await startPaperOffice();
  await office.manager.click(await office.evening(), "Approve leaner");
  // Three hour-long visits at 09:00, and two interpreters.
  const days = ["F1", "P1"].map((id) => textOf(office.as(id).message("likely schedule")));
  expect(days.join("\n")).toMatch(/09:00 · Spanish · \w+ · V\d · late: you can start around 10:00/);
});

test("a changed schedule says what changed, and the earlier ones shrink to a line", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.relist(...VISITS, visit("MRN5", "12:00", "Spanish,Oncology,30,,"));
  await clinic.relist(...VISITS.slice(1), visit("MRN5", "12:30", "Spanish,Oncology,30,,"));
  expect(clinic.as("F1").inbox().map(textOf)).toEqual([
    expect.stringMatching(/^This schedule .* is out of date[^\n]*$/),
    expect.stringMatching(/^This schedule .* is out of date[^\n]*$/),
    expect.stringMatching(/V1 is no longer yours. V5 has a new time or place.[\s\S]*12:30 · Spanish/),
  ]);
});

test("an offer that Slack never delivered is chased, and not taken for silence", async () => {
  const office = await startPaperOffice();
  office.allowed.errors = true;
  office.allowed.refusals = ["user_disabled"];
  const proposal = await office.evening();
  office.slack.fail("conversations.open", { error: "user_disabled" }, { times: 100 });
  await office.manager.click(proposal, "Approve");
  await office.moveTo(office.now() + 3_600_000);
  expect(office.as("P1").inbox()).toEqual([]);
  expect(office.channel("Please check with Lingua: 2 bookings")).toHaveLength(1);
  expect(office.channel(/cancel (Bea|Carlos)|No answer in time/)).toEqual([]);
});

test("a calendar's event keeps its UID, and counts up as it is moved, reassigned and canceled", async () => {
  const clinic = await startClinic({
    roster: "id,name,type,languages,hourly rate\nF1,Ana,full-time,Spanish,45\nF2,Luz,full-time,Spanish,45\n",
    patients: visits(VISITS[0], VISITS[3]),
  });
  const event = () => {
    const text = calendarOf(clinic.desk, DAY)
      .split("BEGIN:VEVENT")
      .find((each) => each.includes("visit V1"));
    return Object.fromEntries(text.split("\r\n").map((line) => line.split(/:(.*)/, 2)));
  };
  await clinic.covered();
  const first = event();
  expect(first).toMatchObject({ UID: expect.stringContaining(`${DAY}-V1`), SEQUENCE: "0" });
  expect(event()).toEqual(first);

  await clinic.relist(VISITS[0].replace("09:00", "09:30"), VISITS[3]);
  expect(event()).toMatchObject({ UID: first.UID, SEQUENCE: "1", DTSTART: "20270112T153000Z" });

  const [holder, other] = first.SUMMARY.startsWith("Ana") ? ["F1", "Luz"] : ["F2", "Ana"];
  await load(clinic.desk, "absences", `id,date\n${holder},${DAY}\n`);
  expect(event()).toMatchObject({ UID: first.UID, SEQUENCE: "2", SUMMARY: `${other}: Spanish visit V1` });

  await clinic.relist(VISITS[3]);
  expect(event()).toMatchObject({ UID: first.UID, SEQUENCE: "3", STATUS: "CANCELLED" });
});
