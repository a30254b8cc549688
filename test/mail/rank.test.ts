import { expect, test } from "vitest";
import { billed } from "../../src/desk/day/frame.ts";
import { setBookings } from "../../src/desk/orders/book.ts";
import { asOrdered, isStanding } from "../../src/domain/booking-life.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { VISITS, visit, visits } from "../clinic.ts";
import { at, BOSS, DAY } from "../hospital.ts";
import { textOf } from "../slack/office.ts";
import { agencies, BRIDGE, CORNER, HANDS, LAKES, mailedClinic, SIGNS } from "./office.ts";

const within = (replaceWithin: number | null, more = {}) =>
  mailedClinic({ settings: { replaceWithin }, ...more });
const somali = (day) =>
  day.bookings().flatMap(({ language, agency, state }) => (language === "som" ? `${agency} ${state}` : []));

test("silence brings a reminder at half time, and then a withdrawal and the next agency, with no manager", async () => {
  const day = await within(25);
  const mentions = day.mentions();
  await day.until("17:19");
  expect(day.sentTo(LAKES)).toHaveLength(1);
  await day.until("17:20");
  await day.until("17:39");
  expect(day.sentTo(LAKES).map(({ subject }) => subject.includes("Reminder"))).toEqual([false, true]);

  await day.until("17:40");

  expect(day.lastTo(LAKES).text).toMatch(/Please cancel:\n- B0112-1/);
  // Corner is $10 cheaper, and Bridge ranks above it.
  expect(day.booking("B0112-3")).toMatchObject({
    agency: "Bridge",
    from: `${DAY}T10:00`,
    to: `${DAY}T12:00`,
  });
  expect(day.lastTo(BRIDGE).text).toContain("B0112-3");
  await day.reply(BRIDGE, "all yes");
  expect(somali(day)).toEqual(["Lakes expired", "Bridge confirmed"]);
  expect([day.pending(), day.mentions()]).toEqual([undefined, mentions]);
});

test("the time to answer runs only in the agency's hours", async () => {
  const day = await within(25);
  await day.until("18:45");
  // Bridge has 15 minutes tonight, and 25 from 07:00.
  expect(day.lastTo(BRIDGE).text).toContain("by 07:25");

  await day.until("07:24", DAY);
  expect(somali(day)).toEqual(["Lakes expired", "Bridge asked"]);
  await day.until("07:25", DAY);
  expect(somali(day)).toEqual(["Lakes expired", "Bridge expired", "Corner asked"]);
});

test.each([
  // Bridge costs $20 more than Lakes, and Corner $10.
  [20, "Bridge asked"],
  [19.99, "Corner asked"],
  [9.99, undefined],
  [null, undefined],
])("with replaceWithin at %s, a refusal brings: %s", async (limit, next) => {
  const day = await within(limit);
  await day.reply(LAKES, "B0112-1 no");

  expect(somali(day)[1]).toBe(next);
  expect(day.pending() === undefined).toBe(next !== undefined);
  expect(day.sentTo(LAKES)).toHaveLength(1);
});

test("the limit counts from what the manager approved, and not from the last agency", async () => {
  const day = await within(10);
  await day.reply(LAKES, "B0112-1 no");
  await day.reply(CORNER, "B0112-3 no");

  // Bridge is $10 over Corner, but $20 over Lakes.
  expect(somali(day)).toEqual(["Lakes declined", "Corner declined"]);
  expect(day.pending()?.offer.best.bookings.map(({ agency }) => agency)).toContain("Bridge");
});

test("a late yes is taken and its replacement withdrawn at no fee, and a yes to that is turned down", async () => {
  const day = await within(25);
  await day.until("17:40");
  const toBridge = day.lastTo(BRIDGE);

  await day.reply(LAKES, "all yes");
  expect(day.lastTo(LAKES).text).toMatch(/Please send:\n- B0112-1/);
  expect(day.lastTo(BRIDGE).text).toMatch(/Please cancel:\n- B0112-3/);
  await day.reply(toBridge, "B0112-3 yes");

  expect(somali(day)).toEqual(["Lakes confirmed", "Bridge cancelled"]);
  expect(day.booking("B0112-3").bill).toBe(0);
  expect(day.sentTo(BRIDGE).map(({ text }) => text.includes("send nobody"))).toEqual([false, true, true]);
  expect(day.pending()).toBeUndefined();
});

test("a late yes is turned down once its replacement has confirmed, and that agency is asked again if the other drops out", async () => {
  const day = await within(25);
  await day.until("17:40");
  await day.reply(BRIDGE, "all yes");

  await day.reply(day.sentTo(LAKES)[0], "all yes");
  expect(somali(day)).toEqual(["Lakes expired", "Bridge confirmed"]);
  expect(day.lastTo(LAKES).text).toContain("send nobody");

  await day.reply(BRIDGE, "B0112-3 no");
  expect(somali(day)).toEqual(["Lakes expired", "Bridge declined", "Lakes asked"]);
});

test("the withdrawn replacement's yes is taken if the first agency has changed its mind again", async () => {
  const day = await within(25);
  await day.reply(LAKES, "B0112-1 no");
  const toBridge = day.lastTo(BRIDGE);
  await day.reply(day.sentTo(LAKES)[0], "B0112-1 yes");
  await day.reply(day.sentTo(LAKES)[0], "B0112-1 no\nThanks");

  await day.reply(toBridge, "B0112-3 yes");

  expect(somali(day).filter((line) => /asked|confirmed/.test(line))).toEqual(["Bridge confirmed"]);
});

test("a late yes withdraws a replacement that a manager approved, and outdates one that she has not", async () => {
  const day = await within(null);
  await day.until("17:40");
  await day.approvePending();
  expect(somali(day)).toEqual(["Lakes expired", "Corner asked"]);
  await day.reply(LAKES, "B0112-1 yes");
  expect(somali(day)).toEqual(["Lakes confirmed", "Corner cancelled"]);

  await day.reply(HANDS, "B0112-2 no");
  expect(day.pending()).toBeDefined();
  await day.reply(HANDS, "B0112-2 yes");
  expect(day.pending()).toBeUndefined();
});

test("a late yes is taken for the patient whom its confirmed replacement leaves out", async () => {
  const day = await within(null, {
    patients: visits(...VISITS, visit("MRN5", "15:00", "ASL,Rehab,45,yes,certified")),
  });
  const { id } = day.bookings().find(({ agency }) => agency === "Open Hands");
  await day.reply(HANDS, `${id} no`);
  await day.approvePending();
  await day.reply(SIGNS, "only until 3");
  await day.manager.click(day.posted("only until 3"), "Only some hours");
  await day.manager.submit({ hours: "13:00-15:00" });

  await day.reply(HANDS, `${id} yes`);
  await day.after(2);

  const sheets = day
    .order()
    .flatMap((line) => (line["run sheet"] ? `${line.agency}: ${line["run sheet"].match(/V\d/g)}` : []));
  expect(sheets.sort()).toEqual(["Open Hands: V5", "Signs: V3"]);
});

test.each([
  ["takes its visit back while the longer hours have no answer", false, ["Open Hands: V3", "Signs: V5"]],
  ["is turned down once the longer hours are agreed", true, ["Open Hands: V3,V5"]],
])("where another booking was asked to stay on, a late yes %s", async (_, isAgreed, sheets) => {
  const day = await within(null, {
    patients: visits(...VISITS, visit("MRN5", "15:00", "ASL,Rehab,45,yes,certified")),
  });
  const [lakes, both] = bookingsOn(day.desk.db, DAY).map(({ terms }) => terms);
  const part = (from: string, to: string, ticket: string) => {
    const window = { start: at(from), end: at(to) };
    return billed({ ...both, window, spans: [window], leavesAt: window.end, sheet: [ticket] });
  };
  const order = async (...bookings) => {
    day.desk.transact(() => setBookings(day.desk, BOSS, DAY, [lakes, ...bookings]));
    await day.after(2);
  };
  await order(part("13:00", "15:00", "V3"), {
    ...part("15:00", "17:00", "V5"),
    id: "B0112-3",
    agency: "Signs",
  });
  await day.reply(HANDS, "all yes");
  const toSigns = day.lastTo(SIGNS);
  await day.reply(toSigns, "B0112-3 no");
  await order(both);
  if (isAgreed) await day.reply(HANDS, "B0112-2 yes");

  await day.reply(toSigns, "B0112-3 yes");
  await day.after(2);

  expect(
    bookingsOn(day.desk.db, DAY)
      .filter(isStanding)
      .map(asOrdered)
      .flatMap(({ agency, sheet }) => (sheet ? `${agency}: ${sheet}` : [])),
  ).toEqual(sheets);
  expect(day.lastTo(SIGNS).text.includes("send nobody")).toBe(isAgreed);
});

test("a late yes for a visit that has since been canceled is turned down", async () => {
  const day = await within(null);
  await day.reply(HANDS, "B0112-2 no");
  await day.relist(...VISITS.toSpliced(2, 1));

  await day.reply(HANDS, "B0112-2 yes");

  expect(day.states()["B0112-2"]).toBe("declined");
  expect(day.lastTo(HANDS).text).toContain("send nobody");
});

test("the next agency gets text to paste if it has no order email", async () => {
  const day = await within(25);
  await day.load("agencies", agencies().replace(BRIDGE, ""));
  await day.reply(LAKES, "B0112-1 no");

  expect(textOf(day.posted("Paste this"))).toMatch(/Bridge.*B0112-3/s);
});

test("when no agency is left, the managers get the visit, the phones and a way to book a freelancer", async () => {
  const day = await within(25);
  await day.reply(LAKES, "all yes");
  await day.reply(HANDS, "B0112-2 no");
  await day.reply(SIGNS, "B0112-3 no");
  const alert = day.posted("nobody confirmed can be there");
  expect(textOf(alert)).toMatch(/V3.*Open Hands at 555-0104 and Signs at 555-0105/s);

  await day.manager.click(alert, "Add a freelancer");
  await day.manager.submit({
    agency: "Kim Lee",
    "hourly rate": "$90",
    "minimum minutes": "120",
    "trip fee": "10",
  });

  // 2 hours at $90, and $10.
  expect(day.booking("B0112-4")).toMatchObject({
    state: "confirmed",
    interpreter: "Kim Lee",
    site: "East",
    bill: 190,
  });
  expect(day.channel("nobody confirmed can be there")).toEqual([]);

  // A new plan keeps her, though she has no rates.
  await day.relist(...VISITS, visit("MRN6", "09:00", "ASL,Cardiology,30,yes,"));
  await day.approvePending();
  await day.until("16:05", DAY);
  expect(day.encounters().find(({ ticket }) => ticket === "V3")).toMatchObject({
    outcome: "in-person",
    cost: 190,
  });
});

test("a replacement whose visit is canceled is proposed for canceling, and is passed on to nobody", async () => {
  const day = await within(25);
  await day.reply(LAKES, "B0112-1 no");
  await day.relist(...VISITS.toSpliced(1, 1));
  expect(day.pending()?.offer.best.bookings.map(({ id }) => id)).toEqual(["B0112-2"]);

  await day.reply(BRIDGE, "all no");

  expect(somali(day)).toEqual(["Lakes declined", "Bridge declined"]);
});

test("silence about a booking that a proposal would cancel brings no other agency", async () => {
  const day = await within(25);
  await day.relist(...VISITS.toSpliced(1, 1));
  await day.until("17:41");

  expect(somali(day)).toEqual(["Lakes expired"]);
});

test("an unrelated change leaves the next agency's booking alone, though a cheaper one exists", async () => {
  const day = await within(25);
  await day.reply(LAKES, "B0112-1 no");
  await day.relist(...VISITS, visit("MRN7", "15:00", "Spanish,Cardiology,30,,"));

  expect([somali(day), day.pending()]).toEqual([["Lakes declined", "Bridge asked"], undefined]);
});

test("a yes that comes after its visit was canceled does not sweep away the proposal to cancel it", async () => {
  const day = await within(25);
  await day.relist(...VISITS.toSpliced(1, 1));
  await day.reply(LAKES, "all yes");
  await day.approvePending();

  expect(somali(day)).toEqual(["Lakes cancelled"]);
});

test("a confirmed replacement whose visit is canceled is proposed for canceling", async () => {
  const day = await within(25);
  await day.reply(LAKES, "B0112-1 no");
  await day.reply(BRIDGE, "all yes");
  await day.relist(...VISITS.toSpliced(1, 1));

  expect(day.pending()?.offer.best.bookings.map(({ id }) => id)).toEqual(["B0112-2"]);
});

test("a no to hours whose visit has moved brings no other agency for those hours", async () => {
  const day = await within(25);
  await day.relist(...VISITS.with(1, visit("MRN2", "14:30", "Somali,Oncology,60,yes,")));
  await day.reply(LAKES, "all no");

  expect(somali(day)).toEqual(["Lakes declined"]);
});

test("a long time to answer ends three hours before the booking, so the next agency can still come", async () => {
  const day = await within(25);
  await day.reply(LAKES, "all yes");
  // Open Hands' 600 minutes would run to 15:00, and its booking begins at 13:00.
  await day.until("09:59", DAY);
  expect(day.states()["B0112-2"]).toBe("asked");

  await day.until("10:00", DAY);

  expect(day.booking("B0112-3")).toMatchObject({ agency: "Signs", state: "asked" });
});
