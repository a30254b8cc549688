import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, describe, expect, test, vi } from "vitest";
import { addCaseCommands } from "../../src/cli/cases/commands.ts";
import { Terminal } from "../../src/cli/terminal.ts";
import { InputError } from "../../src/domain/errors.ts";
import { casePath, partTimer, patient, smallCase } from "../engine/cases.ts";

const folder = mkdtempSync(join(tmpdir(), "engine-commands-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

// With P the listed day costs 40 + 7; with nobody, (20 − 1) × 15 = 285.
const day = smallCase({
  interpreters: [partTimer("P")],
  emergencyRates: { spa: 0.05 },
  scenarios: [[patient("a", 1, 5)]],
});
const small = saved("small.json", `\uFEFF${JSON.stringify(day)}`);

async function run(...words: string[]): Promise<{ out: string; err: string }> {
  const program = new Command().option("--json").exitOverride();
  const { stdout, stderr } = process;
  addCaseCommands(program, new Terminal({ env: {}, stdout, stderr, now: Date.now }, () => program.opts()));
  const spies = [process.stdout, process.stderr].map((each) => vi.spyOn(each, "write").mockReturnValue(true));
  try {
    await program.parseAsync([...words, "--threads", "1"], { from: "user" });
    const [out = "", err = ""] = spies.map(({ mock }) => mock.calls.map(([text]) => text).join(""));
    return { out, err };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

const json = async (...words: string[]) => JSON.parse((await run(...words, "--json")).out);

describe("solve", () => {
  test("--json holds the fields that scripts rely on", async () => {
    expect(await json("solve", casePath("solved/paper-day-5"), "--method", "saa")).toMatchObject({
      hires: expect.arrayContaining(["PT09"]),
      cost: expect.closeTo(705.2, 6),
      optimal: true,
      lowerBound: expect.closeTo(705.2, 6),
      freshCost: expect.any(Number),
      seconds: expect.any(Number),
    });
  });

  test("people are shown the hires, the proof, and cash before the waiting penalty", async () => {
    const { out, err } = await run("solve", small, "--method", "saa");
    expect(out).toMatch(/^Hires \(1\): P\n.* 47\.00\nProved optimal\.\n.*Cash .*Waiting penalty /s);
    expect(err).toBe("");
  });

  test("a time limit that cuts in is a warning, not a failure", async () => {
    const { out, err } = await run("solve", casePath("solved/paper-day-30"), "--time-limit", "0.001");
    expect(out).toContain("Not proved optimal.");
    expect(err).toContain("The time limit of 0.001 s cut the work short.");
  });
});

describe("evaluate", () => {
  test("--json holds each day's cost, fees included, and its sessions", async () => {
    expect(await json("evaluate", small, "--hires", "P", "--rule", "foresight")).toMatchObject({
      cost: 47,
      standardError: 0,
      costs: { fixed: 40, variable: 7, overtime: 0, waiting: 0 },
      days: [{ cost: 47, sessions: [{ patient: "a", interpreter: "P", start: 1 }] }],
    });
  });

  test('--hires "" is nobody', async () => {
    expect(await json("evaluate", small, "--hires", "")).toMatchObject({
      hires: [],
      days: [{ cost: 285, sessions: [] }],
    });
  });
});

describe("study --out", () => {
  const parameters = ["arrival-rate", "fixed-cost", "overtime-cost", "variable-cost", "wait-penalty"];

  test.each([
    ["saa", ["bounds", "gaps"], ["gaps"]],
    ["tabu", ["gaps", "results"], ["gaps"]],
    ["compare", ["costs", "service", "terms", "values"], ["costs"]],
    ["sensitivity", ["costs", "hires", "service"], parameters],
  ])("%s writes the tables that it prints, and its charts", async (study, tables, charts) => {
    const target = join(folder, "studies", study);
    const brief = ["--scenarios", "3", "--fresh-scenarios", "10", "--time-limit", "0.2"];
    const { out } = await run("study", study, small, "--out", target, ...brief);
    const read = (name: string): string => readFileSync(join(target, `${study}-${name}`), "utf8");

    expect(readdirSync(target)).toHaveLength(tables.length + charts.length);
    for (const name of tables) {
      const lastRow = read(`${name}.csv`).trim().split("\n").at(-1)!;
      expect(out.replaceAll(/ *│ */g, ",")).toContain(`,${lastRow},`);
    }
    for (const name of charts) {
      expect(read(`${name}.svg`)).toMatch(/^<svg.*role-mark/s);
      expect(read(`${name}.svg`)).not.toMatch(/NaN|undefined/);
    }
  });
});

describe("bad input", () => {
  const malformed = saved("malformed.json", JSON.stringify({ ...day, alpha: 1 }));

  test.each([
    ["missing.json: there is no such file.", ["solve", join(folder, "missing.json")]],
    ["this is a folder.", ["solve", folder]],
    ["text.json: this is not JSON", ["solve", saved("text.json", "periods: 24")]],
    ["malformed.json: alpha must be above 1.", ["solve", malformed]],
    ['The case has no interpreter "Z".', ["evaluate", small, "--hires", "P, Z"]],
    ["--paper applies only to --method tabu.", ["solve", small, "--paper"]],
    ["--gap applies only to study saa.", ["study", "tabu", small, "--gap", "2"]],
    ["cannot write into this folder", ["study", "saa", small, "--out", join(small, "below")]],
  ])("is an input error: %s", async (message, words) => {
    const running = run(...words);
    await expect(running).rejects.toThrow(InputError);
    await expect(running).rejects.toThrow(message);
  });

  test.each([
    ["--scenarios", "0", "Give a whole number of 1 or more."],
    ["--seed", "1.5", "Give a whole number of 0 or more."],
    ["--time-limit", "soon", "Give a number above 0."],
    ["--method", "best", "Allowed choices are saa, tabu, evp, evening."],
  ])("%s %s is refused", async (flag, value, mend) => {
    await expect(run("solve", small, flag, value)).rejects.toThrow(mend);
  });
});
