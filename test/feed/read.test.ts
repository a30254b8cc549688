import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseSettings } from "../../src/domain/settings.ts";
import { acknowledgment } from "../../src/feed/acknowledge.ts";
import { Hl7Message, messagesIn } from "../../src/files/hl7/message.ts";
import { languageWanted } from "../../src/files/hl7/need.ts";
import { readMessage } from "../../src/files/hl7/read.ts";
import { at, EVE, ZONE } from "../hospital.ts";
import { adt, PERSONAL, segment, siu } from "./messages.ts";
import { msaOf } from "./sender.ts";

const NOW = at("12:00", EVE);
const DEFAULTS = parseSettings({ timezone: ZONE });
const read = (text: string | Buffer, file?: object, now = NOW) =>
  readMessage(Buffer.from(text), file ? parseSettings({ timezone: ZONE, ...file }) : DEFAULTS, now) as any;

describe("whether an interpreter is needed", () => {
  test.each([
    ["spa", "", "spa"],
    ["SPA", "", "spa"],
    ["^Somali", "", "som"],
    ["ASL", "", "ase"],
    ["eng^English", "", null],
    // ISO's Chambri and E are not what a hospital means by these.
    ["can^Cantonese", "", "yue"],
    ["E", "", null],
    ["DOE", "", null],
    ["1", "", null],
    ["7^Other", "", "hmn"],
    ["CHI", "", "Chinese"],
    ["", "", null],
    ["spa", "N", null],
    ["spa", "maybe", "spa"],
    ["spa", "Y^Yes^HL70136", "spa"],
    ["eng", "Y", "und"],
    ["", "Y", "und"],
    [PERSONAL[0], "Y", "und"],
  ])("the language %j with the answer %j makes a visit in %j", (language, answer, wanted) => {
    const message = siu("S12", "A1", { language, more: [`ZPD|1||${answer}`] });
    const { news } = read(message, { hl7NeededField: "ZPD-3", languageAliases: { 7: "Hmong" } });
    expect(languageWanted(news)).toBe(wanted);
  });

  test("a field can be picked from among repeated segments", () => {
    const more = ["OBX|1|ST|SMOKER||N", "OBX|2|ST|INTERP^Interpreter||Y", "OBX|3|ST|LANG||vie"];
    const { news } = read(siu("S12", "A1", { language: "eng", more }), {
      hl7NeededField: "OBX-5 where OBX-3 is interp",
      hl7LanguageField: "OBX-5 where OBX-3 is LANG",
    });
    expect(news).toMatchObject({ needed: true, language: "vie" });
  });

  test("a setting that names no field is refused", () => {
    expect(() => parseSettings({ hl7NeededField: "interpreter" })).toThrow("cannot be used");
  });
});

describe("times", () => {
  const slot = (fields: object, ...more: string[]) =>
    read(siu("S12", "A1", { more }).replace(/SCH\|.*?\r/, `${segment("SCH", { 2: "A1", ...fields })}\r`)).news
      .slot;

  test("an offset is obeyed, and a time without one is on the hospital's clock whatever MSH-7's is", () => {
    expect(slot({ 11: "^^^202701121000-0500" }).start).toBe(at("09:00"));
    const summer = siu("S12", "A1", { start: "2027-07-01 09:00", msh: { 7: "202701111200-0600" } });
    expect(read(summer).news.slot.start).toBe(Date.parse("2027-07-01T14:00Z"));
  });

  test.each([
    [{ 9: 2700 }, 45],
    [{ 9: 1.5, 10: "h" }, 90],
    [{ 9: "20^MIN" }, 20],
    [{ 9: 30 }, null],
    [{ 9: 10, 10: "m", 11: "^^^202701120900^202701120940" }, 40],
    [{ 9: 10, 10: "m", 11: "^^^202701120900^202701120800" }, 10],
  ])("SCH with %j lasts %j minutes", (fields, minutes) => {
    expect(slot({ 11: "^^^202701120900", ...fields }).minutes).toBe(minutes);
  });

  test.each(["202702300900", "20270112", "202701122500", "tomorrow"])("%s is no start", (start) => {
    expect(slot({ 11: "^^^202701120900" }, `TQ1|||||||${start}`)).toMatchObject({ field: "TQ1-7" });
  });

  test("messages stay in order through the hour that the fall change repeats", () => {
    const sent = (wall: string, utc: string) =>
      read(siu("S12", "A1", { sent: `2027-11-07 ${wall}` }), undefined, Date.parse(`2027-11-07T${utc}Z`)).news
        .sentAt;
    expect(sent("01:10", "07:10") - sent("01:50", "06:50")).toBe(20 * 60_000);
  });
});

test("a place's most exact code wins, and neither its description nor a patient's name is read", () => {
  const hl7Places = { "4W^12": "Burn unit", "4w": "Ward 4", "4W^^^EAST": "East ward" };
  const placeOf = (place: string) => read(siu("S12", "A1", { place }), { hl7Places }).news.place;
  expect(
    ["4W^12", "4W^13", "4W^13^^EAST", "LAB^^^^^^^^Blood draw", `${PERSONAL[0]} HOME`, '""', ""].map(placeOf),
  ).toEqual(["Burn unit", "Ward 4", "East ward", "LAB", undefined, null, undefined]);
});

test("an id that holds the record number is replaced, by the same one each time", () => {
  const [first, second] = ["A01", "A03"].map((event) => read(adt(event, `${PERSONAL[3]}-2`)).news.reference);
  expect(first).toMatch(/^H[\da-f]{20}$/);
  expect(second).toBe(first);
});

test("text is read in UTF-8, in Windows-1252 and in the character set that MSH-18 names", () => {
  const placeOf = (place: string, msh = {}) =>
    read(Buffer.from(siu("S12", "A1", { place, msh }), "latin1")).news.place;
  expect(["Cl\xc3\xadnica", "Cl\xednica", "Cl\\XC3AD\\nica"].map((each) => placeOf(each))).toEqual(
    Array(3).fill("Clínica"),
  );
  expect(placeOf("\xa3\xf3d\xbc", { 18: "8859/2" })).toBe("Łódź");
});

test("a saved file may hold a batch, frames, any line ends and a byte-order mark", () => {
  const [a, b] = [siu("S12", "A1"), adt("A01", "S1")];
  const files = [
    Buffer.from(`FHS|^~\\&\rBHS|^~\\&\r${a}\r${b}\rBTS|2\rFTS|1\r`),
    Buffer.from(`\x0b${a}\x1c\r\x0b${b}\x1c\r`),
    Buffer.from(`\ufeff${a}\r\r${b}`.replaceAll("\r", "\r\n")),
    Buffer.from(`\ufeff${a}\n${b}\n`, "utf16le"),
  ];
  for (const file of files) expect(messagesIn(file).map((each) => read(each))).toEqual([read(a), read(b)]);
});

describe("properties", () => {
  const word = fc.oneof(
    fc.string({ unit: "grapheme-ascii" }),
    fc.constantFrom("MSH", "MSH|", "é", "à", "\\X41\\"),
  );

  test("any text comes back as it was written, under any delimiters", () => {
    const delimiters = fc.shuffledSubarray([..."|^~\\&#$*!@%"], { minLength: 5, maxLength: 5 });
    fc.assert(
      fc.property(delimiters, fc.array(word, { minLength: 2, maxLength: 4 }), (marks, values) => {
        const [field, component, , mark] = marks;
        const escaped = (text: string) =>
          [...text]
            .map((each) => (marks.includes(each) ? mark + "FSRET"[marks.indexOf(each)] + mark : each))
            .join("");
        const text = `MSH${marks.join("")}${field}A\nZZ1${field}${field}${values.map(escaped).join(component)}`;
        const message = Hl7Message.of(Buffer.from(text)) as Hl7Message;
        expect(values.map((_, index) => message.get("ZZ1-2", index + 1))).toEqual(
          values.map((each) => each.trim()),
        );
      }),
      { seed: 22, numRuns: 300 },
    );
  });

  test("a damaged message is read or refused, and its answer holds nothing of the patient", () => {
    const damage = fc.record({
      at: fc.nat(),
      cut: fc.nat(12),
      put: fc.oneof(fc.constantFrom("", "|", "||", "^", "~", "\\", "\r", "&", '""', "\\X", "\\XZ\\"), word),
    });
    const whole = fc.constantFrom(siu("S12", "A1"), siu("S15", "A1"), adt("A01", "S1"));
    fc.assert(
      fc.property(whole, fc.array(damage, { maxLength: 6 }), (message, harms) => {
        const text = harms.reduce((before, { at, cut, put }) => {
          const from = at % before.length;
          return before.slice(0, from) + put + before.slice(from + cut);
        }, message);
        const reading = read(text);
        const ack = acknowledgment(reading, NOW, true)!;
        expect(msaOf(ack)[0]).toMatch(reading.fault ? /^[AC][ER]$/ : /^[AC]A$/);
        expect(PERSONAL.filter((each) => ack.includes(each))).toEqual([]);
      }),
      { seed: 22, numRuns: 500 },
    );
  });
});

test.each([
  ["", "", "AA", "AR"],
  ["AL", "NE", "CA", "CR"],
  ["NE", "AL", "AA", "AR"],
  ["ER", "NE", undefined, "CR"],
  ["SU", "NE", "CA", undefined],
  ["NE", "NE", undefined, undefined],
])("MSH-15 %j and MSH-16 %j are answered %j, or %j", (accept, application, good, bad) => {
  const codeFor = (processing: string, always = false) => {
    const message = siu("S12", "A1", { msh: { 11: processing, 15: accept, 16: application } });
    return msaOf(acknowledgment(read(message), NOW, always))[0];
  };
  expect([codeFor("P"), codeFor("T")]).toEqual([good, bad]);
  expect(codeFor("P", true)).toBe(good ?? "AA");
});

describe.skipIf(!process.env.PUBLIC_DATA)("other people's samples", () => {
  const sample = (name: string) =>
    read(readFileSync(join(process.env.PUBLIC_DATA!, "hl7", `${name}.hl7`)), { timezone: "UTC" });
  const fhir = ["36996", "2021-09-24T09:30+02:15", 50, "055", "ara"] as const;

  test.each([
    ["FHIR-Converter-SIU-S12-01", "book", ...fhir],
    ["FHIR-Converter-SIU-S12-02", "book", "36996", "2021-08-18T11:30+02:15", 60, "LabUnit101", "ara"],
    ["FHIR-Converter-SIU-S13-01", "move", ...fhir],
    ["FHIR-Converter-SIU-S14-01", "change", ...fhir],
    ["FHIR-Converter-SIU-S15-01", "cancel", ...fhir],
    ["FHIR-Converter-SIU-S17-01", "cancel", ...fhir],
    ["FHIR-Converter-SIU-S26-01", "no-show", ...fhir],
    ["cosyte-hl7-siu-s12-appointment", "book", "FILLER-Q-001", "2026-05-01T09:00Z", 30, "CLINrm", null],
    ["rethinkhealth-hl7v2-siu-s12-schedule", "book", "APT001", "2026-03-25T14:00Z", 30, "CARDIO", null],
    ["rethinkhealth-hl7v2-siu_s12", "book", "13030", "2019-04-23T14:00Z", 15, "MainOffi", null],
  ])("%s", (name, act, reference, start, minutes, place, language) => {
    const news = { act, reference, place, language, slot: { start: Date.parse(start), minutes } };
    expect(sample(name)).toMatchObject({ fault: null, news });
  });

  test.each([
    ["cosyte-hl7-siu-s12", "APPT-S12-001"],
    ["balneario-hl7v2-siu_s14", "2"],
  ])("%s has no start in a standard field, and none is guessed", (name, reference) => {
    expect(sample(name).news).toMatchObject({ reference, slot: null });
  });

  test.each([
    ["a01", "admit", "PREOP", null],
    ["a02", "change", "IN1", null],
    ["a03", "discharge", "IN1", Date.parse("2005-01-12T15:20Z")],
    ["a08", "change", "PREOP", null],
  ])("the %s", (event, act, place, dischargedAt) => {
    const admittedAt = Date.parse("2005-01-10T04:52:53Z");
    const news = { act, reference: "40007716", place, doubt: "unknown", admittedAt, dischargedAt };
    expect(sample(`hl7-parser-sample_adt_${event}`)).toMatchObject({ fault: null, news });
  });
});
