import { expect, test } from "vitest";
import { openDesk } from "../../src/desk/open.ts";
import { at, DAY, EVE, loadHospital, solver } from "../hospital.ts";
import { FILES, HEADER, orderTheDay } from "../invoices/office.ts";
import { openTerminal } from "./terminal.ts";

async function billedTerminal(...lines: string[]) {
  const terminal = openTerminal({ time: at("12:00", "2027-02-01") });
  let time = at("12:00", EVE);
  const desk = openDesk({ database: terminal.database, now: () => time, solver });
  await loadHospital(desk, FILES);
  orderTheDay(desk, (next) => {
    time = next;
  });
  await desk.close();
  await terminal.importAll({ invoices: [HEADER, ...lines].join("\n") });
  return terminal;
}

const LAKES = [`Lakes,7,${DAY},10:00,120,Somali,,,130`, `Lakes,7,${DAY},09:00,180,Spanish,,,180`];

test("invoices prints each line's verdict and the bookings that are not billed", async () => {
  const { desk, json } = await billedTerminal(...LAKES);
  const checked = await json("invoices", "2027-01");
  expect(checked).toMatchObject({
    lines: [
      {
        invoice: "7",
        row: 2,
        verdict: "too-high",
        billed: 130,
        expected: 120,
        reason: expect.stringContaining("2 h × $60.00"),
      },
      { invoice: "7", row: 3, verdict: "agrees", billed: 180, expected: 180 },
    ],
    notBilled: [
      { id: "B0112-2", expected: 185 },
      { id: "B0112-6", expected: 60 },
    ],
  });
  expect(await json("invoices")).toEqual(checked);
  expect((await desk("invoices")).out).not.toContain("Row 3");
  expect((await desk("invoices", "--all")).out).toContain("Row 3, agrees");
  expect(await desk("invoices", "2027-13")).toMatchObject({
    code: 2,
    err: expect.stringContaining("not a month"),
  });
});

test("lines are accepted, disputed and reopened, and an invoice is removed", async () => {
  const { desk, json } = await billedTerminal(...LAKES, `Open Hands,7,${DAY},13:00,120,ASL,,,185`);
  const decisions = async () => (await json("invoices")).lines.map(({ decision }) => decision);
  expect((await desk("invoices", "accept", "7")).err).toContain("Say which with --agency");
  expect((await desk("invoices", "accept", "7", "9", "--agency", "lakes")).err).toContain("no line in row 9");

  expect(await json("invoices", "accept", "7", "--agency", "lakes")).toMatchObject({ billed: 180 });
  await json("invoices", "dispute", "all", "--month", "January");
  expect(await decisions()).toEqual(["disputed", "accepted", null]);
  expect(await json("invoices", "note")).toMatchObject({ notes: [{ agency: "Lakes", credit: 10 }] });

  await json("invoices", "reopen", "7", "2,3", "--agency", "Lakes");
  await json("invoices", "remove", "7", "--agency", "Open Hands");
  expect(await decisions()).toEqual([null, null]);
});
