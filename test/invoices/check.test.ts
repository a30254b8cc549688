import { describe, expect, test } from "vitest";
import { reviewInvoices } from "../../src/desk/invoices/review.ts";
import { answerSample, orderSample } from "../../src/desk/invoices/sample.ts";
import { RATES } from "../clinic.ts";
import { at, BOSS, DAY, load } from "../hospital.ts";
import { billedClinic, HEADER } from "./office.ts";

/** A verdict, what is expected in dollars, and a question mark for a doubtful match. */
type Case = [name: string, lines: string[], verdicts: string[]];

async function check(agency: string, lines: string[], verdicts: string[]) {
  const office = await billedClinic();
  await office.bill(agency, "1", ...lines);
  expect(office.verdicts()).toEqual(verdicts);
}

describe("a booking's line", () => {
  test.each<Case>([
    [
      "is matched by id, or by time and language",
      [",120,,,B0112-1,120", "09:00,180,Spanish,,,180"],
      ["agrees 120", "agrees 180"],
    ],
    [
      "may show the time worked",
      ["10:10,45,Somali,,,120", "09:00,150,Spanish,,,180"],
      ["agrees 120", "agrees 180"],
    ],
    ["may give no length, or the agency's own number", ["10:00,,Somali,,J-5531,120"], ["agrees 120"]],
    [
      "has a wrong rate",
      ["10:00,120,Somali,,,130", "09:00,180,Spanish,,,165"],
      ["too-high 120", "too-low 180"],
    ],
    ["has a minimum that is not owed", ["10:00,120,Somali,,,180"], ["too-high 120"]],
    // 130 minutes are billed as 135: 2.25 × $60.
    [
      "is padded, and credited",
      ["10:00,150,Somali,,,150", "10:00,30,Somali,,,-30,Credit"],
      ["agrees 150", "agrees -30"],
    ],
    [
      "is padded, and half credited",
      ["10:00,150,Somali,,,150", "10:00,,Somali,,,-15,Credit"],
      ["longer 135", "agrees -15"],
    ],
    ["is padded", ["10:00,130,Somali,,,135"], ["longer 120"]],
    [
      "is there twice",
      ["10:00,120,Somali,,B0112-1,120", "10:00,120,Somali,,,120"],
      ["agrees 120", "duplicate 0"],
    ],
    ["was declined", ["13:00,120,Spanish,,,120"], ["not-ordered 0"]],
    ["was canceled in time", ["14:00,,Somali,,,60,Late cancellation"], ["not-ordered 0"]],
    ["was canceled in time, at no charge", ["14:00,,Somali,,,0,Cancelled"], ["agrees 0"]],
    ["was canceled late", ["08:00,,Somali,,,60,Late cancellation"], ["agrees 60"]],
    ["was canceled late, and billed whole", ["08:00,120,Somali,,,120"], ["too-high 60"]],
    [
      "was never ordered",
      ["10:00,120,Somali,,,120", "11:00,120,Somali,,,120"],
      ["agrees 120", "not-ordered 0"],
    ],
    ["is another agency's", ["13:00,120,ASL,,B0112-2,185"], ["not-ordered 0"]],
    ["is some way from its time", ["10:40,120,Somali,,,120"], ["agrees 120?"]],
    [
      "has another's id, copied down",
      ["10:00,120,Somali,,B0112-1,120", "09:00,180,Spanish,,B0112-1,180"],
      ["agrees 120", "agrees 180?"],
    ],
    ["comes in parts", ["09:00,120,Spanish,,,120", "11:00,60,Spanish,,,60"], ["agrees 120", "agrees 60"]],
    [
      "has extra time beneath it",
      ["10:00,120,Somali,,,120", ",30,,,,30,Overtime"],
      ["agrees 120", "longer 0"],
    ],
    [
      "has a fee that the contract lacks",
      ["10:00,120,Somali,,,120", ",,,,,14,Mileage"],
      ["agrees 120", "too-high 0"],
    ],
    [
      "is partly credited",
      ["10:00,120,Somali,,,130", "10:00,,Somali,,,(10.00),Credit"],
      ["agrees 130", "agrees -10"],
    ],
    [
      "is taken back and billed again",
      ["10:00,120,Somali,,,150", "10:00,120,Somali,,,-150", "10:00,120,Somali,,,120"],
      ["agrees 150", "agrees -150", "agrees 120"],
    ],
    ["is followed by a tax", ["10:00,120,Somali,,,120", ",,,,,8,Sales tax"], ["agrees 120", "unchecked -"]],
  ])("that %s", (_, lines, verdicts) => check("Lakes", lines, verdicts));

  test.each<Case>([
    ["inside", ["13:00,120,ASL,,,185"], ["agrees 185"]],
    ["beneath", ["13:00,120,ASL,,,160", ",,,,,25,Travel"], ["agrees 160", "agrees 25"]],
    [
      "beneath, with no description",
      ["13:00,120,ASL,,B0112-2,160", "13:00,,ASL,,B0112-2,25"],
      ["agrees 160", "agrees 25"],
    ],
    ["inside and beneath", ["13:00,120,ASL,,,185", ",,,,,25,Trip fee"], ["agrees 185", "too-high 0"]],
    [
      "twice",
      ["13:00,120,ASL,,,160", ",,,,,25,Trip fee", ",,,,,25,Trip fee"],
      ["agrees 160", "agrees 25", "duplicate 0"],
    ],
    ["too high", ["13:00,120,ASL,,,160", ",,,,,40,Trip fee"], ["agrees 160", "too-high 25"]],
    ["right, under a wrong rate", ["13:00,120,ASL,,,170", ",,,,,25,Trip fee"], ["too-high 160", "agrees 25"]],
    ["right, under padded time", ["13:00,150,ASL,,,200", ",,,,,25,Trip fee"], ["longer 160", "agrees 25"]],
    [
      "under a minimum's own line",
      ["13:00,60,ASL,,,80", ",60,,,,80,Minimum adjustment", ",,,,,25,Trip charge"],
      ["agrees 80", "agrees 80", "agrees 25"],
    ],
    ["left out", ["13:00,120,ASL,,,160"], ["too-low 185"]],
  ])("with its trip fee %s", (_, lines, verdicts) => check("Open Hands", lines, verdicts));

  test("goes by the tariff that the booking kept, and shows the arithmetic", async () => {
    const { desk, bill, review } = await billedClinic();
    await load(desk, "rates", RATES.replace("Language,80", "Language,95"));
    await bill("Open Hands", "1", "13:00,120,ASL,,,215");
    expect(review().lines).toMatchObject([
      {
        verdict: "too-high",
        overbilled: 3000,
        reason: expect.stringContaining("2 h × $80.00 + $25.00 trip fee = $185.00"),
      },
    ]);
  });

  test("for a booking that nobody confirmed is doubtful, and for a no-show is not owed", async () => {
    const { desk, clock, verdicts } = await billedClinic();
    const date = "2027-02-03";
    const [, absent] = orderSample(
      desk,
      BOSS,
      date,
      [9, 13].map((hour) => ({ agency: "Lakes", language: "Somali", from: 60 * hour, minutes: 120 })),
    );
    for (const kind of ["confirm", "no-show"] as const) answerSample(desk, BOSS, date, [absent], kind);
    clock.time = at("12:00", "2027-03-01");
    await load(
      desk,
      "invoices",
      `${HEADER}\nLakes,2,${date},09:00,120,Somali,,,120\nLakes,2,${date},13:00,120,Somali,,,120`,
    );
    expect(reviewInvoices(desk, BOSS).lines).toMatchObject([
      { verdict: "agrees", doubt: expect.stringContaining("never confirmed") },
      { verdict: "not-ordered" },
    ]);
    expect(verdicts()).toEqual([]);
  });
});

describe("a call's line", () => {
  const LOG = `time,language,minutes,mode,provider\n${DAY} 09:00,Spanish,12,phone,Wirevoice\n${DAY} 09:00,Spanish,12,phone,Wirevoice\n${DAY} 09:30,Somali,20,phone,Wirevoice`;

  test("with no record is checked for its price alone", () =>
    check(
      "Wirevoice",
      [
        "09:00,12,Spanish,phone,,12",
        "09:05,12.5,Spanish,,,13",
        "09:10,10,Somali,phone,,11",
        "09:00,12,Spanish,phone,,12",
        "11:00,5,ASL,video,,10",
      ],
      ["unchecked -", "unchecked -", "too-high 10", "duplicate 0?", "unchecked -"],
    ));

  test("is checked against the vendor's log", async () => {
    const { desk, bill, verdicts } = await billedClinic();
    await load(desk, "history", LOG);
    const twin = "09:00,12,Spanish,phone,,12";
    await bill("Wirevoice", "1", twin, twin, twin, "09:30,28,Somali,phone,,28", "15:00,9,Somali,phone,,9");
    expect(verdicts()).toEqual(["agrees 12", "agrees 12", "duplicate 0", "longer 20", "not-ordered 0"]);
  });
});

test("a line that comes again on next month's invoice is shown in both months", async () => {
  const { desk, bill, review } = await billedClinic();
  await bill("Lakes", "JAN", "10:00,120,Somali,,,120");
  const february = [
    "Lakes,FEB,2027-02-01,10:00,120,Somali,,B0112-1,120",
    "Lakes,FEB,2027-02-01,,,,,,9,Parking",
  ];
  await load(desk, "invoices", [HEADER, ...february].join("\n"));
  const again = { invoice: "FEB", verdict: "duplicate" };
  expect(review().lines).toMatchObject([{ verdict: "agrees" }, again, again]);
  expect(review({ from: "2027-02-01", to: "2027-02-28" }).lines).toMatchObject([
    { ...again, reason: expect.stringContaining("row 2 of invoice JAN") },
    again,
  ]);
});

test("a day before the desk's records, and an agency that it does not know, are unchecked", async () => {
  const { desk, verdicts } = await billedClinic();
  const lines = ["Lakes,1,2027-01-04,10:00,120,Somali,,,120", `Far Away,7,${DAY},10:00,120,Somali,,,120`];
  const { warnings } = await load(desk, "invoices", [HEADER, ...lines].join("\n"));
  expect(warnings).toEqual([expect.stringContaining("Far Away")]);
  expect(verdicts()).toEqual(["unchecked -", "unchecked -"]);
});

test("the bookings that no line covers are listed with what they should cost", async () => {
  const { bill, review } = await billedClinic();
  await bill("Lakes", "1", "10:00,120,Somali,,,120");
  expect(review().notBilled.map(({ id, expected }) => [id, expected])).toEqual([
    ["B0112-2", 18500],
    ["B0112-3", 18000],
    ["B0112-6", 6000],
  ]);
});

test("the duplicate is on the later month's invoice, whichever is imported first", async () => {
  const { desk, bill, verdicts } = await billedClinic();
  const february = [`Lakes,FEB,${DAY},10:00,120,Somali,,,120`, "Lakes,FEB,2027-02-01,10:00,120,Somali,,,120"];
  await load(desk, "invoices", [HEADER, ...february].join("\n"));
  await bill("Lakes", "JAN", "10:00,120,Somali,,,120");
  expect(verdicts()).toEqual(["duplicate 0", "agrees 120"]);
});

test("a call with no record keeps its day's price when the rates are replaced", async () => {
  const { desk, bill, verdicts } = await billedClinic();
  await load(desk, "rates", RATES.replace("spoken,,1,", "spoken,,0.85,"));
  await bill("Wirevoice", "1", "09:00,10,Arabic,phone,,10", "09:30,10,Arabic,phone,,12");
  expect(verdicts()).toEqual(["unchecked -", "too-high 10"]);
});
