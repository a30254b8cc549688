import { expect, test } from "vitest";
import { VISITS, visit } from "../clinic.ts";
import { at, DAY, EVE } from "../hospital.ts";
import { SIGNING, SOMALI, startClinic } from "./clinic.ts";
import { DEPUTY, NURSE, textOf } from "./office.ts";

test("an unconfirmed booking is chased after the time to reply and at the opening, until it has its answer", async () => {
  const clinic = await startClinic({ settings: { replyMinutes: 45 } });
  await clinic.approve();
  expect(await clinic.news(() => clinic.moveTo(at("17:44", EVE)))).toEqual([]);
  expect(await clinic.news(() => clinic.moveTo(at("17:45", EVE)))).toEqual([
    expect.stringContaining("Please check with Lakes and Open Hands: 2 bookings"),
  ]);
  await clinic.record({ agencies: ["Lakes"] });
  expect(clinic.standing()).toContain("1 of 2 confirmed");
  expect(await clinic.news(() => clinic.moveTo(at("22:00", EVE)))).toEqual([]);
  expect(await clinic.news(() => clinic.moveTo(at("08:00")))).toContainEqual(
    expect.stringContaining("Please check with Open Hands: 1 booking"),
  );
  await clinic.record({ "Will come": [SIGNING] });
  expect(clinic.channel("Please check")).toEqual([]);
  expect(textOf(await clinic.manager.home())).not.toContain("Visits with nobody");
});

test("hours that are asked for during the day are chased only after their time to reply", async () => {
  const clinic = await startClinic({ settings: { replyMinutes: 45 } });
  await clinic.approve();
  await clinic.record({ agencies: ["Lakes", "Open Hands"] });
  await clinic.moveTo(at("09:00"));
  // The signed visit now ends at 16:00, an hour after its booking.
  await clinic.relist(...VISITS.with(2, visit("MRN3", "13:00", "ASL,Rehab,180,yes,certified")));
  await clinic.moveTo(at("09:44"));
  expect(clinic.channel("Please check")).toEqual([]);
  await clinic.moveTo(at("09:45"));
  expect(clinic.channel("Please check with Open Hands")).toHaveLength(1);
});

test("an unconfirmed booking gets no patient, and is never announced as coming", async () => {
  const clinic = await startClinic();
  await clinic.approve();
  await clinic.moveTo(at("11:30"));
  const answer = await clinic.as(NURSE).type("/interpreters request somali ED");
  expect(answer).toMatch(/No interpreter is coming[\s\S]*dial 4400/);
});

test("naming whom the agency sends confirms the booking, and the schedule follows its Slack user", async () => {
  const clinic = await startClinic();
  const [nurse, deputy] = [clinic.as(NURSE), clinic.as(DEPUTY)];
  await clinic.approve();
  await clinic.open(SOMALI);
  await clinic.manager.submit({ name: "Faduma Jama", user: NURSE.id });
  expect(clinic.standing()).toContain(`*Confirmed* (1):\n${SOMALI} (Faduma Jama)`);
  expect(nurse.inbox().map(textOf)).toEqual([
    expect.stringMatching(/10:00–12:00 at Main[\s\S]*10:00 · Somali · Oncology · V2/),
  ]);

  await clinic.open(SOMALI);
  await clinic.manager.submit({ name: "Ali Nur", user: DEPUTY.id });
  expect(nurse.inbox("You are not needed")).toHaveLength(1);
  expect(nurse.inbox("Oncology")).toEqual([]);
  expect(deputy.inbox("10:00 · Somali · Oncology · V2")).toHaveLength(1);

  await clinic.moveTo(at("10:00"));
  expect(textOf(deputy.inbox().at(-1))).toMatch(/Somali[\s\S]*Start/);
  expect(nurse.inbox("Start")).toEqual([]);
});

test("only a manager answers for an agency", async () => {
  const clinic = await startClinic();
  await clinic.approve();
  expect(await clinic.as(NURSE).click(clinic.posted("Bookings for"), "Record answers")).toContain(
    "Only a manager",
  );
  await clinic.as("F1").forge("answer", { hire: 1, answer: "confirmed" });
  expect(clinic.standing()).toContain("0 of 2");
});

test("when an agency declines, the next agency is proposed, and nothing is owed to the first", async () => {
  const rates = `agency,mode,languages,hourly rate,minimum minutes,cancel hours,cancel percent,per minute
Lakes,on-site,Somali,60,120,24,100,
Harbor,on-site,Somali,75,120,,,
Open Hands,on-site,ASL,80,120,,,
Wirevoice,phone,spoken,,,,,1
`;
  const clinic = await startClinic({ rates });
  await clinic.approve();
  const [proposal, ...others] = await clinic.news(() => clinic.record({ "Cannot come": [SOMALI] }));
  expect(others).toEqual([]);
  expect(proposal).toMatch(/add Somali[\s\S]*from Lakes cannot come/);
  expect(proposal).not.toContain("cancellation fees");
  expect(proposal).toMatch(/Add, Somali.*Harbor/);

  const orders = await clinic.news(() => clinic.manager.click(clinic.posted("cannot come"), "Approve"));
  expect(orders.filter((text) => text.includes("Paste this"))).toEqual([
    // Lakes said no itself, so it is sent nothing.
    expect.stringMatching(/Harbor: Interpreter order.*\nPlease send:\n- B0112-3, Somali/),
  ]);
  expect(clinic.standing()).not.toContain("fee");
});

test("when the only agency declines, one alert names the visit that is left with nobody", async () => {
  const clinic = await startClinic();
  await clinic.approve();
  const uncovered = "V3 at 13:00 (American Sign Language) needs a person";
  expect(await clinic.news(() => clinic.record({ "Cannot come": [SIGNING] }))).toEqual([
    expect.stringContaining(uncovered),
  ]);

  // The agency rings back before anyone has decided.
  await clinic.record({ "Will come": [SIGNING] });
  expect(clinic.channel(uncovered)).toEqual([]);
  expect(clinic.ordered(DAY)).toHaveLength(2);
  expect(textOf(await clinic.manager.home())).not.toMatch(/Needs a decision|Visits with nobody/);
});

test("a decline on the day also names the visit that is left with nobody", async () => {
  const clinic = await startClinic();
  await clinic.covered();
  await clinic.moveTo(at("08:15"));
  const news = await clinic.news(() => clinic.record({ "Cannot come": [SIGNING] }));
  expect(news.join("\n")).toContain("V3 at 13:00 (American Sign Language)");
});
