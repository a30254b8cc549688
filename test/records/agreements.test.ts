import { describe, expect, test } from "vitest";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { CLINIC_ROSTER, CLINIC_SETTINGS, RATES, VISITS, visit, visits } from "../clinic.ts";
import { at, DAY, EVE } from "../hospital.ts";
import { STAFF_HEADER } from "../slack/live/day.ts";
import { textOf } from "../slack/office.ts";
import { bookedClinic, clinicEve, NEXT_DAY } from "./office.ts";

const hoursOf = ({ id, from, to, state }) => `${id} ${from.slice(11)}-${to.slice(11)} ${state}`;
const signing = (reference: string, time: string, minutes = 60) =>
  visit(reference, time, `ASL,Rehab,${minutes},yes,certified`);

const V3_HAS_NOBODY = /V3 at 13:00 .* needs a person/;

describe("a refusal", () => {
  test("is about its hours: the agency is asked for others, and what it then confirms stands", async () => {
    const day = await clinicEve();
    await day.manager.click(await day.evening(), "Approve");
    await day.answer("B0112-2", "no");
    await day.relist(...VISITS, signing("MRN5", "09:00"));
    await day.approvePending();
    await day.answer("all", "yes");
    const agreed = [
      "B0112-1 10:00-12:00 confirmed",
      "B0112-2 13:00-15:00 declined",
      "B0112-3 09:00-11:00 confirmed",
    ];
    expect(day.bookings().map(hoursOf)).toEqual(agreed);

    await day.relist(...VISITS, signing("MRN5", "09:00"), signing("MRN6", "10:15", 30));
    await day.approvePending();
    expect(day.bookings().map(hoursOf)).toEqual(agreed);
    expect(day.order().find(({ id }) => id === "B0112-3")["run sheet"]).toMatch(/V5.*V6/);
  });

  test("sends the agency nothing, and its alert lets a manager ask again by hand", async () => {
    const day = await bookedClinic();
    expect(await day.news(() => day.answer("B0112-2", "no"))).toEqual([
      expect.stringContaining("V3 at 13:00"),
    ]);
    expect(day.order().map(({ id }) => id)).toEqual(["B0112-1"]);

    await day.manager.click(day.posted(V3_HAS_NOBODY), "Add a booking");
    expect(await day.manager.submit({ Hours: "12:45-14:45", Site: "East" })).toContain("$185.00");
    const quote = day.manager.modal();
    const order = JSON.parse(quote.blocks.find(({ type }) => type === "actions").elements[0].value);
    await day.manager.click(quote, "Order it");
    expect(await day.manager.forge("order-booking", order)).toContain("ordered already");
    expect(day.order().at(-1)).toMatchObject({
      action: "book",
      id: "B0112-3",
      hours: "12:45-14:45",
      amendment: 1,
    });
    await day.answer("B0112-3", "yes");
    expect(day.channel(V3_HAS_NOBODY)).toEqual([]);
    await expect(day.answer("B0112-2", "yes")).rejects.toThrow("B0112-3 has been confirmed in its place");
  });

  test("that is not worth replacing says so, once", async () => {
    const phoned = ["10:00", "10:30", "11:00", "11:30"].map((time) =>
      visit(time, time, "Somali,Oncology,30,,"),
    );
    const day = await bookedClinic({ patients: visits(...phoned) });
    const news = await day.news(() => day.answer("B0112-1", "no"));
    await day.set({ phoneService: "dial 5500" });
    expect(news.filter((text) => text.includes("B0112-1"))).toHaveLength(1);
    expect(day.channel("cannot fill B0112-1")).toHaveLength(1);
  });

  test("is news to the managers each time that the agency changes its mind", async () => {
    const day = await bookedClinic();
    for (const _ of [1, 2]) {
      expect(await day.news(() => day.answer("B0112-2", "no"))).toHaveLength(1);
      await day.answer("B0112-2", "yes");
      expect(day.channel(V3_HAS_NOBODY)).toEqual([]);
    }
    expect(day.channel("Amended order")).toEqual([]);
  });
});

describe("longer hours", () => {
  async function lengthened() {
    const day = await bookedClinic();
    await day.relist(...VISITS, signing("MRN5", "15:00"));
    await day.approvePending();
    expect(day.order().at(-1)).toMatchObject({
      action: "change",
      id: "B0112-2",
      hours: "13:00-16:00",
      "cancellation fee": 0,
    });
    expect(day.bookings()[1]).toMatchObject({ state: "confirmed", to: `${DAY}T15:00`, bill: 25 + 2 * 80 });
    return day;
  }

  test("count once the agency agrees", async () => {
    const day = await lengthened();
    await day.answer("B0112-2", "yes");
    expect(day.bookings()[1]).toMatchObject({ state: "confirmed", to: `${DAY}T16:00`, bill: 25 + 3 * 80 });
    expect(textOf(await day.manager.home())).not.toContain("Visits with nobody");
  });

  test("leave the confirmed hours standing if it says no, and are not asked for again", async () => {
    const day = await lengthened();
    await day.answer("B0112-2", "no");
    expect(day.bookings()[1]).toMatchObject({ state: "confirmed", to: `${DAY}T15:00`, bill: 25 + 2 * 80 });
    expect(day.order().find(({ id }) => id === "B0112-2").hours).toBe("13:00-15:00");
    const proposed = day.pending()?.offer.best.bookings.find(({ id }) => id === "B0112-2");
    expect(proposed?.window.end ?? at("15:00")).toBe(at("15:00"));
  });

  test("are asked for when a run sheet's visit grows past its booking, and a no leaves the booking", async () => {
    const day = await bookedClinic();
    await day.relist(...VISITS.with(2, signing("MRN3", "13:00", 170)));
    expect(day.order().at(-1)).toMatchObject({ action: "change", id: "B0112-2", hours: "13:00-16:00" });
    await day.answer("B0112-2", "no");
    expect(day.bookings().map(hoursOf)[1]).toBe("B0112-2 13:00-15:00 confirmed");
    expect(day.order().find(({ id }) => id === "B0112-2")).toMatchObject({
      hours: "13:00-15:00",
      "run sheet": "13:00 V3, Rehab, 170 min",
    });
  });

  test("that a moved visit needs are not asked for again once refused, and the empty booking can go", async () => {
    const day = await bookedClinic({ rates: RATES.replace("24,100", "2,100") });
    await day.relist(...VISITS.with(2, signing("MRN3", "09:00")));
    await day.approvePending();
    expect(day.order().at(-1)).toMatchObject({ action: "change", id: "B0112-2", hours: "09:00-11:00" });
    await day.answer("B0112-2", "no");
    expect(checkRules(day.desk)).toEqual([]);
    expect(day.pending()?.offer.best.bookings.map(({ id }) => id)).toEqual(["B0112-1"]);
  });

  test("on the roster are asked of a named interpreter, who can keep their own", async () => {
    const roster = (hours: string) =>
      `${CLINIC_ROSTER}P2,Mai Lor,part-time,Khmer,${hours},50,120,30,load,Main,p2@example.org,Voices\n`;
    const day = await bookedClinic({
      roster: roster("08:00-12:00"),
      patients: `reference,date,time,type,language,in person\nA,${DAY},09:00,outpatient,Khmer,yes`,
    });
    await day.load("roster", roster("08:00-14:00"));
    await day.as("P2").click(day.as("P2").message("Can you change your hours"), "Keep my hours");
    await day.set({ phoneService: "dial 5500" });
    expect(day.bookings().map(hoursOf)).toEqual(["P2 08:00-12:00 confirmed"]);
    expect(day.as("P2").inbox("Can you")).toEqual([]);
  });
});

describe("a confirmed booking is left alone", () => {
  test("when its site is renamed, and so are the staff and an old roster file", async () => {
    const roster = CLINIC_ROSTER.replace("clock,Main,f1", "clock,East,f1");
    const day = await bookedClinic({ roster });
    const { Main, East } = CLINIC_SETTINGS.sites;
    expect(await day.news(() => day.set({ sites: { Main, Riverside: East } }))).toEqual([]);
    expect(await day.news(() => day.load("roster", roster))).toEqual([]);
    expect(day.bookings()[1]).toMatchObject({ site: "Riverside", state: "confirmed", bill: 185 });
    expect(day.order()[1]).toMatchObject({ site: "Riverside", "run sheet": "13:00 V3, Rehab, 60 min" });
    expect(await day.as("F1").type("/assignments tomorrow")).toContain("at Riverside");
  });

  test("when its agency is renamed, which still answers to its old name", async () => {
    const day = await bookedClinic();
    expect(await day.news(() => day.load("rates", RATES.replace("Open Hands", "Signs & Co")))).toEqual([]);
    expect(day.bookings()[1]).toMatchObject({ agency: "Signs & Co", state: "confirmed" });
    await day.answer("all", "no", { agency: "Open Hands" });
    expect(day.bookings().map(({ state }) => state)).toEqual(["confirmed", "declined"]);
  });

  test("when another agency takes over its language at a lower price, even in a plan that is asked for", async () => {
    const day = await bookedClinic();
    const before = day.bookings();
    await day.load(
      "rates",
      RATES.replace("Lakes,on-site,Spanish; Somali,60", "Harbor,on-site,Spanish; Somali,35"),
    );
    await day.manager.type("/interpreters plan tomorrow");
    await day.approvePending();
    expect(day.bookings().slice(0, 2)).toEqual(before);
  });
});

test("a job that was accepted before a break stands through the break, whatever else changes", async () => {
  const roster = `${STAFF_HEADER}\nF2,Mei Ho,full-time,Somali,"08:00-12:30, 13:00-16:00",45,clock,,,,f2@example.org\n`;
  const day = await bookedClinic({ roster, rates: undefined, patients: null });
  await day.to("12:26");
  await day.ask();
  expect(textOf(day.job("F2", "R1"))).toContain("into your break");
  await day.work("F2", "R1", "I'll take it");
  await day.to("12:30");
  await day.ask("somali cardiology 2027-02-15 10:00");
  expect(day.jobs("R1")).toMatchObject([{ state: "accepted" }]);
});

test("a booking's id is not used again on the same date of another year", async () => {
  const day = await bookedClinic();
  await day.downUntil("12:00", "2028-01-11");
  await day.to("12:01", "2028-01-11");
  await day.relist(visit("NEW1", "10:00", "Somali,Oncology,60,yes,", "2028-01-12"));
  await day.to("17:00", "2028-01-11");
  expect(day.pending("2028-01-12")?.offer.best.bookings.map(({ id }) => id)).toEqual(["B0112-3"]);
});

test("each step keeps its time, who took it and its terms, and none can be changed", async () => {
  const day = await clinicEve();
  await day.manager.click(await day.evening(), "Approve");
  await day.to("17:20", EVE);
  await day.answer("B0112-1", "yes", { name: "Ali Nur" });
  await day.to("09:00", NEXT_DAY);
  const [somali, signed] = bookingsOn(day.desk.db, DAY);
  expect(somali.steps).toMatchObject([
    { kind: "ask", at: at("17:00", EVE), by: "UMANAGER", terms: { hourlyRate: 6000 } },
    { kind: "confirm", at: at("17:20", EVE) },
    { kind: "name", name: "Ali Nur" },
  ]);
  expect(signed.state).toBe("expired");
  expect(() => day.desk.db.exec("DELETE FROM booking_steps")).toThrow("append-only");
});
