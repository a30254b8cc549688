import type { Desk } from "../../../src/desk/desk.ts";
import { replay } from "../../../src/desk/replay/replay.ts";
import type { Hire } from "../../../src/desk/staffing/hire.ts";
import type { Staffing } from "../../../src/desk/staffing/staffing.ts";
import { sum } from "../../../src/domain/lists.ts";
import { formatHours } from "../../../src/domain/parse/clock.ts";
import { formatDays } from "../../../src/domain/parse/days.ts";
import { cashOf } from "../../../src/domain/proposal.ts";
import { importText, OFFICE } from "../../real-day.ts";

/** What a manager would do to check a hire: add them to the roster, and replay. In cents, for each day worked. */
export async function savingsByReplay(
  desk: Desk,
  { from, to, post }: Staffing,
  hires: Hire[],
  roster: string,
): Promise<number[]> {
  const cash = async (): Promise<number> =>
    sum((await replay(desk, OFFICE, { from, to })).days.plan!.map(({ actual }) => cashOf(actual)));
  const before = await cash();
  const savings: number[] = [];
  for (const { language, site, hours, shifts } of hires) {
    const cells = {
      id: "Z1",
      name: "Zoe New",
      type: "full-time",
      languages: language,
      days: formatDays(post.days),
      hours: formatHours(hours),
      "hourly rate": post.pay.hourlyRate / 100,
      "paid by": post.pay.paidBy,
      site,
    };
    const row = roster
      .split("\n")[0]!
      .split(",")
      .map((column) => `"${cells[column] ?? ""}"`);
    await importText(desk, "roster", `${roster.trim()}\n${row.join()}\n`);
    savings.push((before - (await cash())) / shifts);
  }
  return savings;
}
