import { expect, test } from "vitest";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { at, DAY, PATIENTS_HEADER, ROSTER_HEADER, solver } from "../hospital.ts";
import { PATIENCE_MS } from "../sandbox/slack/delivery/transport.ts";
import { NURSE, startPaperOffice, textOf } from "./office.ts";

const LANGUAGES = [
  "Spanish",
  "Somali",
  "Hmong",
  "Russian",
  "Vietnamese",
  "Arabic",
  "Mandarin",
  "Cantonese",
  "Korean",
  "Tagalog",
  "Polish",
  "Amharic",
  "Nepali",
  "Burmese",
  "Haitian Creole",
  "Portuguese",
  "French",
  "Swahili",
  "Oromo",
  "ASL",
];
const HOSTILE = [
  "<!channel>",
  "A & B <lead>",
  "<@UMANAGER> *bold* _x_ `y`",
  "=2+3",
  "Robert'); DROP TABLE hires;--",
];
const nameOf = (index: number) =>
  `${HOSTILE[index % HOSTILE.length]} María-Fernanda de la Santísima Trinidad ${index}`;

/** Fifteen part-timers for each language, and three visits at once in each: sixty are hired. */
const ROSTER = [
  ROSTER_HEADER,
  ...Array.from(
    { length: 300 },
    (_, index) =>
      `P${index},${nameOf(index)},part-time,${LANGUAGES[index % 20]},,,${30 + index / 20},120,30,p${index}@example.org,<!here> & Co ${index % 3}`,
  ),
].join("\n");
const PATIENTS = [
  PATIENTS_HEADER,
  ...Array.from(
    { length: 120 },
    (_, index) =>
      `A${index},${DAY},${index < 60 ? "09:00" : "13:00"},outpatient,${LANGUAGES[index % 20]},<!everyone> ward ${index},,,`,
  ),
].join("\n");

async function allPages(who, first: string) {
  const pages = [first];
  while (pages.at(-1).includes("Next page"))
    pages.push(await who.click(who.modal() ?? who.reply(), "Next page"));
  return pages.join("\n").replaceAll("\u200b", "");
}

const numbersIn = (text: string) => new Set(text.match(/Trinidad \d+/g)).size;

test("300 interpreters and 60 hires with hostile names fit Slack's limits, and nothing is cut", async () => {
  const office = await startPaperOffice({
    roster: ROSTER,
    patients: PATIENTS,
    settings: { emergenciesPerHour: Object.fromEntries(LANGUAGES.map((name) => [name, 0.002])) },
  });
  const { manager, slack } = office;
  const proposal = await office.evening();
  expect(textOf(proposal)).toMatch(/book 60 agency interpreters[\s\S]*Details has every booking/);
  expect(numbersIn(await allPages(manager, await manager.click(proposal, "Details")))).toBeGreaterThanOrEqual(
    60,
  );
  expect(numbersIn(await allPages(manager, await manager.click(proposal, "Why?")))).toBe(60 + 20);
  expect(numbersIn(await allPages(manager, await manager.type("/interpreters roster")))).toBe(300);
  expect(
    (await allPages(manager, await manager.type("/interpreters patients tomorrow"))).match(/\*V\d+\*/g),
  ).toHaveLength(120);
  for (const line of ["/whatif", "/interpreters link", "/interpreters off"])
    expect(numbersIn(await manager.type(line))).toBeGreaterThan(100);
  expect(await manager.type("/interpreters forecast")).toContain("American Sign Language");
  expect(await manager.type("/whatif without P0 with P299 duration 2")).toContain("Best plan after");

  await manager.click(proposal, "Edit");
  await manager.submit({ add: [{ value: "P299" }], remove: [{ value: "P0" }] });
  await manager.click(manager.modal(), "Approve this plan");
  const orders = office.channel("Paste this").map(textOf);
  expect(orders).toHaveLength(3);
  const orderText = orders.join("\n");
  expect(numbersIn(orderText)).toBe(60);
  expect(orderText).toContain(nameOf(1));
  expect(slack.files.map(({ bytes }) => bytes).join()).not.toContain(",=2+3");
  expect(
    bookingsOn(office.desk.db, DAY).map(({ id }) => office.as(id).inbox("Can you interpret").length),
  ).toEqual(Array(60).fill(1));

  await office.as("P1").click(office.as("P1").message("Can you interpret"), "Decline");
  await manager.click(office.posted("Tue, Jan 12: add"), "Approve");
  await manager.click(office.posted("Bookings for"), "Record answers");
  await manager.submit({
    confirmed: bookingsOn(office.desk.db, DAY)
      .filter(({ state }) => state === "asked")
      .map(({ row }) => ({ value: String(row) })),
  });
  expect(textOf(office.posted("Bookings for"))).toMatch(/(6\d) of \1 confirmed/);

  await office.moveTo(at("09:00"));
  expect(await office.as(NURSE).type("/interpreters request")).toContain("<!everyone> ward 119");
  expect(textOf(await manager.home())).toMatch(/\d+ busy[\s\S]*Page 1 of/);
  expect(
    (await allPages(manager, await manager.type("/interpreters today"))).match(/visit V\d+/g),
  ).toHaveLength(60);
  await manager.type("/interpreters report");
  expect(
    numbersIn(await allPages(manager, await manager.click(manager.reply(), "Interpreters"))),
  ).toBeGreaterThanOrEqual(60);

  // The stand-in reads a live broadcast as @channel, and an escaped one as it was written.
  const everything = slack.calls
    .flatMap(({ args }) => [
      textOf(args.view ?? { blocks: [], ...args }),
      textOf({ blocks: [], text: args.text }),
    ])
    .join("\n");
  expect(everything).toContain("<!channel>");
  expect(everything).not.toMatch(/@(channel|here|everyone)/);
});

test("fifty people at once, while the solver is busy, are all acknowledged and answered", async () => {
  let release = () => {};
  const gate = new Promise<void>((resolve) => {
    release = resolve;
  });
  const plan = (...args: Parameters<typeof solver.plan>) => solver.fallbackPlan(...args).finally(() => gate);
  const office = await startPaperOffice({ roster: ROSTER, patients: PATIENTS, solver: { ...solver, plan } });
  const { slack } = office;
  await office.manager.person.command("/interpreters plan");
  const people = Array.from({ length: 50 }, (_, index) => `UP${index}`);
  const lines = ["/assignments tomorrow", "/interpreters help", "/interpreters request somali ED"];
  // The plan is held back until all are answered. How fast they are is measured in the year's benchmark.
  slack.traits.ackMs = PATIENCE_MS;
  await Promise.all(
    people.map((id, index) => slack.as(id).command(lines[index % 3], { channel: slack.channel })),
  );
  await slack.until(() => people.every((id) => slack.ephemerals(id).length === 1));
  release();
  await office.settle();
  expect(office.channel(/book \d+ agency interpreters/)).toHaveLength(1);
});
