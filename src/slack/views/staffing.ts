import type { Staffing } from "../../desk/staffing/staffing.ts";
import {
  aYear,
  staffingLimits,
  staffingNotes,
  staffingTitle,
  staffingVerdict,
  VERDICT_NAMES,
  whoAndWhere,
} from "../../desk/staffing/wording.ts";
import { languageName } from "../../domain/language.ts";
import { formatHours } from "../../domain/parse/clock.ts";
import { aside, lines, warning } from "./blocks.ts";
import { chart, table, wholeDollars } from "./figures.ts";
import { clip, md } from "./markup.ts";
import type { Screen } from "./screen.ts";
import { screen } from "./screen.ts";

/** As many as can be read on a phone. The table has them all. */
const MOST_BARS = 5;

export function staffingView(result: Staffing): Screen {
  const { hires, costPerYear } = result;
  const title = staffingTitle(result);
  const [headline = "", ...details] = staffingVerdict(result);
  const best = hires.filter(({ saves }) => saves.mean > 0).slice(0, MOST_BARS);
  return screen(
    "Staffing",
    headline,
    lines(md`*${title}*`, headline),
    ...details.map((paragraph) => lines(paragraph)),
    best.length > 0 &&
      chart({
        title: "A year with each hire ($)",
        type: "bar",
        categories: best.map(({ language }) => languageName(language)),
        series: {
          Saves: best.map(({ savesPerYear }) => Math.round(savesPerYear.mean / 100)),
          Costs: best.map(() => costPerYear / 100),
        },
        word: wholeDollars,
      }),
    table([
      ["Hire", "Saves a year", "Pays for itself"],
      ...hires.map((hire) => [
        `${whoAndWhere(hire)}, ${formatHours(hire.hours)}`,
        aYear(hire.savesPerYear),
        VERDICT_NAMES[hire.verdict],
      ]),
    ]),
    lines(...staffingNotes(result).map((text) => warning(clip(text, 500)))),
    aside(staffingLimits(result), "Nothing has been changed."),
  );
}
