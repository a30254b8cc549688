import { describe, expect, test } from "vitest";
import { pastBefore } from "../../../src/desk/demand/past.ts";
import { correct } from "../../../src/desk/live/corrections.ts";
import { settleOutcomes } from "../../../src/desk/live/served.ts";
import { RATES, VISITS, visits } from "../../clinic.ts";
import { at, BOSS, DAY } from "../../hospital.ts";
import { callLog, directorOf, LOG_HEADER, workedClinic } from "./office.ts";

const SOMALI = "14:06,Somali,12,phone,Wirevoice,";
const FRENCH = "16:30,French,20,phone,Wirevoice,21.50";
const short = (outcomes: string[]) => outcomes.map((each) => each.replace(/^C\d+/, "C")).sort();

test("a log completes the desk's call, adds one that the desk never saw, and reaches the cost", async () => {
  const office = await workedClinic();
  expect([office.cash(), office.encounter("V4")["known from"]]).toEqual([335, "assumed"]);
  await office.load("history", callLog(SOMALI, FRENCH));
  // V4 is now 12 minutes at $1, and the French call costs what the log says.
  expect(office.cash()).toBe(335 - 30 + 12 + 21.5);
  expect(office.encounter("V4")).toMatchObject({
    outcome: "phone",
    provider: "Wirevoice",
    start: `${DAY}T14:06`,
    end: `${DAY}T14:18`,
    "known from": "vendor",
    cost: 12,
  });
  expect(office.rows("encounters").at(-1)).toMatchObject({
    language: "fra",
    "known from": "vendor",
    cost: 21.5,
  });
  expect(office.report().total.requests).toBe(6);
});

test("a day on which the bot never ran gets its calls, at prices that later rates leave alone", async () => {
  const office = await directorOf({ patients: null });
  office.toFebruary();
  await office.load("history", `${LOG_HEADER}\n2027-01-03 02:10,Somali,15,OPI,"WireVoice, Inc.",`);
  await office.load("rates", RATES.replace("spoken,,1", "spoken,,3"));
  await office.load("history", `${LOG_HEADER}\n2027-01-03 09:00,Somali,10,phone,Wirevoice,`);
  expect(office.report().payees).toMatchObject([{ agency: "Wirevoice", cash: 15 * 100 + 10 * 300 }]);
});

test("every order of a list, the hospital's own record and two overlapping logs gives the same day", async () => {
  const files = {
    patients: visits(...VISITS),
    own: `time,language,minutes,type,reference\n${DAY} 09:00,Spanish,55,outpatient,MRN1\n${DAY} 14:00,Somali,12,outpatient,MRN4`,
    early: callLog("08:15,Hmong,5,phone,Wirevoice,", SOMALI),
    late: callLog(SOMALI, FRENCH),
  };
  const orders = (names: string[]): string[][] =>
    names.length < 2
      ? [names]
      : names.flatMap((name) =>
          orders(names.filter((other) => other !== name)).map((rest) => [name, ...rest]),
        );
  for (const order of orders(Object.keys(files))) {
    const office = await directorOf({ patients: null });
    office.toFebruary();
    for (const name of [...order, order[0]])
      await office.load(name === "patients" ? name : "history", files[name]);
    expect(short(office.outcomes()), order.join()).toEqual([
      "C phone vendor 21.5",
      "C phone vendor 5",
      "V1 unknown assumed 0",
      "V2 unknown assumed 0",
      "V3 unknown assumed 0",
      "V4 phone vendor 12",
    ]);
    // The forecast has V1 from the hospital's record, and the three calls.
    expect(pastBefore(office.desk, "2027-01-20").encounters).toHaveLength(4);
  }
});

describe("a later log of the same vendor", () => {
  test("changes a call in place, and gives one that it drops back to the desk", async () => {
    const office = await workedClinic();
    const first = "08:15,Hmong,5,phone,Wirevoice,";
    await office.load("history", callLog(first, SOMALI, FRENCH));
    const { ticket } = office.rows("encounters").at(-1);
    const result = await office.load("history", callLog(first, "16:30,French,18,phone,Wirevoice,19"));
    expect(result).toMatchObject({ added: 0, changed: 1, removed: 1 });
    expect([office.encounter(ticket).cost, office.encounter("V4")["known from"]]).toEqual([19, "assumed"]);
    expect(office.cash()).toBe(335 + 5 + 19);
  });

  test("is refused if it is only a part, and leaves other vendors and modes alone", async () => {
    const office = await workedClinic();
    const calls = [7, 8, 9, 10, 11].map((hour) => `${hour}:00,French,10,phone,Wirevoice,`);
    await office.load("history", callLog(...calls));
    await expect(office.load("history", callLog(calls[0], calls[4]))).rejects.toThrow(
      "remove 3 of the 5 calls",
    );
    await office.load(
      "history",
      callLog("07:00,French,4,phone,Polyglot,6", "11:30,French,4,phone,Polyglot,6"),
    );
    await office.load(
      "history",
      callLog("06:00,French,4,video,Wirevoice,8", "12:00,French,4,video,Wirevoice,8"),
    );
    expect(office.cash()).toBe(335 + 50 + 12 + 16);
  });

  test.each([
    ["Wirevoise", 'looks like "Wirevoice"'],
    ["WV Telephonic", 'already in the log of "Wirevoice"'],
  ])("is refused under the name %s", async (name, message) => {
    const office = await workedClinic();
    await office.load("history", callLog(SOMALI, FRENCH));
    await expect(
      office.load("history", callLog(SOMALI, FRENCH).replaceAll("Wirevoice", name)),
    ).rejects.toThrow(message);
  });

  test("is the same log without its provider, or under the vendor's former name", async () => {
    const office = await workedClinic();
    await office.load("history", callLog(SOMALI, FRENCH).replaceAll("Wirevoice", ""));
    await office.load("history", callLog(SOMALI, FRENCH));
    await office.load("rates", RATES.replace("Wirevoice", "Wirevoice Global"));
    expect(await office.load("history", callLog(SOMALI, FRENCH))).toMatchObject({
      added: 0,
      changed: 0,
      removed: 0,
    });
    expect([office.cash(), office.encounter("V4").provider]).toEqual([338.5, "Wirevoice Global"]);
  });
});

test("a call that only its reference tied to a visit stays that visit's after the purge", async () => {
  const office = await workedClinic();
  const log = `${LOG_HEADER},type,reference\n${DAY} 16:00,Somali,12,phone,Wirevoice,,outpatient,MRN4`;
  await office.load("history", log);
  const before = office.outcomes();
  expect(before).toContain("V4 phone vendor 12");
  office.purge();
  await office.load("history", log);
  expect(office.outcomes()).toEqual(before);
  office.purge();
  await office.load("history", callLog(FRENCH));
  expect(short(office.outcomes())).toEqual(short([...before, "C phone vendor 21.5"]));
});

describe.each(["before", "after"])("what a manager says %s the log", (when) => {
  async function inOrder(say: (office) => void) {
    const office = await workedClinic();
    office.outcomes();
    if (when === "before") say(office);
    await office.load("history", callLog("14:06,Somali,12,phone,Wirevoice,14"));
    if (when === "after") say(office);
    return office;
  }

  test("stands, and the call is then someone else's", async () => {
    const office = await inOrder(({ desk }) =>
      settleOutcomes(desk, BOSS, DAY, [{ ticket: "V4", outcome: "companion" }]),
    );
    expect(short(office.outcomes())).toEqual(
      expect.arrayContaining(["V4 companion desk 0", "C phone vendor 14"]),
    );
  });

  test("keeps its times, and the call costs what the vendor charged", async () => {
    const office = await inOrder(({ desk, idOf }) =>
      correct(desk, BOSS, idOf("V4"), { outcome: "remote", start: at("14:05"), end: at("14:25") }),
    );
    expect(office.encounter("V4")).toMatchObject({ "known from": "desk", end: `${DAY}T14:25`, cost: 14 });
    expect(office.rows("encounters")).toHaveLength(5);
  });
});

test("a call beside a session in person is another patient's", async () => {
  const office = await workedClinic();
  await office.load("history", callLog("10:02,Somali,9,phone,Wirevoice,"));
  expect(short(office.outcomes())).toEqual(
    expect.arrayContaining(["V2 in-person assumed 120", "C phone vendor 9"]),
  );
});

test("a call from another of the hospital's places does not show that a visit was served", async () => {
  const office = await directorOf();
  office.toFebruary();
  const calls = [
    `${DAY} 09:05,Spanish,7,phone,Wirevoice,,ED`,
    `${DAY} 14:05,Somali,8,phone,Wirevoice,,CARD-2`,
  ];
  await office.load("history", [`${LOG_HEADER},location`, ...calls].join("\n"));
  expect(short(office.outcomes())).toEqual(
    expect.arrayContaining(["V1 unknown assumed 0", "C phone vendor 7", "V4 phone vendor 8"]),
  );
});

test("a call with no price warns, and is priced once its log comes again after the rates", async () => {
  const office = await workedClinic();
  const log = callLog("16:00,ASL,10,video,Signline,");
  expect((await office.load("history", log)).warnings.join()).toContain("no amount and no rate");
  await office.load("rates", `${RATES}Signline,video,American Sign Language,,2.5,,,,,,,,,\n`);
  expect(office.cash()).toBe(335);
  await office.load("history", log);
  expect(office.cash()).toBe(335 + 25);
});

test("a vendor's own headings are read, with the line's total as its amount", async () => {
  const office = await workedClinic();
  await office.load(
    "history",
    "Call Date,Call Time,Language,Call Duration,Rate,Connection Fee,Total Charge\n1/12/2027,2:06 PM,Somali,12,$1.00,$0.50,$12.50",
  );
  expect(office.encounter("V4")).toMatchObject({ "known from": "vendor", provider: "Wirevoice", cost: 12.5 });
});

test("a row with no mode does not turn a log into a file that replaces the hospital's own record", async () => {
  const office = await workedClinic();
  await office.load("history", `time,language,minutes\n${DAY} 16:10,Hmong,40`);
  await office.load("history", callLog("16:00,French,4,phone,Polyglot,6", "17:00,French,4,,Polyglot,6"));
  expect([office.rows("history").length, office.cash()]).toEqual([3, 335 + 12]);
});

test("a hospital's record keeps no doctor's name as a provider, and adds nothing to the cost", async () => {
  const office = await workedClinic();
  await office.load("history", `time,language,minutes,provider\n${DAY} 16:00,French,10,Dr. Lee`);
  expect([office.rows("history")[0].provider, office.cash()]).toEqual([null, 335]);
});
