import { existsSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { at } from "../hospital.ts";
import { openTerminal } from "./terminal.ts";

test("demo city plans the next working day, leaves the office's database alone, and its hints work", async () => {
  // A Friday, so the day to plan is not tomorrow.
  const { desk, json, database } = openTerminal({ time: at("20:00", "2027-01-08") });
  const { code, out, err } = await desk("demo", "city");
  expect(code).toBe(0);
  // A plan may warn of its own long waits, but the city's files must import cleanly.
  expect(err.match(/^Warning: (?!Some patients would wait).*/gm)).toBeNull();
  expect(out).toMatch(/^Mon, Jan 11: book \d+ agency interpreters\n/);
  expect(out).toMatch(/from \d+ days of history/);
  expect(existsSync(database)).toBe(false);

  const hints = [...out.matchAll(/npx interpreter-desk (.*) --db (.*)/g)];
  const answers = [];
  for (const [, words, scratch] of hints) answers.push(await json(...words.split(" "), "--db", scratch));
  rmSync(dirname(hints[0][2]), { recursive: true });

  const [whatIf, approved, order] = answers;
  expect(whatIf.changed.cost).toBeGreaterThan(whatIf.base.cost);
  expect(out).toContain(`book ${approved.bookings.length} agency`);
  expect(order.map(({ id }) => id).sort()).toEqual(approved.bookings.map(({ id }) => id).sort());
});
