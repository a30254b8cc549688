// What messages do to the list, alone and beside files and forms.
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { dayInputs } from "../../src/desk/day/inputs.ts";
import { receiveMessage } from "../../src/desk/feed/receive.ts";
import { enterVisit, removeVisit, visitForm } from "../../src/desk/records/visits.ts";
import { housekeeping } from "../../src/desk/upkeep/housekeeping.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { addDays, formatClockTime } from "../../src/domain/time.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { CLINIC, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY, EVE, load, openDesk, scratchFolder } from "../hospital.ts";
import { adt, siu } from "./messages.ts";

const NEXT = addDays(DAY, 1);

async function office(settings = {}) {
  const { desk, clock } = await openDesk({
    ...CLINIC,
    patients: null,
    settings: { ...CLINIC.settings, ...settings },
  });
  onTestFinished(() => expect(checkRules(desk)).toEqual([]));
  return {
    desk,
    clock,
    /** Gives the field of each fault. */
    feed: (...messages: string[]) =>
      messages.flatMap((each) => receiveMessage(desk, Buffer.from(each)).fault?.field ?? []),
    file: (...rows: string[]) => load(desk, "patients", visits(...rows), { force: true }),
    list: (date = DAY) =>
      visitsOn(desk.db, date).map(({ ticket, time, language, location }) =>
        [ticket, time === null ? "stay" : formatClockTime(time), language, location].join(" "),
      ),
    first: (date = DAY) => visitsOn(desk.db, date)[0],
  };
}

const SPANISH = "Spanish,Cardiology,60,,";

describe("appointments", () => {
  test("one is booked, changed, moved, canceled and booked again under one ticket", async () => {
    const { feed, list, first } = await office({
      hl7InPersonTypes: ["consent"],
      hl7TelehealthTypes: ["VIDEO"],
    });
    feed(siu("S12", "A1", { place: "CARDIOLOGY", type: "CONSENT" }));
    expect(first()).toMatchObject({
      ticket: "V1",
      time: 540,
      location: "Cardiology",
      minutes: 60,
      inPerson: true,
    });
    feed(siu("S14", "A1", { language: "som", minutes: 30, type: "VIDEO" }));
    expect(first()).toMatchObject({ language: "som", minutes: 30, inPerson: false, telehealth: true });
    feed(siu("S13", "A1", { start: `${NEXT} 10:00`, language: "", place: "" }));
    expect([list(), list(NEXT)]).toEqual([[], ["V1 10:00 som Cardiology"]]);
    feed(siu("S15", "A1", { start: "", language: "" }), siu("S14", "A1"));
    expect([list(), list(NEXT)]).toEqual([[], []]);
    feed(siu("S12", "A1"));
    expect(list()).toEqual(["V1 09:00 spa Cardiology"]);
    feed(siu("S14", "A1", { status: "Cancelled" }));
    expect(list()).toEqual([]);
  });

  test("a place on a wait list is no visit until it is booked", async () => {
    const { feed, list } = await office();
    expect([feed(siu("S12", "A1", { status: "Waitlist" })), list()]).toEqual([[], []]);
    feed(siu("S14", "A1", { status: "Booked" }));
    expect(list()).toEqual(["V1 09:00 spa Cardiology"]);
  });

  test("a visit goes when no interpreter is needed, and comes back when one is", async () => {
    const { feed, list } = await office({ hl7NeededField: "ZPD-1" });
    const counts = [
      {},
      { more: ["ZPD|N"] },
      { more: ["ZPD|Y"] },
      { language: "eng" },
      { language: "" },
      {},
    ].map((change) => {
      feed(siu("S14", "A1", change));
      return list().length;
    });
    expect(counts).toEqual([1, 0, 1, 0, 0, 1]);
  });

  test("in any order and with any repeats, the latest message about each appointment stands", async () => {
    const { feed, desk } = await office();
    const change = fc.record({
      id: fc.nat(2),
      event: fc.constantFrom("S12", "S13", "S15", "S17"),
      hour: fc.integer({ min: 10, max: 15 }),
      language: fc.constantFrom("spa", "som", "eng"),
    });
    let run = 0;
    fc.assert(
      fc.property(fc.array(change, { minLength: 1, maxLength: 7 }), fc.array(fc.nat()), (changes, order) => {
        const date = addDays(DAY, run++);
        const messages = changes.map(({ id, event, hour, language }) =>
          siu(event, `A${run}-${id}`, { start: `${date} ${hour}:0${id}`, language }),
        );
        expect(
          feed(...order.map((index) => messages[index % messages.length]), ...messages.toReversed()),
        ).toEqual([]);
        const standing = [...new Map(changes.map((each) => [each.id, each])).values()]
          .filter(({ event, language }) => event < "S15" && language !== "eng")
          .map(({ id, hour, language }) => `${hour * 60 + id} ${language}`);
        expect(visitsOn(desk.db, date).map(({ time, language }) => `${time} ${language}`)).toEqual(
          standing.sort(),
        );
      }),
      { seed: 22, numRuns: 40 },
    );
  });

  test("however often the clinic changes its mind, there is a visit just when it is on and needs an interpreter", async () => {
    const { feed, desk } = await office();
    const events = { book: ["S12", "A01"], change: ["S14", "A08"], cancel: ["S15", "A11"] };
    const change = fc.tuple(fc.constantFrom(...Object.keys(events)), fc.constantFrom("spa", "eng"));
    const rebookedInEnglish = ["book spa", "cancel spa", "book eng", "change spa"].map((each) =>
      each.split(" "),
    );
    let run = 0;
    fc.assert(
      fc.property(fc.array(change, { minLength: 4, maxLength: 8 }), (changes) => {
        const id = `A${run++}`;
        let isOn = true;
        for (const [act, language] of changes) {
          feed(siu(events[act][0], id, { language }), adt(events[act][1], id, { language }));
          if (act !== "change") isOn = act === "book";
          expect(visitsOn(desk.db, DAY)).toHaveLength(isOn && language === "spa" ? 2 : 0);
        }
        feed(siu("S15", id), adt("A11", id));
      }),
      { seed: 22, numRuns: 25, examples: [[rebookedInEnglish as never]] },
    );
  });

  test("within one MSH-7, a repeat is known by its content, and a shared MSH-10 is no repeat", async () => {
    const { feed, list } = await office();
    const same = { sent: `${EVE} 11:59`, msh: { 10: "SAME" } };
    const booked = siu("S12", "A1", same);
    feed(booked, siu("S13", "A1", { ...same, start: `${DAY} 10:00` }), booked);
    expect(list()).toEqual(["V1 10:00 spa Cardiology"]);
  });

  test("a message that was skipped counts when it is sent again after the settings are put right", async () => {
    const { feed, list, desk } = await office();
    const message = siu("S12", "A1", { language: "14" });
    feed(message);
    expect(list()).toEqual([]);
    await load(desk, "settings", { languageAliases: { 14: "Somali" } });
    feed(message);
    expect(list()).toEqual(["V1 09:00 som Cardiology"]);
  });

  test("a fault counts only where the desk has a use for the field, and changes nothing", async () => {
    const { feed, list } = await office();
    expect(
      feed(siu("S12", "A1", { start: "soon", language: "eng" }), siu("S12", "", { language: "eng" })),
    ).toEqual([]);
    feed(siu("S12", "A2"));
    expect(
      feed(
        siu("S13", "A2", { start: "soon" }),
        siu("S13", "A2", { start: "" }),
        siu("S15", "", { language: "" }),
        siu("S15", "A2", { msh: { 7: "noon" } }),
        siu("S15", "A2", { msh: { 11: "T" } }),
        `${siu("S15", "A2")}\r${siu("S12", "A3")}`,
        adt("A01", ""),
      ),
    ).toEqual(["SCH-11.4", "SCH-11.4", "SCH-2", "MSH-7", "MSH-11", "MSH", "PV1-19"]);
    expect(list()).toEqual(["V1 09:00 spa Cardiology"]);
  });

  test("a message dated next year does not silently block the real ones", async () => {
    const { feed } = await office();
    feed(siu("S12", "A1", { sent: "2028-01-11 11:00" }));
    expect(feed(siu("S15", "A1", { sent: `${EVE} 11:59` }))).toEqual(["MSH-7"]);
  });

  test("one that is booked again after its time has passed is a new visit, and the old one keeps its day", async () => {
    const { feed, list, clock } = await office();
    feed(siu("S12", "A1"), siu("S12", "A2", { start: `${DAY} 11:00` }));
    clock.time = at("11:05");
    feed(siu("S13", "A1", { start: `${NEXT} 09:00` }), siu("S13", "A2", { start: `${NEXT} 11:00` }));
    // Someone could still have been sent to the second.
    expect(list()).toEqual(["V1 09:00 spa Cardiology"]);
    feed(siu("S15", "A1", { start: "" }));
    expect([list(), list(NEXT)]).toEqual([["V1 09:00 spa Cardiology"], ["V4 11:00 spa Cardiology"]]);
  });

  test("what a manager has set or removed stays so, until the feed changes that very thing", async () => {
    const { feed, desk, first, list } = await office();
    feed(siu("S12", "A1", { type: "NEW" }));
    const { row } = first();
    enterVisit(desk, BOSS, { ...visitForm(desk, BOSS, row), language: "Somali", "in person": "yes" }, row);
    feed(siu("S13", "A1", { type: "NEW", start: `${DAY} 10:00` }));
    expect(first()).toMatchObject({ time: 600, language: "som", inPerson: true });
    removeVisit(desk, BOSS, row);
    feed(siu("S14", "A1", { start: `${DAY} 10:00`, status: "Arrived" }));
    expect(list()).toEqual([]);
    feed(siu("S13", "A1", { start: `${DAY} 11:00` }));
    expect(list()).toEqual(["V1 11:00 som Cardiology"]);
  });

  test("an id is forgotten two weeks after its last message, or after its visit", async () => {
    const { feed, desk, clock } = await office({ backupFolder: scratchFolder() });
    feed(siu("S12", "A1", { language: "eng" }), siu("S15", "A2", { start: "2027-01-20 09:00" }));
    const remembered: unknown[] = [];
    for (const days of [5, 10, 14, 15, 20, 23, 24]) {
      clock.time = at("12:00", addDays(EVE, days));
      await housekeeping(desk)();
      remembered.push(desk.db.prepare("SELECT count(*) FROM feed_subjects").pluck().get());
    }
    expect(remembered).toEqual([2, 2, 2, 1, 1, 1, 0]);
  });
});

describe("stays", () => {
  test("one runs from its admission to its discharge, which frees its interpreter that day", async () => {
    const { feed, list, desk, clock, first } = await office();
    feed(adt("A01", "S1"), adt("A02", "S1", { place: "Rehab" }));
    expect([EVE, DAY, "2027-03-01"].map((date) => list(date))).toEqual(Array(3).fill(["V1 stay spa Rehab"]));
    enterVisit(desk, BOSS, { ...visitForm(desk, BOSS, first().row), needs: "female" }, first().row);
    clock.time = at("11:00");
    feed(adt("A03", "S1", { discharged: `${DAY} 10:50` }), adt("A08", "S1"));
    expect([list().length, list(NEXT).length, dayInputs(desk, DAY).inpatients.length]).toEqual([1, 0, 0]);
    feed(adt("A13", "S1", { place: "Rehab" }));
    expect(dayInputs(desk, DAY).inpatients).toMatchObject([{ ticket: "V1", needs: ["female"] }]);
    feed(adt("A11", "S1"));
    expect([list(EVE), list()]).toEqual([[], []]);
  });

  test("an update admits an inpatient whose language came late, but no outpatient and nobody who has left", async () => {
    const { feed, list } = await office();
    feed(
      adt("A01", "S1", { language: "" }),
      adt("A08", "S1"),
      adt("A08", "S2", { patientClass: "O" }),
      adt("A08", "S3", { discharged: `${EVE} 11:00` }),
      adt("A04", "S4"),
    );
    expect(list()).toEqual(["V1 stay spa Oncology"]);
  });

  test("a correction that comes weeks after the discharge admits nobody", async () => {
    const { feed, list, desk, clock } = await office({ backupFolder: scratchFolder() });
    feed(adt("A01", "S1"), adt("A03", "S1", { discharged: `${EVE} 11:00` }));
    for (const days of [5, 10, 15]) {
      clock.time = at("12:00", addDays(EVE, days));
      await housekeeping(desk)();
    }
    expect(desk.db.prepare("SELECT count(*) FROM feed_subjects").pluck().get()).toBe(0);
    feed(adt("A08", "S1"));
    expect(list("2027-02-02")).toEqual([]);
  });

  test("a daily census neither doubles a stay nor cuts it short, and the feed ends one that a census began", async () => {
    const { feed, file, list, clock } = await office();
    const census = (date: string, ...ids: string[]) =>
      ids.map((id) => `${id},${date},,inpatient,Spanish,Oncology,,,`);
    feed(adt("A01", "S1"));
    await file(...census(DAY, "S1", "S2"), ...census(NEXT, "S1", "S2"));
    expect([list().length, list(NEXT).length, list("2027-01-20").length]).toEqual([2, 2, 1]);
    clock.time = at("10:00");
    feed(adt("A03", "S2", { discharged: `${DAY} 10:00` }));
    await file(...census(NEXT, "S1", "S2"));
    expect([list().length, list(NEXT)]).toEqual([2, ["V1 stay spa Oncology"]]);
  });
});

describe("beside a file", () => {
  test("neither doubles nor removes the other's visits", async () => {
    const { feed, file, list, first } = await office();
    feed(siu("S12", "A1"), siu("S12", "A2", { start: `${DAY} 10:00` }));
    const rows = [visit("A1", "09:00", "Spanish,Cardiology,60,yes,female"), visit("A3", "11:00", SPANISH)];
    expect(await file(...rows)).toMatchObject({ added: 1, changed: 1, removed: 0 });
    expect(await file(...rows)).toMatchObject({ added: 0, changed: 0, removed: 0 });
    feed(
      siu("S14", "A1", { type: "NEW" }),
      siu("S14", "A3", { start: `${DAY} 11:00`, language: "eng", place: "C7" }),
    );
    expect(first()).toMatchObject({ inPerson: true, needs: ["female"] });
    await file(visit("A4", "12:00", SPANISH));
    expect(list()).toEqual(
      ["V1 09:00", "V2 10:00", "V3 11:00", "V4 12:00"].map((each) => `${each} spa Cardiology`),
    );
  });

  test("a list that was exported before the feed's changes undoes none of them", async () => {
    const { feed, file, list } = await office();
    const rows = ["A1", "A2", "A3", "A4"].map((id, index) => visit(id, `1${index}:00`, SPANISH));
    await file(rows[0], rows[1]);
    feed(siu("S15", "A1"), siu("S13", "A2", { start: `${NEXT} 09:00` }), siu("S15", "A3"));
    feed(siu("S13", "A4", { start: `${NEXT} 10:00` }));
    const { added, warnings } = await file(...rows);
    expect([added, list(), list(NEXT).length]).toEqual([0, [], 2]);
    expect(warnings).toEqual([
      expect.stringContaining("V1, V2 and V3"),
      expect.stringContaining("1 row was left out"),
    ]);
  });

  test("once the feed is silent, a list moves and removes the visits that it has had", async () => {
    const { feed, file, list, clock } = await office();
    feed(siu("S12", "A1"), siu("S12", "A2"), siu("S12", "A3", { start: `${DAY} 14:00` }));
    await file(visit("A1", "09:00", SPANISH), visit("A2", "09:00", SPANISH));
    clock.time = at("13:00", EVE);
    await file(visit("A1", "10:00", SPANISH));
    expect(list()).toEqual(["V1 10:00 spa Cardiology", "V3 14:00 spa Cardiology"]);
    feed(siu("S13", "A1"));
    expect(list()[0]).toBe("V1 09:00 spa Cardiology");
  });

  test.each([
    ["no ids", ["", ""]],
    ["row numbers", ["1", "2"]],
  ])("with %s, a row is known by its time, language and place", async (_, ids) => {
    const { feed, file, list } = await office();
    const rows = [visit(ids[0], "09:00", SPANISH), visit(ids[1], "10:00", SPANISH)];
    feed(siu("S12", "A1"));
    await file(...rows);
    feed(siu("S12", "A2", { start: `${DAY} 10:00` }), siu("S13", "A1", { start: `${DAY} 11:00` }));
    await file(...rows);
    expect(list()).toEqual(["V2 10:00 spa Cardiology", "V1 11:00 spa Cardiology"]);
  });

  test.each([
    ["an inpatient's own id", `STAY77,${DAY},,inpatient,Somali,Oncology,,,`],
    ["another day's own ids", visit("A9", "09:00", SPANISH, NEXT)],
    ["another day's row numbers", visit("1", "09:00", SPANISH, NEXT)],
  ])("row numbers beside %s do not double the feed's visit", async (_, other) => {
    const { feed, file, desk } = await office();
    feed(siu("S12", "A1"));
    await file(visit("1", "09:00", SPANISH), visit("2", "10:00", SPANISH), other);
    const appointments = visitsOn(desk.db, DAY).filter(({ type }) => type === "outpatient");
    expect(appointments.map(({ time }) => formatClockTime(time))).toEqual(["09:00", "10:00"]);
  });

  test("a row number that the feed's rows leave standing alone moves no visit from another day", async () => {
    const { feed, file, list } = await office();
    const rows = (date: string) =>
      ["09:00", "10:00"].map((time, index) => visit(`${index + 1}`, time, SPANISH, date));
    await file(...rows(NEXT), visit("3", "11:00", SPANISH, NEXT));
    feed(siu("S12", "A1"), siu("S12", "A2", { start: `${DAY} 10:00` }));
    await file(...rows(DAY), visit("3", "15:00", SPANISH));
    expect([list().length, list(NEXT).length]).toEqual([3, 3]);
  });

  test("a guardian's visit moves with the patient's, and a series loses only the date that is canceled", async () => {
    const { feed, file, list } = await office();
    await file(
      visit("A1", "09:00", SPANISH),
      visit("A1", "09:00", "Somali,Cardiology,60,,"),
      visit("A2", "14:00", SPANISH),
      visit("A2", "14:00", SPANISH, NEXT),
    );
    feed(siu("S13", "A1", { start: `${DAY} 10:00` }), siu("S15", "A2", { start: `${DAY} 14:00` }));
    expect(list()).toEqual(["V1 10:00 spa Cardiology", "V2 10:00 som Cardiology"]);
    await file(visit("A2", "14:00", SPANISH, NEXT), visit("A2", "14:00", SPANISH, addDays(NEXT, 1)));
    expect([list().length, list(NEXT).length, list(addDays(NEXT, 1)).length]).toEqual([2, 1, 1]);
  });
});
