import { expect, test } from "vitest";
import { terminalProgress } from "../../src/cli/progress.ts";

const CLEAR = "\r\x1b[2K";

function shown(isTTY: boolean, columns: number): string[] {
  const written: string[] = [];
  const progress = terminalProgress({ isTTY, columns, write: (text) => written.push(String(text)) > 0 });
  progress.update({ stage: "Pricing", done: 1, total: 4 });
  progress.done();
  return written;
}

test("a terminal gets one line, which is cleared at the end", () => {
  expect(shown(true, 80)).toEqual([`${CLEAR}${"█".repeat(5)}${"░".repeat(15)} Pricing (1 of 4)`, CLEAR]);
});

test("the line never wraps", () => {
  expect(shown(true, 7)[0]).toBe(`${CLEAR}█████░`);
});

test("a pipe gets nothing", () => {
  expect(shown(false, 80)).toEqual([]);
});
