import { describe, expect, test } from "vitest";
import { isStanding } from "../../src/domain/booking-life.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { auditTrail } from "../../src/store/upkeep/audit.ts";
import { at, DAY, EVE, load, PATIENTS, PATIENTS_HEADER, ROSTER } from "../hospital.ts";
import { DEPUTY, MANAGER, startPaperOffice, textOf } from "./office.ts";

const ordered = (office) =>
  bookingsOn(office.desk.db, DAY)
    .filter(isStanding)
    .map((booking) => booking.id)
    .sort();
const decisions = (office) =>
  auditTrail(office.desk.db).filter(({ action }) => action === "approve" || action === "reject");
const ONE_MORE_EACH_TIME = `${PATIENTS}A8,${DAY},09:00,outpatient,Spanish,Radiology,,,\nA9,${DAY},13:00,outpatient,Spanish,Radiology,,,\n`;

describe("reading it", () => {
  test("it names the hires, and their fees add up", async () => {
    const office = await startPaperOffice();
    const proposal = await office.evening();
    const text = textOf(proposal);
    expect(text).toContain("*Spanish (2)*: Bea Soto, Carlos Gil");
    expect(await office.manager.click(proposal, "Details")).toContain(`Bookings: $${30 + 35}\n`);
    expect(text).not.toMatch(/±|penalt|seed/i);
  });

  test("warnings come before the hires", async () => {
    const patients = `${PATIENTS}A8,${DAY},18:30,outpatient,Spanish,Radiology,,,\nA9,${DAY},10:00,outpatient,Tagalog,Radiology,,,\n`;
    const office = await startPaperOffice({ patients, settings: { emergenciesPerHour: {} } });
    expect(textOf(await office.evening())).toMatch(
      /^.*\n:warning: Nothing is known about emergencies.*\n:warning: Nobody available speaks Tagalog.*\n:warning: Outside the desk's hours.*V8 \(Spanish, 18:30\).*\n\*Likely bill/,
    );
  });

  test("Why? prices each hire, one more of each language, and the average day", async () => {
    const office = await startPaperOffice();
    const why = await office.manager.click(await office.evening(), "Why?");
    expect(why).toMatch(
      /Bea Soto \(Spanish\): \*\$\d+ ±\d+ worse\*\n_\$\d+ ±\d+ less cash, \d+ ±\d+ min more waiting/,
    );
    expect(why).toMatch(/Carlos Gil \(Spanish\): \*\$\d+ ±\d+ worse/);
    expect(why).toMatch(/Dora Paz \(Spanish\): \*\$\d+ ±\d+ worse/);
    expect(why).toMatch(/Omar Noor \(Somali\): \*\$\d+ ±\d+ worse/);
    expect(why).toContain("Against planning for an average day");
  });

  test("Details holds the number of simulated days and the seed", async () => {
    const office = await startPaperOffice();
    expect(await office.manager.click(await office.evening(), "Details")).toMatch(
      /simulated days[\s\S]*seed 20270112/,
    );
  });

  test("with a stale trigger, Why? comes as a private reply, and a form asks for another click", async () => {
    const office = await startPaperOffice();
    office.allowed.refusals = ["expired_trigger_id", "exchanged_trigger_id"];
    const proposal = await office.evening();
    expect(await office.manager.click(proposal, "Why?", { staleTrigger: true })).toContain(
      "Dropping one booking",
    );
    expect(await office.manager.click(proposal, "Edit", { staleTrigger: true })).toContain(
      "Please try again",
    );
    expect(textOf(office.channel()[0])).toContain("Approve");
  });
});

describe("deciding", () => {
  test.each([
    ["Approve leaner", ["P1"], "the leaner plan"],
    ["Approve safer", ["P1", "P2", "P3"], "the safer plan"],
  ])("%s is one click", async (label, hires, said) => {
    const office = await startPaperOffice();
    await office.manager.click(await office.evening(), label);
    expect(ordered(office)).toEqual(hires);
    expect(textOf(office.channel()[0])).toContain(`with ${said}`);
  });

  test("an edit shows its figures first, and what is approved is the edit", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.click(await office.evening(), "Edit");
    expect(await manager.submit()).toContain("Choose something to drop, move or add");
    const figures = await manager.submit({
      "Take out": ["Carlos Gil (Spanish)"],
      Add: ["Omar Noor (Somali)"],
    });
    expect(figures).toContain("add Omar Noor (Somali); drop Carlos Gil (Spanish)");
    expect(ordered(office)).toEqual([]);

    await manager.click(manager.modal(), "Approve this plan");
    expect(ordered(office)).toEqual(["P1", "P5"]);
    expect(await manager.click(office.channel()[0], "Details")).toContain(`Bookings: $${30 + 70}\n`);
  });

  test("a service goal gives the plan that meets it, and can be kept for every evening", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.click(await office.evening(), "Details");
    await manager.click(manager.modal(), "Service goal");
    expect(await manager.submit({ percent: "150" })).toContain("from 1 to 100");
    const found = await manager.submit({ percent: "97 %", keep: "Every evening from now on" });
    expect(found).toContain("The cheapest plan found for 97%");
    expect(found).toMatch(/Emergencies at once\*: Yours (9[789]|over 99|100)%/);
    await manager.type("/interpreters plan");
    await manager.click(office.posted("Cheapest for 97%"), "Approve for the goal");
    expect(ordered(office).length).toBeGreaterThan(2);
  });

  test("a goal that no plan meets says why", async () => {
    const settings = { emergenciesPerHour: { Spanish: 0.1, Tagalog: 0.1 }, serviceGoalPercent: 95 };
    const office = await startPaperOffice({ settings });
    // 0.1 an hour for 8 hours, as counted on simulated days.
    expect(textOf(await office.evening())).toMatch(
      /No plan reaches your goal.*\nNobody who takes jobs speaks Tagalog, which leaves about 0\.[78] emergencies/,
    );
  });

  test("Reject asks why, shows the answer, and orders nobody", async () => {
    const office = await startPaperOffice();
    await office.manager.click(await office.evening(), "Reject");
    await office.manager.submit({ "Why?": "Snow day <!channel>" });
    expect(textOf(office.channel()[0])).toContain(
      `*Rejected* by <@${MANAGER.id}> at 17:00 on Mon, Jan 11: Snow day <!channel>`,
    );
    expect(office.channel()).toHaveLength(1);

    await office.manager.click(office.channel()[0], "Plan again");
    expect(office.channel("Approve leaner")).toHaveLength(1);
  });

  test("an undecided proposal brings one reminder, and is never approved by itself", async () => {
    const office = await startPaperOffice({ settings: { agencyDeadline: "19:00", reminderMinutes: 30 } });
    await office.evening();
    await office.moveTo(at("18:29", EVE));
    expect(office.channel("Reminder")).toEqual([]);
    await office.moveTo(at("18:30", EVE));
    await office.moveTo(at("07:59"));
    expect(office.channel("Reminder")).toHaveLength(1);
    expect(ordered(office)).toEqual([]);

    await office.manager.click(office.posted("Reminder"), "Approve");
    expect(ordered(office)).toEqual(["P1", "P2"]);
    expect(office.channel("Reminder")).toEqual([]);
  });
});

describe("one decision", () => {
  const expectOneSetOfOffers = (office) => {
    expect(decisions(office)).toHaveLength(1);
    expect(office.channel("Paste this")).toHaveLength(1);
    expect(["P1", "P2", "P3"].map((id) => office.as(id).inbox("Can you interpret").length)).toEqual([
      1, 1, 0,
    ]);
  };

  test("from a double click, and from two managers at once", async () => {
    const office = await startPaperOffice();
    const proposal = await office.evening();
    const deputy = office.as(DEPUTY);
    await Promise.all(
      [office.manager, office.manager, deputy].map(({ person }) => person.click(proposal, "Approve")),
    );
    await office.settle();
    expectOneSetOfOffers(office);
    expect(textOf(deputy.reply())).toContain("already approved");
  });

  test("from a redelivered click, even after a restart", async () => {
    const office = await startPaperOffice();
    const receipt = await office.manager.person.click(await office.evening(), "Approve");
    await receipt.redeliver();
    await office.stop();
    await office.start();
    await receipt.redeliver();
    await office.settle();
    expectOneSetOfOffers(office);
  });

  test.each(["approve", "reject"])("from Approve racing Reject, with %s ahead", async (ahead) => {
    const office = await startPaperOffice();
    const proposal = await office.evening();
    const deputy = office.as(DEPUTY);
    await deputy.click(proposal, "Reject");
    const acts = {
      approve: () => office.manager.person.click(proposal, "Approve"),
      reject: () => deputy.person.submit({ why: "Too dear" }),
    };
    await Promise.all([acts[ahead](), acts[ahead === "approve" ? "reject" : "approve"]()]);
    await office.settle();
    expect(decisions(office).map(({ action }) => action)).toEqual([ahead]);
    expect(ordered(office)).toEqual(ahead === "approve" ? ["P1", "P2"] : []);
  });
});

describe("when the records change", () => {
  test.each([
    ["patients", ONE_MORE_EACH_TIME, "The patient list has changed.", "Bea Soto, Carlos Gil, Dora Paz"],
    ["roster", ROSTER.replace(/^P1.*\n/m, ""), "The roster has changed.", "Carlos Gil, Dora Paz"],
    ["absences", `id,date\nP2,${DAY}\n`, "Someone's time off has changed.", "Bea Soto, Dora Paz"],
  ])("new %s replace the proposal, and its old buttons approve nothing", async (kind, file, cause, hires) => {
    const office = await startPaperOffice();
    const old = await office.evening();
    await load(office.desk, kind, file);
    expect(await office.manager.click(old, "Approve")).toContain("out of date");
    expect(ordered(office)).toEqual([]);
    expect(office.channel().map(textOf)).toEqual([
      expect.stringContaining(`*Out of date.* ${cause}`),
      expect.stringContaining(`: ${hires} from Lingua\n`),
    ]);
  });

  test("an edit that was priced before the change approves nothing", async () => {
    const office = await startPaperOffice();
    const { manager } = office;
    await manager.click(await office.evening(), "Edit");
    await manager.submit({ Add: ["Omar Noor (Somali)"] });
    await load(office.desk, "absences", `id,date\nP5,${DAY}\n`);
    expect(await manager.click(manager.modal(), "Approve this plan")).toContain("out of date");
    expect(ordered(office)).toEqual([]);
  });

  test("the same file again, or a change to another day, leaves it standing", async () => {
    const office = await startPaperOffice();
    const proposal = await office.evening();
    await load(office.desk, "patients", PATIENTS);
    await load(office.desk, "absences", "id,date\nP1,2027-02-01\n");
    await office.settle();
    expect(office.channel()).toEqual([proposal]);
  });

  test("after approval, the proposal is for the difference only", async () => {
    const office = await startPaperOffice();
    await office.covered();
    await load(office.desk, "patients", ONE_MORE_EACH_TIME);
    await office.settle();
    const amendment = office.posted("Tue, Jan 12: add Dora Paz");
    expect(textOf(amendment)).toContain("2 bookings stay as ordered");

    await office.manager.click(amendment, "Approve");
    expect(textOf(office.posted("Amended order"))).toMatch(
      /Please send:\n- Dora Paz.*\nUnchanged:\n- Bea Soto.*\n- Carlos Gil/,
    );
    expect(office.as("P1").inbox("You are booked")).toHaveLength(1);
  });

  test("someone who has confirmed is proposed for canceling only once their last visit has gone", async () => {
    const office = await startPaperOffice();
    await office.manager.click(await office.evening(), "Approve");
    await office.as("P2").click(office.as("P2").message("Can you interpret"), "Accept");
    await load(
      office.desk,
      "patients",
      `${PATIENTS_HEADER}\nA4,${DAY},11:00,outpatient,Somali,Radiology,,,\n`,
      { force: true },
    );
    await office.settle();
    expect(ordered(office)).toEqual(["P1", "P2"]);
    await office.manager.click(office.posted("Tue, Jan 12: cancel Bea Soto and Carlos Gil"), "Approve");
    expect(ordered(office)).toEqual([]);
    for (const id of ["P1", "P2"]) expect(office.as(id).inbox("has canceled your booking")).toHaveLength(1);
  });
});
