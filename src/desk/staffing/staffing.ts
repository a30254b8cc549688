import { serviceDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import { sum, unique, without } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import type { Cents, Language } from "../../domain/records.ts";
import { remoteFor } from "../../domain/remote.ts";
import { addDays } from "../../domain/time.ts";
import { datesWithRequests } from "../../store/day/requests.ts";
import { lastHistoryDate } from "../../store/records/history.ts";
import { activeRoster } from "../../store/records/roster.ts";
import type { Actor } from "../actor.ts";
import { requireManager } from "../actor.ts";
import { toCents } from "../day/terms.ts";
import type { Desk } from "../desk.ts";
import type { Replay } from "../replay/replay.ts";
import { recordedDays, replayWarnings } from "../replay/replay.ts";
import type { RunOptions } from "../solver/solve.ts";
import type { Hire } from "./hire.ts";
import { hireFrom } from "./hire.ts";
import { bestPlacement } from "./placement.ts";
import type { Placement, Post } from "./post.ts";
import { newcomer, postFor } from "./post.ts";
import type { Team, TeamDay } from "./teams.ts";
import { languagesOn, replayTeams, teamsOf } from "./teams.ts";

/** The languages that are tried: those that cost most, and those whose patients most often had no person. */
const MOST_BY_CASH = 10;
const MOST_BY_COVER = 3;
/** Whole weeks, so that every weekday counts alike. */
const USUAL_DAYS = 28;

export interface Staffing extends Period, Pick<Replay, "skipped" | "warnings"> {
  /** How many were replayed. */
  days: number;
  post: Post;
  costPerYear: Cents;
  /** The one that saves most comes first. */
  hires: Hire[];
  notTried: Language[];
  /** Whether any agency, part-timer or call has a price. */
  hasPrices: boolean;
  /** The languages whose calls have none. */
  unpriced: Language[];
  cutShort: boolean;
}

/** Replays stored days with one more staff interpreter, in one language after another. It saves nothing. */
export async function staffing(
  desk: Desk,
  actor: Actor,
  period: Period,
  { onProgress }: Pick<RunOptions, "onProgress"> = {},
): Promise<Staffing> {
  requireManager(actor);
  const { settings } = desk;
  const { recorded, skipped } = await recordedDays(desk, period);
  const roster = activeRoster(desk.db);
  const post = postFor(settings, roster, recorded);
  const costPerYear = toCents(settings.staffCostPerYear);

  return desk.turns.ask(actor.id, async () => {
    const present = await replayTeams(
      desk,
      teamsOf(roster, recorded),
      recorded,
      "Replaying the days",
      onProgress,
    );
    const tried = worthTrying(present);
    const trials = new Map<Team, { language: Language; placement: Placement; before: TeamDay[] }>();
    for (const { team, language, days } of tried) {
      onProgress?.({ stage: "Choosing sites and hours", done: trials.size, total: tried.length });
      const placement = await bestPlacement(desk, post, language, days);
      const larger = { ...team, roster: [...team.roster, newcomer(post, language, placement)] };
      trials.set(larger, { language, placement, before: days });
    }
    const hired = await replayTeams(
      desk,
      [...trials.keys()],
      recorded,
      "Replaying with each hire",
      onProgress,
    );
    const hires = [...trials].map(([team, trial]) =>
      hireFrom({ ...trial, after: hired.get(team) ?? [], post, costPerYear }),
    );

    const before = [...present.values()].flat();
    return {
      ...period,
      days: recorded.length,
      post,
      costPerYear,
      hires: hires.sort((a, b) => b.saves.mean - a.saves.mean || b.covers.mean - a.covers.mean),
      notTried: without(
        unique(recorded.flatMap(languagesOn)),
        hires.map(({ language }) => language),
      ),
      hasPrices: before.some(hasPrices),
      unpriced: unique(before.flatMap(unpricedCalls)),
      cutShort: [...before, ...[...hired.values()].flat()].some(({ cutShort }) => cutShort),
      skipped,
      warnings: await replayWarnings(desk, recorded),
    };
  });
}

/** A team's cash is shared among its languages by their patients. */
function worthTrying(present: Map<Team, TeamDay[]>): { team: Team; language: Language; days: TeamDay[] }[] {
  const all = [...present].flatMap(([team, days]) => {
    const patients = days.flatMap(({ evening }) => languagesOn(evening));
    const alone = days.flatMap(({ withoutPerson }) => withoutPerson);
    const cash = sum(days.map((day) => day.cash));
    return unique(patients).map((language) => {
      const among = (languages: Language[]): number => languages.filter((each) => each === language).length;
      return { team, language, days, cash: (cash * among(patients)) / patients.length, alone: among(alone) };
    });
  });
  const byCash = all.toSorted((a, b) => b.cash - a.cash || b.alone - a.alone);
  const byCover = all.filter(({ alone }) => alone > 0).sort((a, b) => b.alone - a.alone);
  return unique([...byCash.slice(0, MOST_BY_CASH), ...byCover.slice(0, MOST_BY_COVER)]);
}

function hasPrices({ evening: { inputs, shifts } }: TeamDay): boolean {
  return (
    inputs.rates.some(({ mode }) => mode === "on-site") ||
    inputs.remote.some(({ perMinute }) => perMinute !== null) ||
    shifts.some(({ type }) => type === "part-time")
  );
}

function unpricedCalls({ calls, evening }: TeamDay): Language[] {
  return unique(calls).filter((language) => remoteFor(evening.inputs.remote, language)?.perMinute === null);
}

/** The last four weeks on record. */
export function usualPeriod({ db, settings, now }: Desk): Period {
  const today = serviceDay(settings, now());
  const atDesk = datesWithRequests(db, addDays(today, -366), addDays(today, -1));
  const to = [lastHistoryDate(db, today) ?? [], atDesk].flat().sort().at(-1);
  if (to) return { from: addDays(to, 1 - USUAL_DAYS), to };
  throw new InputError(
    "No past day is on record, so there is nothing to try a hire on. Import at least four weeks of history: /interpreters import in Slack, or interpreter-desk import history FILE.",
  );
}
