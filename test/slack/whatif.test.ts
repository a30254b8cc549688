import { expect, test } from "vitest";
import { solver } from "../hospital.ts";
import { startPaperOffice, textOf } from "./office.ts";

const blocksOf = (message, type: string) => message.blocks.filter((block) => block.type === type);
const rowOf = (message, name: string) =>
  blocksOf(message, "table")[0]
    .rows.map((row) => row.map(({ text }) => text))
    .find(([first]) => first === name)
    .slice(1);

test("the answer sets three plans side by side, privately, and changes nothing", async () => {
  const office = await startPaperOffice();
  const proposal = await office.evening();
  const before = office.desk.db.serialize();
  const answer = await office.manager.type("/whatif without\u00a0“Bea Soto”");

  expect(answer).toContain("add Dora Paz");
  // Bea and Carlos; Carlos and Dora; Carlos alone.
  expect(rowOf(office.manager.reply(), "Bookings")).toEqual(["2", "2", "1"]);
  const [cash] = rowOf(office.manager.reply(), "Cash cost")[0].split(" ");
  expect(textOf(proposal)).toMatch(new RegExp(`Likely bill:\\* \\${cash}\\b`));
  expect(office.channel()).toEqual([proposal]);
  expect(office.desk.db.serialize().equals(before)).toBe(true);
});

test("an answer is shared once, and only in the managers' channel", async () => {
  const office = await startPaperOffice();
  await office.manager.type("/whatif fixed-cost +10%", { channel: undefined });
  const answer = office.manager.reply();
  await office.manager.click(answer, "Share with the managers");
  await office.manager.click(answer, "Share with the managers");
  expect(office.channel().map(textOf)).toEqual([
    expect.stringMatching(/shared this:\n.*agencies' fixed and trip fees up 10%/),
  ]);
});

test("a sweep has charts, and words where Slack refuses them", async () => {
  const office = await startPaperOffice();
  await office.manager.type("/whatif sweep fixed-cost");
  const [cost, hires] = blocksOf(office.manager.reply(), "data_visualization");
  expect(cost.chart.axis_config.categories).toEqual(["as now", "+20%", "+40%", "+60%", "+80%", "+100%"]);
  // With the present bookings, doubling the fees adds exactly their $30 + $35.
  const kept = cost.chart.series[1].data.map(({ value }) => value);
  expect(kept[5] - kept[0]).toBe(65);
  expect(hires.chart.series[0].data[0].value).toBe(2);

  office.slack.refuseBlocks(["data_visualization", "table"]);
  const inWords = await office.manager.type("/whatif sweep fixed-cost");
  expect(blocksOf(office.manager.reply(), "data_visualization")).toEqual([]);
  expect(inWords).toMatch(
    new RegExp(`\\+100%: \\$\\d+ \\(best plan\\) · \\$${kept[5]} \\(present bookings\\)`),
  );
});

test("a bare /whatif opens a form, which is read like the words", async () => {
  const office = await startPaperOffice();
  const { manager } = office;
  await manager.type("/whatif");
  await manager.submit({ "What changes": "Unlisted requests", "By how much": "40%" });
  expect(manager.modal().errors).toEqual({ factor: expect.stringContaining("could be read two ways") });
  await manager.submit({
    "By how much": "1,4",
    "For one language only": "Somali",
    Without: ["Hodan Ali (Somali)"],
    "Anything else": "add-full-timer spanish",
  });
  expect(textOf(manager.reply())).toContain(
    "Somali unlisted requests up 40%, without Hodan Ali, one more Spanish staff interpreter",
  );
});

test("from Home, the answer comes as a direct message", async () => {
  const office = await startPaperOffice();
  await office.manager.click(await office.manager.home(), "What if…");
  expect(await office.manager.submit({ "With, for certain": ["Omar Noor (Somali)"] })).toContain(
    "direct message",
  );
  expect(office.manager.inbox("with Omar Noor")).toHaveLength(1);
});

test.each([
  ["/whatif arival-rate 1.4", 'Did you mean "arrival-rate"?'],
  ["/whatif without Carlso", 'Did you mean "Carlos"?'],
  ["/whatif hlep", 'Did you mean "help"?'],
  ["/whatif help", "cross-train NAME LANGUAGE"],
  ["/interpreters rooster", 'Did you mean "roster"?'],
  ["/interpreters", "post a proposal now"],
  ["/interpreters import rostr", 'Did you mean "roster"?'],
  ["/assignments tomorow", 'Did you mean "tomorrow"?'],
  ["/assignments help", "your day"],
])("%s answers with %s", async (line, answer) => {
  expect(await (await startPaperOffice()).manager.type(line)).toContain(answer);
});

test("each person may have two questions waiting, and the evening plan goes ahead of them", async () => {
  const order: string[] = [];
  let release = () => {};
  const gate = new Promise<void>((resolve) => {
    release = resolve;
  });
  const noted =
    (name) =>
    async (...args) => {
      order.push(name);
      if (name === "whatIf") await gate;
      return solver[name](...args);
    };
  const office = await startPaperOffice({
    solver: { ...solver, plan: noted("plan"), whatIf: noted("whatIf") },
  });
  const { manager, slack } = office;
  await office.evening();
  order.length = 0;

  for (const factor of [1.1, 1.2, 1.3]) await manager.person.command(`/whatif duration ${factor}`);
  await slack.until(() =>
    slack.ephemerals(manager.id).some((reply) => textOf(reply).includes("still working on 2 questions")),
  );
  await slack.as("UDEPUTY").command("/interpreters plan friday");
  await slack.until(() => slack.ephemerals("UDEPUTY").length > 0);
  await expect.poll(() => (office.desk.turns as any).waiting.plan.length, { timeout: 60_000 }).toBe(1);
  release();
  await office.settle();
  expect(order).toEqual(["whatIf", "plan", "whatIf"]);
});
