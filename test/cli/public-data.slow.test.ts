import { join } from "node:path";
import { expect, test } from "vitest";
import { openTerminal } from "./terminal.ts";

test.skipIf(!process.env.PUBLIC_DATA)("Toronto's calls import as they are", async () => {
  const { json } = openTerminal();
  const result = await json("import", "history", join(process.env.PUBLIC_DATA!, "toronto-911-calls.csv"));
  expect(result).toMatchObject({ added: 27_672, skipped: 1 });
  expect(result.warnings.filter((warning) => warning.includes("missing data"))).toEqual([
    expect.stringContaining("2018-11-01 to 2018-11-30"),
    expect.stringContaining("2019-01-01 to 2019-03-21"),
  ]);
  expect((await json("export", "history")).reduce((total, { minutes }) => total + minutes, 0)).toBe(219_059);
  expect((await json("forecast")).warnings).toEqual([expect.stringContaining("2021-12-31")]);
});
