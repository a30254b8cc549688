// Each kind of term, as different agencies write it. A row is judged by what it bills.
import { describe, expect, test } from "vitest";
import { ratesOn } from "../../src/domain/rate.ts";
import { toRows } from "../../src/files/rows.ts";
import { writeCsv, writeXlsx } from "../../src/files/write-table.ts";
import { moment, priced } from "../desk/day/billing.ts";
import { read, refusal, shown, workbook } from "./reading.ts";

type Cells = Record<string, string | number>;

const ON_SITE = { Vendor: "Tallgrass", Modality: "On-site", Languages: "Somali" };
const BY_PHONE = { Vendor: "Farline", Modality: "OPI", Languages: "spoken" };
const WEEKDAYS = { "Business Hours": "Mon-Fri 8am-5pm" };
/** $60 an hour, for at least two. */
const USUAL = { ...ON_SITE, "Hourly Rate": 60, "Minimum Hours": 2, ...WEEKDAYS };

const TUESDAY = "2027-01-12 10:00";
const EVENING = "2027-01-12 18:00";
const SATURDAY = "2027-01-16 10:00";
const HOLIDAY = "2027-01-18 10:00";

function sheet(...rows: Cells[]): string[] {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells: unknown[]) => cells.map((cell) => `"${cell ?? ""}"`).join(",");
  return [line(columns), ...rows.map((row) => line(columns.map((column) => row[column])))];
}

/** Every row that is read must also come back unchanged from an export. */
function ratesOf(...rows: Cells[]) {
  const { records } = read("rates", sheet(...rows));
  expect(read("rates", writeCsv({ name: "rates", ...toRows("rates", records) })).records).toEqual(records);
  return records;
}

function bill(row: Cells, start = TUESDAY, minutes = 60, orderedAt?: string): number {
  return (
    priced(ratesOf(row)[0]!, moment(start), minutes, orderedAt ? moment(orderedAt) : undefined).cents / 100
  );
}

const named = (cells: Cells) => JSON.stringify(cells);
const each = (...rows: Cells[]) => test.each(rows.map((cells) => [named(cells), cells] as const));

describe("a price and its unit", () => {
  each(
    { Rate: "$60/hr" },
    { Price: "60.00 USD per hour" },
    { "Rate ($/hr)": 60 },
    { "Cost (hourly)": "$ 60,00" },
    { Rate: 60, UOM: "HR" },
    { "Base Rate": 60, "Billing Unit": "Hourly" },
    { "Standard Rate": "$1 a minute" },
    { "Rate per 15 min": 15 },
    { Rate: 30, Per: "half hour" },
    { HOURLY_RATE: 60, "Rate per Minute": 0 },
    { "Business Hours Rate": 60 },
  )("%s bills 90 minutes at $60 an hour", (_, cells) => {
    expect(bill({ ...ON_SITE, ...cells }, TUESDAY, 90)).toBe(90);
  });

  each(
    { Rate: 220, Unit: "per half day (4 hours)" },
    { Rate: "$220 per 4 hours" },
    { Rate: "$220 / half-day (up to 4 hrs)" },
    { "Half-Day Rate (4 hours)": 220 },
    { "Half Day Rate": 220, Unit: "4 hours" },
    { Price: 220, Basis: "per visit, up to 240 min" },
  )("%s is sold whole", (_, cells) => {
    const bills = [60, 240, 241].map((minutes) => bill({ ...ON_SITE, ...cells }, TUESDAY, minutes));
    expect(bills).toEqual([220, 220, 2 * 220]);
  });

  test("a half day with an increment runs over by the step, in proportion", () => {
    expect(bill({ ...ON_SITE, Rate: "$220 per 4 hours", Increment: "1 hour" }, TUESDAY, 250)).toBe(220 + 55);
  });

  each(
    { Rate: "$60/hr (2 hr min)" },
    { "Hourly Rate (2-hour minimum)": 60 },
    { "Hourly Rate": 60, Minimum: "2 hrs" },
    { "Hourly Rate": 60, Minimum: "2 hour minimum" },
    { "Hourly Rate": 60, "Min Minutes (rounded up)": 120 },
    { "Hourly Rate": 60, "Minimum Time (decimal hours)": 2 },
    { "Hourly Rate": 60, "Minimum (hours)": 2 },
    { "Hourly Rate": 60, "Min. Billable Hours": 2 },
    { "Hourly Rate": 60, "Minimum Minutes": "2:00" },
    { "Hourly Rate": 60, "Minimum Booking": "two hours" },
  )("%s has a minimum of two hours", (_, cells) => {
    expect(bill({ ...ON_SITE, ...cells })).toBe(120);
  });

  each(
    { "First 2 Hours": 130, "Each Additional Hour": 55 },
    { "Hourly Rate": 55, "Minimum Hours": 2, "Minimum Charge": "$130" },
    { "Hourly Rate": 55, "Minimum Fee": "$130 for 2 hours" },
  )("%s prices its first hours apart", (_, cells) => {
    expect([60, 180].map((minutes) => bill({ ...ON_SITE, ...cells }, TUESDAY, minutes))).toEqual([
      130,
      130 + 55,
    ]);
  });

  test("a minimum charge with no length is the least that is billed", () => {
    const row = { ...ON_SITE, "Hourly Rate": 60, "Minimum Charge": 90 };
    expect([60, 120].map((minutes) => bill(row, TUESDAY, minutes))).toEqual([90, 120]);
  });

  test("visits and calls may each have a column for their minimum", () => {
    const rates = ratesOf(USUAL, { ...BY_PHONE, "Per Minute": 1, "Minimum Minutes": 10 });
    expect(rates.map(({ minimumMinutes }) => minimumMinutes)).toEqual([120, 10]);
  });
});

describe("a call", () => {
  each(
    { "Rate per Minute": 1.5, "Minimum Minutes": 10, "Billing Increment": 5 },
    { Rate: "$1.50/min", "Minimum Call Length": "10 min", Rounding: "5 minutes" },
    { Rate: "$90 per hour, 10 minute minimum", "Increment (min)": 5 },
  )("%s has a minimum and a step", (_, cells) => {
    expect([4, 17].map((minutes) => bill({ ...BY_PHONE, ...cells }, TUESDAY, minutes))).toEqual([15, 30]);
  });

  each(
    { "After-Hours Rate": 1.6 },
    { "After-Hours Rate": 96 },
    { "After Hours": "+$0.50/min" },
    { "Nights & Weekends (per minute)": "$1.60" },
    { "After-hours surcharge per minute": 0.5 },
  )("%s is $1.60 a minute in the evening", (_, cells) => {
    const row = { ...BY_PHONE, "Per Minute": 1.1, ...WEEKDAYS, ...cells };
    expect([bill(row, TUESDAY, 20), bill(row, EVENING, 20)]).toEqual([22, 32]);
  });

  test("has its service fee, but no trip, and the import says so", () => {
    const row = { ...BY_PHONE, "Per Minute": 1, "Connection Fee": 2.5, "Trip Fee": 20 };
    expect(bill(row, TUESDAY, 10)).toBe(12.5);
    expect(read("rates", sheet(row)).warnings).toHaveLength(1);
  });
});

describe("a premium", () => {
  each(
    { "After Hours": 75 },
    { "After Hours ($)": "7.5E+01" },
    { "After Hours": "+$15/hr" },
    { "After Hours": "plus $15 an hour" },
    { "After-Hours Rate": "+15" },
    { "After Hours (add per hour)": 15 },
    { "After-Hours Differential": "$15.00" },
    { "Off-Hours Surcharge ($/hr)": 15 },
    { "After-Hours Premium Rate": 75 },
    { "After Hours %": 25 },
    { "After-Hours Premium": "25%" },
    { "Out of Hours Uplift (%)": 25 },
    { "After Hours": "125% of base rate" },
    { "After-Hours Rate": "125%" },
    { "After Hours": "1.25x" },
    { "After Hours": "×1,25" },
    { "After-Hours Multiplier": 1.25 },
    { "Evenings/Weekends": 75 },
    { "Non-Business Hours Rate": 75 },
    { "After Hours (5pm-8am)": 75 },
    { "After-Hours Fee": "$30 per appointment" },
    { "Evening Rate (5pm-10pm)": 75 },
    { "Evening Rate": 75, "Evening Hours": "Mon-Fri 17:00-22:00" },
  )("%s makes two evening hours $150", (_, cells) => {
    expect([bill({ ...USUAL, ...cells }), bill({ ...USUAL, ...cells }, EVENING)]).toEqual([120, 150]);
  });

  test("may be in words, or a workbook's percentage", () => {
    expect(bill({ ...USUAL, "After Hours": "Time and a half" }, EVENING)).toBe(180);
    const rows = [
      [...Object.keys(USUAL), "After Hours"],
      [...Object.values(USUAL), shown(0.25, "0%")],
    ];
    const [rate] = read("rates", workbook({ Rates: rows })).records;
    expect(priced(rate!, moment(EVENING), 60).cents).toBe(15_000);
  });

  test("each band has its own price, even one below the off-hours rate", () => {
    const row = {
      ...USUAL,
      "After Hours": 90,
      "Weekend Rate": 80,
      "Overnight (10pm-6am)": "2x",
      "Holiday Rate": 110,
      Holidays: "Federal holidays",
    };
    const starts = [EVENING, SATURDAY, "2027-01-12 23:00", "2027-01-16 05:00", HOLIDAY];
    expect(starts.map((start) => bill(row, start) / 2)).toEqual([90, 80, 120, 120, 110]);
  });

  test("a whole rate that the regular price has passed never applies, and gets a warning", () => {
    const row = { ...USUAL, "After-Hours Rate": 55 };
    expect([bill(row, EVENING), read("rates", sheet(row)).warnings.length]).toEqual([120, 1]);
  });

  test("Saturday and Sunday may differ", () => {
    const row = { ...USUAL, "Sat Rate": 75, "Sunday/Holiday Rate": 90, Holidays: "US federal" };
    expect([SATURDAY, "2027-01-17 10:00", HOLIDAY].map((start) => bill(row, start) / 2)).toEqual([
      75, 90, 90,
    ]);
  });

  test("one column may price weekends and holidays", () => {
    const row = { ...USUAL, "Weekend/Holiday Rate": 100, Holidays: "MLK Day" };
    expect([EVENING, SATURDAY, HOLIDAY].map((start) => bill(row, start))).toEqual([120, 200, 200]);
  });

  test.each([
    ["Split by time worked", 60 + 80],
    ["Prorated", 60 + 80],
    ["Rate at start time", 2 * 60],
    ["", 2 * 60],
  ])("16:00 to 18:00, billed as %j", (how, total) => {
    expect(bill({ ...USUAL, "After Hours": 80, "Billing Rule": how }, "2027-01-12 16:00", 120)).toBe(total);
  });

  test("a column of splits is known by its cells", () => {
    const row = { ...USUAL, "After Hours": 80, "When a visit crosses 5pm": "Split" };
    expect(bill(row, "2027-01-12 16:00", 120)).toBe(60 + 80);
  });

  test.each([
    ["", 2 * 80],
    ["yes", 2 * (60 + 15 + 20)],
  ])("short notice in the evening, where stacking is %j", (stack, total) => {
    const row = {
      ...USUAL,
      "After Hours": "+$15/hr",
      "Rush (<24 hrs)": "+$20/hr",
      "Surcharges Stack": stack,
    };
    expect(bill(row, EVENING, 60, TUESDAY)).toBe(total);
  });
});

describe("holidays", () => {
  const on = (Holidays: string, date: string) =>
    bill({ ...USUAL, Holiday: "2x", Holidays }, `${date} 10:00`) === 240;

  test.each([
    ["US federal", "2027-10-11", true],
    ["US federal", "2027-07-05", true],
    ["US federal", "2027-11-26", false],
    ["Federal + day after Thanksgiving", "2027-11-26", true],
    ["US federal except Columbus Day and Veterans Day", "2027-10-11", false],
    ["New Year's, Memorial Day, July 4th, Labor Day, Thanksgiving and Christmas", "2027-09-06", true],
    ["New Year's, Memorial Day, July 4th, Labor Day, Thanksgiving and Christmas", "2027-01-18", false],
    ["1/18/2027, 3/26/2027", "2027-03-26", true],
    ["Jan 18, 2027; Christmas Eve", "2027-01-18", true],
    ["Jan 1, Mar 2, Dec 25", "2028-03-02", true],
    ["Founders' Day = 03-02", "2028-03-02", true],
  ])("%s, on %s: %s", (list, date, isHoliday) => {
    expect(on(list, date)).toBe(isHoliday);
  });

  test("may be named in the heading of their rate", () => {
    expect(bill({ ...USUAL, "Federal Holiday Rate": 90 }, HOLIDAY)).toBe(180);
  });

  test("are off-hours if they have no price of their own", () => {
    expect(bill({ ...USUAL, "After Hours": 80, Holidays: "US federal" }, HOLIDAY)).toBe(160);
  });
});

describe("notice", () => {
  /** The last moment to order for the regular price, and the next minute. */
  function expectDeadline(cells: Cells, start: string, deadline: string) {
    const [rate] = ratesOf({ ...USUAL, ...cells });
    const bills = [0, 60_000].map(
      (later) => priced(rate!, moment(start), 60, moment(deadline) + later).cents,
    );
    expect(bills).toEqual([12_000, 18_000]);
  }

  each(
    { "Notice (days)": 2, "Rush Rate": 90 },
    { "Notice Days": 2, "Rush Rate": "1.5x" },
    { Notice: "2 days", "Short Notice Surcharge": "50%" },
    { "Notice Hours": "2 calendar days", "Rush Rate": 90 },
    { "Lead Time": "48 hrs", "Rush Fee (flat)": 60 },
    { "Rush Window (hours)": 48, "Last-Minute Rate": 90 },
    { "Advance Notice Required": "48 hours' notice", "Rush Rate": 90 },
    { "Rush Rate (<48 hrs)": 90 },
    { "Rush Rate": "$90/hr with less than two days notice" },
    { Notice: "48:00", "Rush Rate": 90 },
  )("%s is 48 hours", (_, cells) => expectDeadline(cells, TUESDAY, "2027-01-10 10:00"));

  each(
    { Notice: "2 business days", "Rush Rate": 90 },
    { "Notice (working days)": 2, "Rush Rate": 90 },
    { "Rush Rate (under 2 business days)": 90 },
    { "Notice (business hours)": 18, "Rush Rate": 90 },
    { Notice: "18 business hrs", "Rush Rate": 90 },
  )("%s passes over the weekend and a holiday", (_, cells) => {
    expectDeadline(cells, TUESDAY, "2027-01-08 10:00");
    expectDeadline({ ...cells, Holidays: "US federal" }, "2027-01-19 10:00", "2027-01-14 10:00");
  });

  each(
    { "Cancellation Notice (business days)": 1, "Cancel Percent": 50 },
    { "Cancellation Window": "1 business day", "Late Cancellation Fee": "50%" },
    { "Cancellation Policy": "50% within one business day" },
    { "Late Cancel % (<9 business hours)": 50 },
  )("%s is free until Friday", (_, cells) => {
    const { feeAt } = priced(ratesOf({ ...USUAL, ...cells })[0]!, moment("2027-01-11 10:00"), 120);
    expect(["2027-01-08 10:00", "2027-01-08 10:01"].map((now) => feeAt(moment(now)))).toEqual([0, 6000]);
  });
});

describe("a cancellation", () => {
  /** For three hours at $60, with 72, 36 and 12 hours' notice. */
  function fees(cells: Cells) {
    const { feeAt } = priced(ratesOf({ ...USUAL, ...cells })[0]!, moment(TUESDAY), 180);
    return [72, 36, 12].map((hours) => feeAt(moment(TUESDAY) - hours * 3_600_000) / 100);
  }

  each(
    { "Cancel <48h": "50%", "Cancel <24h": "100%" },
    { "Cancel <24 hrs": "Full fee", "Cancel 24-48 hrs": "50%", "No Show": "100%" },
    { "Cancellation Policy": "50% within 48 hours, billed in full under 24 hours" },
  )("%s has two tiers", (_, cells) => expect(fees(cells)).toEqual([0, 90, 180]));

  each(
    { "Cancellation Notice": 24, "Cancellation Fee": "$120 flat" },
    { "Cancellation Notice": 24, "Cancellation Fee ($)": 120 },
    { "Cancellation Notice": "1 day", "Cancellation Fee": "2 hour minimum" },
    { "Late Cancellation Charge (<24 hrs)": "2 hours" },
  )("%s is a fixed sum", (_, cells) => expect(fees(cells)).toEqual([0, 0, 120]));
});

describe("travel", () => {
  each(
    { "Mileage Rate": 0.7, "Round-Trip Miles": 40 },
    { Mileage: "70 cents a mile", Miles: 40 },
    { "Travel Time Billed At": "half the hourly rate", "Travel Minutes": 56 },
    { Mileage: "$0.70/mile", Miles: "40 mi" },
    { "Travel Charge (per mile)": ".70", "Distance (miles)": 40 },
    { "Trip Fee": "$0.70 per mile", "Billable Miles": 40 },
    { "Rate per Mile": 0.5, Miles: 40, Parking: 8 },
    { "Travel Time Rate": 42, "Round-Trip Minutes": 40 },
    { "Travel Fee": "$28/hr", "Travel Time": "1 hour" },
    { "Travel Rate": "50%", "Travel Time (hrs)": 0.5, "Admin Fee": 13 },
    { "Trip Charge": "$28 flat", Mileage: "Included", Parking: "None" },
  )("%s adds $28", (_, cells) => {
    expect(bill({ ...USUAL, ...cells })).toBe(148);
  });
});

describe("dates", () => {
  const pricesOn = (rows: Cells[], ...dates: string[]) => {
    const rates = ratesOf(...rows.map((row) => ({ ...ON_SITE, ...row })));
    return dates.map((date) => ratesOn(rates, date).map(({ price }) => price.amount / 100));
  };
  const DAYS = ["2025-12-31", "2026-01-01", "2026-12-31", "2027-01-01"];

  test.each<Cells[]>([
    [
      { Hourly: 66, "Valid From": "2027-01-01", "Valid To": "12/31/9999" },
      { Hourly: 60, "Valid From": "2026-01-01", "Valid To": "2026-12-31" },
    ],
    [
      { Hourly: 60, Effective: "1-Jan-2026" },
      { Hourly: 66, Effective: "1-Jan-2027" },
    ],
    [
      { Hourly: 60, "Contract Term": "1/1/2026 - 12/31/2026" },
      { Hourly: 66, "Contract Term": "1/1/2027 to 12/31/2027" },
    ],
    [
      { Hourly: 60, "Start Date": "01/01/2026", "End Date": "31/12/2026" },
      { Hourly: 66, "Start Date": "01/01/2027", "End Date": "Evergreen" },
    ],
  ])("%j then %j", (...rows) => {
    expect(pricesOn(rows, ...DAYS)).toEqual([[], [60], [60], [66]]);
  });

  test("a rate that has given way does not come back, and gives way only in the languages of the next", () => {
    const rows = [
      { Hourly: 60, Languages: "Somali; Hmong" },
      { Hourly: 66, From: "2027-01-01", Until: "2027-12-31" },
    ];
    const rates = ratesOf(...rows.map((row) => ({ ...ON_SITE, ...row })));
    expect(ratesOn(rates, "2028-01-01")).toMatchObject([{ languages: ["hmn"] }]);
  });

  test("a row that is not active is skipped", () => {
    expect(read("rates", sheet({ ...USUAL, Active: "No" }))).toMatchObject({ records: [], skipped: 1 });
  });

  test("rows whose dates overlap are refused", () => {
    const rows = [
      { ...USUAL, From: "2026-01-01", Until: "2027-01-01" },
      { ...USUAL, From: "2027-01-01" },
    ];
    expect(refusal("rates", sheet(...rows))[1]).toMatch(/^row 3/);
  });
});

describe("what cannot be priced is refused, by the name of its column", () => {
  each(
    { "After Hours": 15 },
    { "After Hours": 1.5 },
    { "After Hours": "$15/hr" },
    { "After Hours": "100%" },
    { "After Hours %": 0.25 },
    { "After Hours": "-10%" },
    { "After Hours": "80 or 90" },
    { "After Hours": "$80 (Spanish only)" },
    { "After-Hours Fee": 25 },
    { "After Hours (6pm-6am)": 80 },
    { "After Hours (ASL)": 80 },
    { "After-Hours Minimum": 3 },
    { "Evening Rate": 80 },
    { "Holiday Rate": 120 },
    { Holidays: "Major holidays" },
    { "Rush Rate": "Call for quote" },
    { Notice: "24-48 hours" },
    { Notice: "noon the day before" },
    { "Notice (business days)": "48 hours" },
    { "Cancellation Fee": 50 },
    { "Cancellation Policy": "50% within 48 hours, 100% within 24" },
    { "Rush (<48h)": 80, "Rush (<4h)": 100 },
    { "No-Show Fee": 120 },
    { "After Hours": 80, "Minimum Charge": 150 },
    { "After-Hours Rate per Visit": 150 },
    { "Cancellation Notice": "24-48 hours" },
    { Comments: "Time and a half on weekends" },
    { Bonus: 15 },
    { "Increment (after hours)": "30 min" },
    { "Volume Discount": "5%" },
    { "Mileage Rate": 0.7 },
    { Miles: 40, Mileage: "IRS rate" },
    { Miles: 40, "Mileage Rate": 70 },
    { "Mileage Rate": 0.7, Miles: 40, "Free Miles": 20 },
    { "Trip Fee": 0.7 },
    { "Travel Time Rate": 30 },
    { Parking: "At cost" },
    { Unit: "15 minutes" },
    { "Billing Increment": 0.25 },
    { "Half-Day Rate (4 hours)": 220 },
    { "Renewal Date": "6/30/2027" },
    { "Contract End": "June" },
    { Notes: "$25 more downtown" },
  )("%s", (_, cells) => {
    expect(refusal("rates", sheet({ ...USUAL, ...cells })).join(" ")).toContain(
      Object.keys(cells).at(-1)!.slice(0, 11),
    );
  });

  each(
    { Rate: 220, Unit: "half day" },
    { Rate: "$150 per visit" },
    { Rate: "$60-$75" },
    { Rate: "$120 first 2 hours" },
    { Rate: "(60)" },
    { Rate: 1.1 },
    { "Hourly Rate": 60, Minimum: 2 },
    { "Hourly Rate (2026)": 60 },
    { "Hourly Rate": 60, Notice: "16 business hours", "Rush Rate": 90 },
  )("%s", (_, cells) => {
    expect(refusal("rates", sheet({ ...ON_SITE, ...cells }))[1]).toMatch(/^row 2/);
  });

  test("and so is a term in a title or a footnote", () => {
    const lines = ["All visits have a 2 hour minimum", ...sheet(USUAL), "* Rates rise by 25% after 5pm"];
    expect(
      refusal("rates", lines)
        .slice(1)
        .map((line) => line.slice(0, 5)),
    ).toEqual(["row 1", "row 4"]);
  });

  test("unless the office says what the column is, or that it does not matter", () => {
    const columnHeadings = { rates: { "No-Show Fee": "ignore", "Tier 2 (late)": "off-hours rate" } };
    const lines = sheet({ ...USUAL, "No-Show Fee": 120, "Tier 2 (late)": "+25%", Contact: "Ana" });
    const [rate] = read("rates", lines, { columnHeadings }).records;
    expect(priced(rate!, moment(EVENING), 60).cents).toBe(15_000);
  });
});

test("an export of every term imports again unchanged from a workbook", async () => {
  const records = ratesOf({
    ...USUAL,
    ...{ From: "2027-01-01", "After Hours": "+$15/hr", Weekend: "1.5x", Holiday: "$40 per booking" },
    ...{
      Holidays: "Christmas Eve; US federal; 3/26/2027",
      "Rush (<2 business days)": 90,
      "Billing Rule": "split",
    },
    ...{ "Mileage Rate": 0.655, Miles: 40, "Travel Rate": 30, "Travel Time": 45, Parking: 8 },
  });
  expect(read("rates", await writeXlsx([{ name: "rates", ...toRows("rates", records) }])).records).toEqual(
    records,
  );
});

describe("a roster's call-backs", () => {
  const PERSON = { ID: "E1", Name: "Ana", Type: "FT", Languages: "Spanish", "Hourly Rate": 48 };
  const callBackOf = (cells: Cells) => read("roster", sheet({ ...PERSON, ...cells })).records[0]!.callBack;

  each(
    { "Call-Back Minimum Hours": 3 },
    { "Callback Minimum": "3 hrs" },
    { "Call-Out Minimum (minutes)": 180 },
    { "Minimum Call-In Hours": 3 },
    { "Min Hours per Call-Out": 3 },
    { "Callback Min Hrs": 3 },
    { "Guaranteed Call-Back Hours": 3 },
  )("%s is three hours", (_, cells) => {
    expect(callBackOf(cells)).toEqual({ minutes: 180, coversRepeats: false });
  });

  each(
    { "Repeat Call Within Minimum": "No new minimum" },
    { "Second Call-Out": "Covered" },
    { "New Minimum for Each Call": "No" },
  )("%s has one minimum for two calls", (_, cells) => {
    expect(callBackOf(cells)).toEqual({ minutes: 0, coversRepeats: true });
  });

  each(
    { "Call-Back Minimum": 3 },
    { "Call-Back Rate": "1.5x" },
    { "Repeat Call Within Minimum": "Yes" },
  )("%s is refused", (_, cells) => {
    expect(refusal("roster", sheet({ ...PERSON, ...cells })).join(" ")).toContain(Object.keys(cells)[0]);
  });
});

test("a surcharge that does not say when it applies is refused, and is billed once it does", () => {
  const rush = { ...USUAL, "Emergency Surcharge": "20%" };
  expect(refusal("rates", sheet(rush))[1]).toContain('"notice hours"');
  expect(refusal("rates", sheet({ ...ON_SITE, Rate: "$60/hr", "After Hours": "+$15/hr" }))[1]).toContain(
    '"regular hours"',
  );
  // 2 h × $60 × 1.2
  expect(bill({ ...rush, "Emergency Notice": "1 business day" }, TUESDAY, 60, "2027-01-11 15:00")).toBe(144);
});
