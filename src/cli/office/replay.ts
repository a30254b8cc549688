import { extname, join } from "node:path";
import type { Command } from "commander";
import { Option } from "commander";
import type { TopLevelSpec } from "vega-lite";
import { AS_IT_HAPPENED, comparedDays, happenedVerdict, outcomeName } from "../../desk/replay/beside.ts";
import type { ReplayedDay } from "../../desk/replay/play-out.ts";
import type { Replay } from "../../desk/replay/replay.ts";
import { replay } from "../../desk/replay/replay.ts";
import type { Policy } from "../../desk/replay/replay-day.ts";
import { POLICIES, POLICY_NAMES } from "../../desk/replay/replay-day.ts";
import {
  policyTable,
  promiseTable,
  replayLimits,
  replayNotes,
  replayTitle,
  replayVerdict,
} from "../../desk/replay/wording.ts";
import { replayWorkbook } from "../../desk/replay/workbook.ts";
import { parsePeriod } from "../../desk/report/period.ts";
import { InputError } from "../../domain/errors.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { shortDayName } from "../../domain/wording.ts";
import { columns, wrapped } from "../layout.ts";
import { wholeNumber } from "../options.ts";
import { prepareFolder, saveFile } from "../save.ts";
import { toSvg } from "../svg.ts";
import type { Terminal } from "../terminal.ts";
import { periodGiven } from "./day-option.ts";
import { replayJson } from "./replay-json.ts";

interface Flags {
  from?: string;
  to?: string;
  policy: Policy;
  seed: number;
  out?: string;
}

export function addReplay(program: Command, terminal: Terminal): void {
  program
    .command("replay")
    .description("play past days again, to see what the plan would have cost; it saves nothing")
    .option("--from <day>", "the first day (default: the start of last month)")
    .option("--to <day>", "the last day (default: the end of last month)")
    .addOption(new Option("--policy <name>", "how the days are booked").choices(POLICIES).default("plan"))
    .option("--seed <number>", "the same seed gives the same answer", wholeNumber(0), 1)
    .option("--out <path>", "write a workbook and a chart: an .xlsx file's name, or a folder")
    .action(({ from, to, policy, seed, out }: Flags) =>
      terminal.withDesk(async (desk) => {
        const period = periodGiven(desk, { from, to }, "last month") ?? parsePeriod(desk, "last month");
        const workbook = out === undefined ? undefined : await workbookPath(out);
        const result = await terminal.withProgress((onProgress) =>
          replay(desk, terminal.actor, period, { policy, seed, onProgress }),
        );
        terminal.warn(...replayNotes(result).map((note) => wrapped(`Note: ${note}`)));
        if (workbook) {
          const chart = workbook.replace(/\.xlsx$/i, ".svg");
          await saveFile(workbook, await replayWorkbook(result), terminal.database);
          await saveFile(chart, Buffer.from(await toSvg(replayChart(result))), terminal.database);
          terminal.warn(`Wrote ${workbook} and ${chart}`);
        }
        terminal.print(replayJson(result), [
          replayTitle(result),
          "",
          ...[replayVerdict(result), happenedVerdict(result)].flatMap((sentences) =>
            sentences.length > 0 ? [wrapped(sentences.join(" ")), ""] : [],
          ),
          ...columns(policyTable(result)),
          "",
          ...columns(promiseTable(result)),
          "",
          wrapped(replayLimits(result)),
        ]);
      }),
    );
}

async function workbookPath(out: string): Promise<string> {
  const ending = extname(out).toLowerCase();
  if ([".csv", ".xls", ".svg", ".json", ".db"].includes(ending))
    throw new InputError(
      "A replay is written as a workbook, with its chart beside it. Give --out a name that ends in .xlsx, or a folder.",
    );
  const path = ending === ".xlsx" ? out : join(out, "replay.xlsx");
  await prepareFolder(join(path, ".."));
  return path;
}

function replayChart(result: Replay): TopLevelSpec {
  const own = result.days[result.policy] ?? [];
  const isWeighed = result.planFor === "penalties";
  const compared = comparedDays(result);
  const points = (series: string, days: ReplayedDay[], read: (day: ReplayedDay) => Cents) =>
    days.map((day) => ({ day: shortDayName(day.date), series, value: read(day) / 100 }));
  const panel = (title: string, values: object[]) =>
    ({
      title,
      width: 640,
      height: 220,
      data: { values },
      mark: { type: "line", point: true },
      encoding: {
        x: {
          field: "day",
          type: "ordinal",
          sort: null,
          title: null,
          axis: { labelAngle: -45, labelOverlap: true },
        },
        y: { field: "value", type: "quantitative", title: "Dollars" },
        color: { field: "series", type: "nominal", sort: null, title: null, legend: { labelLimit: 200 } },
      },
    }) as const;
  return {
    vconcat: [
      panel(
        isWeighed ? "Each day's cost, with penalties" : "Each day's cash",
        POLICIES.flatMap((policy) =>
          points(POLICY_NAMES[policy], result.days[policy] ?? [], ({ actual }) =>
            (isWeighed ? totalOf : cashOf)(actual),
          ),
        ),
      ),
      panel(`${POLICY_NAMES[result.policy]}: cash promised the evening before, and spent`, [
        ...points("Promised", own, ({ promised }) => promised.cash.mean),
        ...points(outcomeName(result), own, ({ actual }) => cashOf(actual)),
      ]),
      ...(compared.length > 0
        ? [
            panel(
              "Paid to agencies and vendors, on the days whose whole cost is known",
              compared.flatMap(({ date, paid, byPolicy }) =>
                [
                  [POLICY_NAMES[result.policy], byPolicy[result.policy] ?? 0] as const,
                  [AS_IT_HAPPENED, paid] as const,
                ].map(([series, cash]) => ({ day: shortDayName(date), series, value: cash / 100 })),
              ),
            ),
          ]
        : []),
    ],
    resolve: { scale: { color: "independent" } },
  };
}
