import { existsSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openTerminal } from "./terminal.ts";

test("demo invoices finds the mistakes that its README lists and no others, and its hints work", async () => {
  const { desk, json, database } = openTerminal();
  const { code, out } = await desk("demo", "invoices");
  const hints = [...out.matchAll(/npx interpreter-desk (.*) --db (.*)/g)];
  const scratch = hints[0][2];
  onTestFinished(() => rmSync(dirname(scratch), { recursive: true }));
  expect([code, existsSync(database)]).toEqual([0, false]);

  const { lines, notBilled, invoices } = await json("invoices", "--db", scratch);
  expect(
    lines
      .filter(({ verdict, doubtful }) => verdict !== "agrees" || doubtful)
      .map(({ invoice, row, verdict, overbilled }) => `${invoice} ${row} ${verdict} ${overbilled}`),
  ).toEqual([
    // 2.5 h at $52 and not $48.
    "LL-2610 18 too-high 10",
    "LL-2610 63 not-ordered 48",
    "LL-2610 91 not-ordered 96",
    // A third hour.
    "LL-2610 106 too-high 48",
    "LL-2610 113 duplicate 96",
    // 45 minutes at $48.
    "LL-2610 141 longer 36",
    "LL-2610 159 not-ordered 96",
    "7731-10 23 too-high 22.4",
    // 31 minutes at $1.25 and not $0.95.
    "WV-88213 42 too-high 9.3",
    "WV-88213 203 duplicate 35.15",
    "WV-88213 1163 unchecked 0",
  ]);
  expect(notBilled).toMatchObject([{ id: "B1029-5" }]);
  expect(invoices.flatMap(({ wrongTotals }) => wrongTotals)).toEqual([]);
  for (const [, words] of hints)
    expect((await desk(...words.split(" "), "--db", scratch)).code, words).toBe(0);
});
