import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { agencyFiles } from "../agency-office.ts";
import { DAY, ROSTER } from "../hospital.ts";
import { openTerminal, shareSolver } from "./terminal.ts";

test("the demo plans the sample's next working day, leaves the office's database alone, and its hints work", async () => {
  shareSolver();
  const { desk, database } = openTerminal();
  const { code, out, err } = await desk("demo");
  expect([code, err]).toEqual([0, ""]);
  expect(out).toMatch(/^Tue, Jan 12: book 1[0-2] agency interpreters\n/);
  expect(existsSync(database)).toBe(false);

  const hints = [...out.matchAll(/npx interpreter-desk (.*) --db (.*)/g)];
  expect(hints).toHaveLength(3);
  for (const [, words, scratch] of hints)
    expect(await desk(...words.split(" "), "--db", scratch), words).toMatchObject({ code: 0, err: "" });
  rmSync(dirname(hints[0][2]), { recursive: true });
});

test("a day from import to order, in the JSON that scripts rely on", async () => {
  shareSolver();
  const { desk, json, file, folder, loadHospital } = openTerminal();
  await loadHospital();
  expect(
    await json("import", "absences", file("absences.csv", "id,date,reason\nP5,2027-02-01,flu\n")),
  ).toEqual({
    added: 1,
    changed: 0,
    removed: 0,
    skipped: 0,
    warnings: [expect.stringContaining("reason")],
  });
  expect((await json("forecast", "--date", DAY)).emergencies).toEqual({
    spa: expect.closeTo(0.1 * 8, 5),
    som: expect.closeTo(0.02 * 8, 5),
  });

  const plan = await json("plan", "--seed", "3");
  expect(plan).toMatchObject({ date: DAY, hires: ["P1", "P2"], costs: { fixed: 30 + 35 }, warnings: [] });
  const { fixed, variable, overtime, waiting } = plan.costs;
  expect(fixed + variable + overtime + waiting).toBeCloseTo(plan.cost, 6);
  expect((await json("plan", "--seed", "3")).cost).toBe(plan.cost);

  const answer = await json("whatif", "fixed-cost", "-20%", "--date", DAY);
  expect(answer.base).toMatchObject({ hires: plan.hires, cost: plan.cost });
  expect(answer.unchangedHires.cost).toBeCloseTo(plan.cost - 0.2 * 65, 6);
  expect(answer.changed.cost).toBeLessThanOrEqual(answer.unchangedHires.cost);

  expect(await desk("export", "order")).toMatchObject({
    code: 2,
    err: expect.stringContaining("no approved plan"),
  });
  expect((await desk("approve", "--date", DAY)).out).toContain(
    "Approved. Tue, Jan 12: book 2 agency interpreters",
  );
  expect(await desk("approve", "--date", DAY)).toMatchObject({
    code: 2,
    err: expect.stringContaining("already approved"),
  });
  expect((await json("export", "order", "--date", DAY)).map(({ id }) => id)).toEqual(["P1", "P2"]);
  expect(await json("export", "assignments")).toContainEqual(
    expect.objectContaining({ ticket: "V4", reference: "A4", interpreter: "F2", start: "11:00" }),
  );
  expect((await desk("export", "calendar")).out.match(/BEGIN:VEVENT/g)).toHaveLength(7);
  expect((await json("export", "patients"))[0]).toMatchObject({
    reference: "A1",
    date: DAY,
    time: "09:00",
    language: "spa",
  });

  const out = join(folder, "assignments.csv");
  await desk("export", "assignments", "--out", out);
  expect(readFileSync(out, "utf8")).toContain("V4,A4");
  expect(statSync(out).mode & 0o777).toBe(0o600);
  expect(await json("report", "--month", "2026-12", "--out", join(folder, "report.xlsx"))).toMatchObject({
    from: "2026-12-01",
    total: { requests: 0 },
  });
});

test("each agency's order is exported apart, with tickets on its run sheets", async () => {
  shareSolver();
  const { desk, json, importAll } = openTerminal();
  await importAll(agencyFiles(DAY));
  const { bookings, costs } = await json("plan");
  expect(bookings).toMatchObject([
    { agency: "Lakes", language: "spa", site: "Main", visits: [], bill: 2 * 48 },
    { agency: "Open Hands", language: "ase", site: "Main", visits: ["0112-3"], bill: 2 * 88 + 25 },
    { agency: "Open Hands", language: "ase", site: "East", visits: ["0112-6"], bill: 2 * 88 + 25 },
  ]);
  expect(costs.fixed).toBe(96 + 201 + 201);
  await json("approve");

  const idsOf = (rows) => rows.map(({ id }) => id);
  const [lakes, ...signed] = idsOf(bookings);
  expect(idsOf(await json("export", "order"))).toEqual([lakes, ...signed]);
  expect(idsOf(await json("export", "order", "--agency", "Lakes"))).toEqual([lakes]);
  expect(idsOf(await json("export", "order", "--agency", "open hands"))).toEqual(signed);
  const { out } = await desk("export", "order", "--agency", "Open Hands");
  expect(out).toContain("10:00 V3, Radiology, 30 min");
  expect(out).not.toMatch(/Lakes|Spanish|[^B]0112-\d/);
  expect(await desk("export", "order", "--agency", "Wirevoice")).toMatchObject({
    code: 2,
    out: "",
    err: expect.stringContaining("Choose from Lakes and Open Hands."),
  });
});

describe("bad input exits 2, names the fix, and prints no result and no stack", () => {
  test.each([
    ["plan", "The roster is empty"],
    ["plna", "Did you mean plan?"],
    ["plan --date 2027-02-30", "2027-02-30"],
    ["plan --seed x", "whole number"],
    ["demo town", "paper, city"],
    ["replay --from 2027-01-05", "Give both --from and --to"],
    ["replay --from 2027-01-08 --to 2027-01-05", "Swap the two dates"],
    ["replay --from 2026-01-01 --to 2026-12-31", "at most 92"],
    ["replay --policy best", "plan, per-visit, none"],
    ["replay --out replay.csv", "ends in .xlsx"],
    ["approve", "There is no proposal for 2027-01-12"],
    ["import rosters x.csv", "settings, roster, rates, patients"],
    ["import roster missing.csv", "there is no such file"],
    ["export roster --out missing/roster.csv", "its folder does not exist"],
    ["report --out report.pdf", ".xlsx"],
    ["restore missing.db", "There is no file"],
    ["serve", "SLACK_BOT_TOKEN is not set"],
  ])("%s", async (line, fix) => {
    const { desk, json, file } = openTerminal();
    await json("import", "settings", file("settings.json", "{}"));
    const { code, out, err } = await desk(...line.split(" "), "--json");
    expect([code, out]).toEqual([2, ""]);
    expect(err).toContain(fix);
    expect(err).not.toMatch(/\n\s+at /);
  });

  test("a file's faults come with its name, row and column", async () => {
    const { desk, file } = openTerminal();
    const { code, err } = await desk(
      "import",
      "roster",
      file("staff.csv", ROSTER.replace(",35,", ",thirty-five,")),
    );
    expect(code).toBe(2);
    expect(err).toMatch(/staff\.csv.*\n {2}row 5, column "fixed cost": "thirty-five"/);
  });
});
