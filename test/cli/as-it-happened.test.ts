// A replay beside what the office really spent.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { read, utils } from "@e965/xlsx";
import { expect, test } from "vitest";
import { AGENCY_RATES, agencyFiles, agencyHistory } from "../agency-office.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

const [THURSDAY, FRIDAY] = ["2027-01-07", "2027-01-08"];
/** One booking per visit is 96 + 201 + 201 and a $20 call, on each day. */
const REPLAY = ["replay", "--from", THURSDAY, "--to", FRIDAY, "--policy", "per-visit"];

/** For the six visits of a day. They come to $611.50. */
const SERVED = [
  "in-person,Ana Ruiz,",
  "in-person,Lakes,144",
  "in-person,Open Hands,245",
  ",,",
  "phone,Wirevoice,21.50",
  "in-person,Open Hands,201",
];

function historyOf(served: string[], ...more: string[]) {
  const [head, ...rows] = agencyHistory(THURSDAY, FRIDAY).trim().split("\n");
  return [
    `${head},mode,provider,amount`,
    ...rows.map((row, index) => `${row},${served[index]}`),
    ...more,
  ].join("\n");
}

async function officeWith(history: string, files = {}) {
  shareSolver();
  const terminal = openTerminal();
  await terminal.importAll({ ...agencyFiles(THURSDAY, FRIDAY), ...files, history });
  return terminal;
}

test("a history that says nothing of it adds nothing", async () => {
  const { json, desk } = await officeWith(agencyHistory(THURSDAY, FRIDAY));
  expect((await json(...REPLAY)).asItHappened).toBeNull();
  expect((await desk(...REPLAY)).out).not.toMatch(/as it happened/i);
});

test("a whole history stands beside the policies, and what is outside the hours is accounted for", async () => {
  const night = `,${FRIDAY} 22:00,emergency,Spanish,ED,10,,phone,Wirevoice,12.25`;
  const { json, desk, folder } = await officeWith(historyOf([...SERVED, ...SERVED], night));
  const { asItHappened, days } = await json(...REPLAY);
  expect(asItHappened).toMatchObject({
    ...{ days: 2, wholeDays: 2, cash: { mean: 611.5 }, knownCash: 1223, inPerson: 4, remote: 1, unknown: 0 },
    comparison: {
      days: 2,
      policies: [{ difference: { mean: 518 - 611.5 } }, { difference: { mean: 20 - 611.5 } }],
    },
  });
  expect(days[0].asItHappened).toMatchObject({ knownFrom: "history", cash: 611.5 });

  const { out, err } = await desk(...REPLAY, "--out", folder);
  expect(out).toMatch(/Cash +\$518 +\$20 +\$612\n/);
  expect(out.replace(/\s+/g, " ")).toContain("One booking per visit would have paid them $94 less.");
  expect(err).toContain("another $12.25 outside");
  const { Sheets } = read(readFileSync(join(folder, "replay.xlsx")));
  expect(utils.sheet_to_json(Sheets["As it happened"])).toMatchObject([
    { "cash ($)": 611.5 },
    { "cash ($)": 611.5 },
  ]);
  expect(readFileSync(join(folder, "replay.svg"), "utf8")).toContain(">As it happened<");
});

test("a day with an amount missing is left out of the comparison", async () => {
  const { json, desk } = await officeWith(historyOf([...SERVED, ...SERVED.with(1, "in-person,Lakes,")]));
  const { asItHappened, days } = await json(...REPLAY);
  expect(asItHappened).toMatchObject({ wholeDays: 1, cash: null, knownCash: 1223 - 144 });
  expect(asItHappened.comparison).toMatchObject({ days: 1, cash: { mean: 611.5 } });
  expect(days[1].asItHappened).toMatchObject({ cash: null, knownCash: 467.5, unpriced: 1 });
  expect((await desk(...REPLAY)).out).toMatch(
    /Cash +\$518 +\$20 +–\n *To agencies and vendors, on 1 day +\$518 +\$20 +\$612/,
  );
});

test("a log of calls alone is never taken for the whole cost", async () => {
  const calls = [THURSDAY, FRIDAY].map((date) => `${date} 11:30,French,20,phone,Wirevoice,21.50`);
  const { json, desk } = await officeWith(
    ["time,language,minutes,mode,provider,amount", ...calls].join("\n"),
  );
  expect((await json(...REPLAY)).asItHappened).toMatchObject({ cash: null, knownCash: 43, comparison: null });
  const { out, err } = await desk(...REPLAY);
  expect(out).toMatch(/Cash .* not compared\n/);
  expect(err.replace(/\s+/g, " ")).toMatch(
    /listed visits that a log of calls does not cover.*import a history of the visits/,
  );
});

test("pay on the staff's rows is in the total, and not in the comparison", async () => {
  const served = SERVED.with(0, "in-person,Staff,40");
  const { asItHappened } = await (await officeWith(historyOf([...served, ...served]))).json(...REPLAY);
  expect([asItHappened.cash.mean, asItHappened.comparison.cash.mean]).toEqual([651.5, 611.5]);
});

test("paid calls are not set against calls that have no price", async () => {
  const rates = AGENCY_RATES.replace(/Wirevoice.*\n/, "");
  const { asItHappened } = await (await officeWith(historyOf([...SERVED, ...SERVED]), { rates })).json(
    ...REPLAY,
  );
  expect(asItHappened).toMatchObject({ cash: { mean: 611.5 }, comparison: null });
  expect(asItHappened.notes).toContainEqual(expect.stringContaining("has no price"));
});
