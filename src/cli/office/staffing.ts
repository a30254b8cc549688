import { extname, join } from "node:path";
import type { Command } from "commander";
import { daysAYear } from "../../desk/staffing/hire.ts";
import type { Staffing } from "../../desk/staffing/staffing.ts";
import { staffing, usualPeriod } from "../../desk/staffing/staffing.ts";
import {
  hireTable,
  staffingLimits,
  staffingNotes,
  staffingTitle,
  staffingVerdict,
} from "../../desk/staffing/wording.ts";
import { InputError } from "../../domain/errors.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { formatDays } from "../../domain/parse/days.ts";
import type { Estimate } from "../../domain/proposal.ts";
import { columns, wrapped } from "../layout.ts";
import { prepareFolder, saveFile } from "../save.ts";
import { toSvg } from "../svg.ts";
import type { Terminal } from "../terminal.ts";
import { periodGiven } from "./day-option.ts";
import { allInDollars } from "./json.ts";
import { staffingChart } from "./staffing-chart.ts";

interface Flags {
  from?: string;
  to?: string;
  out?: string;
}

export function addStaffing(program: Command, terminal: Terminal): void {
  program
    .command("staffing")
    .description("replay past days with one more staff interpreter, to see which hire would pay for itself")
    .option("--from <day>", "the first day (default: the last four weeks on record)")
    .option("--to <day>", "the last day")
    .option("--out <path>", "write a chart: an .svg file's name, or a folder")
    .action(({ out, ...dates }: Flags) =>
      terminal.withDesk(async (desk) => {
        const period = periodGiven(desk, dates, "the last four weeks on record") ?? usualPeriod(desk);
        const chart = out === undefined ? undefined : await chartPath(out);
        const result = await terminal.withProgress((onProgress) =>
          staffing(desk, terminal.actor, period, { onProgress }),
        );
        terminal.warn(...staffingNotes(result).map((note) => wrapped(`Note: ${note}`)));
        if (chart) {
          await saveFile(chart, Buffer.from(await toSvg(staffingChart(result))), terminal.database);
          terminal.warn(`Wrote ${chart}`);
        }
        terminal.print(staffingJson(result), [
          staffingTitle(result),
          "",
          ...staffingVerdict(result).flatMap((paragraph) => [wrapped(paragraph), ""]),
          ...columns(hireTable(result)),
          "",
          wrapped(staffingLimits(result)),
        ]);
      }),
    );
}

async function chartPath(out: string): Promise<string> {
  const ending = extname(out).toLowerCase();
  if (/^\.[a-z]+$/.test(ending) && ending !== ".svg")
    throw new InputError("The chart is an SVG picture. Give --out a name that ends in .svg, or a folder.");
  const path = ending === ".svg" ? out : join(out, "staffing.svg");
  await prepareFolder(join(path, ".."));
  return path;
}

/** Outside scripts rely on this shape: add to it, and never rename. Money is in dollars. */
function staffingJson(result: Staffing): object {
  const { from, to, days, post, costPerYear, hires, notTried, skipped } = result;
  const patients = ({ mean, margin }: Estimate): Estimate => ({
    mean: Number(mean.toFixed(2)),
    margin: Number(margin.toFixed(2)),
  });
  return {
    from,
    to,
    daysReplayed: days,
    daysAYear: daysAYear(post),
    ...allInDollars({ staffCostPerYear: costPerYear }),
    pay: { paidBy: post.pay.paidBy, ...allInDollars({ hourlyRate: post.pay.hourlyRate }) },
    hires: hires.map(
      ({ language, site, hours, shifts, saves, savesPerYear, covers, fewerCalls, verdict }) => ({
        language,
        site,
        days: formatDays(post.days),
        hours: formatHours(hours),
        ...allInDollars({
          savesPerDay: Math.round(saves.mean),
          margin: Math.round(saves.margin),
          savesPerYear: Math.round(savesPerYear.mean),
          marginPerYear: Math.round(savesPerYear.margin),
        }),
        verdict,
        daysWorked: shifts,
        coversPerDay: patients(covers),
        fewerCallsPerDay: patients(fewerCalls),
      }),
    ),
    notTried,
    skipped,
    notes: staffingNotes(result),
  };
}
