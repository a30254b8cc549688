import type { Runner } from "../../common/runner.ts";
import { IN_BRIEF, joinSolutions, solveGroupSaa } from "../exact/saa.ts";
import type { Case } from "../model/case.ts";
import { groupsOf } from "../model/groups.ts";
import { hiresIn } from "../model/hires.ts";
import { searchHires } from "../tabu/search.ts";
import { saaSample, searchSample } from "./samples.ts";

export interface EveningHires {
  hires: string[];
  /** For the SAA's sample. Null when the case is too large to have one. */
  lowerBound: number | null;
  /** How many scenarios the search compared its candidates on. */
  searchScenarios: number;
}

/** The shares of a time limit by which the SAA and the search must end. Pricing takes the rest. */
const SAA_SHARE = 0.4;
const SEARCH_SHARE = 0.8;

/** The evening method in the paper's periods: SAA gives a start and a bound, and tabu search improves the hires. */
export async function chooseHires(
  day: Case,
  { seed, scenarios }: { seed: number; scenarios?: number },
  runner: Runner,
): Promise<EveningHires> {
  const groups = groupsOf(day);
  const sample = searchSample(groups, seed, scenarios);
  const exact = saaSample(groups, seed, scenarios);
  const [saaRunner, searchRunner] = [runner.limitedTo(SAA_SHARE), runner.limitedTo(SEARCH_SHARE)];
  const starts = exact
    ? await runner.stage(
        "Finding a first set of hires",
        groups.map((group) => solveGroupSaa(group, exact, IN_BRIEF, saaRunner)),
      )
    : [];
  const found = await runner.stage(
    "Improving the hires",
    groups.map((group, index) =>
      searchRunner.run(searchHires, { day: group, sample, start: starts[index]?.hires, style: "brief" }),
    ),
  );
  return {
    hires: hiresIn(day, found.flat()),
    lowerBound: exact ? joinSolutions(day, starts).lowerBound : null,
    searchScenarios: sample.size,
  };
}
