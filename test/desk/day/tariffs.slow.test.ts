// Random contracts, priced by the desk and by walking the wall clock a minute at a time.
import fc from "fast-check";
import { expect, test } from "vitest";
import { sum } from "../../../src/domain/lists.ts";
import { read } from "../../files/reading.ts";
import { moment, priced, ZONE } from "./billing.ts";

const MINUTE = 60_000;
/** The clocks go forward on March 14. */
const FIRST_DAY = moment("2027-03-08 00:00");
const HOLIDAYS = ["2027-03-09", "2027-03-15"];

const wall = new Intl.DateTimeFormat("sv", { timeZone: ZONE, dateStyle: "short", timeStyle: "short" });
const hours = new Map<number, { isHoliday: boolean; isWeekend: boolean; hour: number }>();

function clockAt(instant: number) {
  const key = Math.floor(instant / (60 * MINUTE));
  if (!hours.has(key)) {
    const [date = "", time = ""] = wall.format(instant).split(" ");
    const isWeekend = new Date(date).getUTCDay() % 6 === 0;
    hours.set(key, { isHoliday: HOLIDAYS.includes(date), isWeekend, hour: Number(time.slice(0, 2)) });
  }
  return hours.get(key)!;
}

/** A way to write a rise, with the cents an hour that it makes of the regular ones. */
const rise = fc.option(
  fc.oneof(
    fc.integer({ min: 100, max: 160 }).map((n) => ({ cell: `${n}`, of: () => 100 * n })),
    fc.integer({ min: 1, max: 40 }).map((n) => ({ cell: `+$${n}/hr`, of: (base) => base + 100 * n })),
    fc.integer({ min: 5, max: 95 }).map((n) => ({ cell: `${n}%`, of: (base) => base * (1 + n / 100) })),
    fc.constantFrom(1.25, 1.5, 2).map((n) => ({ cell: `${n}x`, of: (base) => base * n })),
  ),
  { freq: 3 },
);

const cases = fc.record({
  isCall: fc.boolean(),
  base: fc.integer({ min: 3000, max: 9999 }),
  minimum: fc.constantFrom(0, 10, 120),
  step: fc.constantFrom(0, 5, 15, 60),
  opens: fc.integer({ min: 6, max: 9 }),
  closes: fc.integer({ min: 15, max: 19 }),
  rises: fc.record({ offHours: rise, night: rise, weekend: rise, holiday: rise, rush: rise }),
  split: fc.boolean(),
  stacks: fc.boolean(),
  notice: fc.record({
    count: fc.integer({ min: 1, max: 3 }),
    kind: fc.constantFrom("days", "business days", "business hours"),
  }),
  miles: fc.integer({ min: 0, max: 60 }),
  start: fc.integer({ min: 0, max: 9 * 96 }).map((quarters) => FIRST_DAY + 15 * MINUTE * quarters),
  minutes: fc.integer({ min: 1, max: 600 }),
  ahead: fc.integer({ min: 0, max: 5 * 96 }).map((quarters) => 15 * quarters),
});

test("a bill is the sum of its minutes and its fees, and its lines add up to it", () => {
  const property = fc.property(cases, (terms) => {
    const {
      isCall,
      base,
      minimum,
      step,
      opens,
      closes,
      rises,
      split,
      stacks,
      notice,
      miles,
      start,
      minutes,
      ahead,
    } = terms;
    const count = notice.kind === "business hours" ? 7 * notice.count : notice.count;
    const row = {
      agency: "A",
      mode: isCall ? "video" : "on-site",
      languages: "Somali",
      "hourly rate": (base / 100).toFixed(2),
      "minimum minutes": minimum,
      "increment minutes": step,
      "regular hours": `Mon-Fri 0${opens}:00-${closes}:00`,
      "off-hours rate": rises.offHours?.cell,
      "night rate": rises.night?.cell,
      "night hours": "22:00-05:00",
      "weekend rate": rises.weekend?.cell,
      "holiday rate": rises.holiday?.cell,
      holidays: HOLIDAYS.join("; "),
      "short-notice rate": rises.rush?.cell,
      "notice hours": `${count} ${notice.kind}`,
      "cancel hours": `${count} ${notice.kind}`,
      "off-hours billing": split ? "split" : "start",
      "premiums stack": stacks ? "yes" : "no",
      "mileage rate": 0.655,
      miles,
    };
    const [rate] = read("rates", [Object.keys(row).join(), Object.values(row).join()]).records;

    const isBusinessDay = (at: number) => !clockAt(at).isHoliday && !clockAt(at).isWeekend;
    const isRegular = (at: number) =>
      isBusinessDay(at) && clockAt(at).hour >= opens && clockAt(at).hour < closes;
    const counts = { days: () => true, "business days": isBusinessDay, "business hours": isRegular }[
      notice.kind
    ];
    let given = 0;
    for (let before = 1; before <= ahead; before++) given += Number(counts(start - before * MINUTE));
    const isShort = !isCall && given < count * (notice.kind === "business hours" ? 60 : 1440);

    function hourlyAt(at: number): number {
      const { hour, isHoliday, isWeekend } = clockAt(at);
      const own = [
        isHoliday && rises.holiday,
        isWeekend && rises.weekend,
        (hour >= 22 || hour < 5) && rises.night,
      ];
      const holding = own.some(Boolean) ? own : [!isRegular(at) && rises.offHours];
      const timed = Math.max(base, ...holding.map((each) => (each ? each.of(base) : 0)));
      const rush = isShort && rises.rush ? rises.rush.of(base) : base;
      return stacks ? timed + rush - base : Math.max(timed, rush);
    }
    let billed = Math.max(minimum, step ? step * Math.ceil(minutes / step) : minutes);
    let expected = isCall ? 0 : 65.5 * miles;
    while (billed-- > 0) expected += hourlyAt(split ? start + billed * MINUTE : start) / 60;

    const { cents, charges, feeAt } = priced(rate!, start, minutes, start - ahead * MINUTE);
    // Each line is rounded to the cent.
    expect(Math.abs(cents - expected)).toBeLessThanOrEqual(charges.length / 2 + 1e-6);
    expect(sum(charges.map(({ amount }) => amount))).toBe(cents);
    for (const { quantity, price, per, amount } of charges)
      expect(Math.abs((quantity * price) / per - amount)).toBeLessThanOrEqual(0.5 + 1e-6);
    expect(feeAt(start - ahead * MINUTE)).toBe(isShort ? cents : 0);
  });
  fc.assert(property, { seed: 18, numRuns: 400 });
});
