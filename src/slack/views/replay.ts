import { happenedVerdict, outcomeName } from "../../desk/replay/beside.ts";
import type { ReplayedDay } from "../../desk/replay/play-out.ts";
import type { Replay } from "../../desk/replay/replay.ts";
import {
  policyTable,
  promiseTable,
  replayLimits,
  replayNotes,
  replayTitle,
  replayVerdict,
} from "../../desk/replay/wording.ts";
import { chunks, sum } from "../../domain/lists.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import { shortDayName } from "../../domain/wording.ts";
import { aside, lines, warning } from "./blocks.ts";
import { chart, MOST_POINTS, table, wholeDollars } from "./figures.ts";
import { clip, md } from "./markup.ts";
import type { Screen } from "./screen.ts";
import { screen } from "./screen.ts";

export function replayView(replay: Replay): Screen {
  const title = replayTitle(replay);
  const days = replay.days[replay.policy] ?? [];
  const bars = chunks(days, Math.ceil(days.length / MOST_POINTS));
  const meanOf = (read: (day: ReplayedDay) => Cents): number[] =>
    bars.map((own) => Math.round(sum(own.map(read)) / own.length / 100));
  const [, ...promises] = promiseTable(replay);
  return screen(
    "Replay",
    title,
    lines(md`*${title}*`, replayVerdict(replay).join(" "), happenedVerdict(replay).join(" ")),
    table(policyTable(replay)),
    lines(
      md`*What the evenings promised, for an average day*`,
      ...promises.map(
        ([name, promised, actual, gap]) =>
          `${name}: ${promised} promised, ${actual} ${outcomeName(replay).toLowerCase()} (difference ${gap})`,
      ),
    ),
    // A line needs two points.
    days.length > 1 &&
      chart({
        title: "Cash a day ($)",
        type: "line",
        categories: bars.map(([day]) => shortDayName(day?.date ?? "")),
        series: {
          Promised: meanOf(({ promised }) => promised.cash.mean),
          [outcomeName(replay)]: meanOf(({ actual }) => cashOf(actual)),
        },
        word: wholeDollars,
      }),
    lines(...replayNotes(replay).map((text) => warning(clip(text, 500)))),
    aside(replayLimits(replay), "Nothing has been changed."),
  );
}
