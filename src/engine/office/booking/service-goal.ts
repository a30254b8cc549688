import { leastBy, sum } from "../../common/lists.ts";
import type { Runner } from "../../common/runner.ts";
import { outlookOf } from "../../common/tally.ts";
import type { Session } from "../rules/bill.ts";
import { additionsTo } from "./additions.ts";
import type { OfficeDay, Part } from "./day.ts";
import { bookingsIn } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { judgeOf } from "./plan-part.ts";
import type { Priced } from "./price.ts";
import { Pricer } from "./price.ts";
import { isAtOnce } from "./tally.ts";

/** The cheapest bookings found that start a given share of emergencies at once. */
export interface GoalPlan {
  met: boolean;
  /** When the goal cannot be met, the bookings that come nearest. */
  plan: Priced;
  /** With those: emergencies a day that still do not start at once, the worst language first. */
  shortfalls: { language: string; late: number; bookable: boolean }[];
}

/** One further booking. */
interface Rung {
  bookings: Bookings;
  /** What it costs for each emergency that it lets start at once. */
  price: number;
  /** Emergencies a day that are late after it, by language. */
  late: Map<string, number>;
}

const MOST_RUNGS = 30;
/** A booking that helps fewer emergencies a day than this is not worth proposing at any goal. */
const LEAST_HELP = 0.002;

/** A part's further bookings, best value first, until no more help. The first rung is where it starts. */
export function climbLadder(
  { day, bookings, seed }: { day: Part; bookings: Bookings; seed: number },
  runner: Runner,
): Rung[] {
  const judge = judgeOf(day, seed, runner);
  const isLate = (session: Session): boolean =>
    session.first && session.request.urgency === "emergency" && !isAtOnce(day.terms, session);
  const lateWith = (set: Bookings): Map<string, number> => {
    const late = new Map<string, number>();
    for (let index = 0; index < judge.size; index++) {
      for (const { request } of judge.sessions(set, index).filter(isLate))
        late.set(request.language, (late.get(request.language) ?? 0) + 1 / judge.size);
    }
    return late;
  };
  const rungs: Rung[] = [{ bookings, price: 0, late: lateWith(bookings) }];
  while (rungs.length <= MOST_RUNGS && !judge.effort.exhausted) {
    const here = rungs.at(-1)!;
    const options = additionsTo(judge, here.bookings, 0, (session) => (isLate(session) ? 1e6 : 0))
      .slice(0, 4 + day.partTimers.length)
      .map((more) => ({ bookings: more, late: lateWith(more) }))
      .map((option) => ({ ...option, help: lateIn(here) - lateIn(option) }))
      .filter(({ help }) => help > LEAST_HELP)
      .map(({ help, ...option }) => ({
        ...option,
        price: (judge.cost(option.bookings) - judge.cost(here.bookings)) / help,
      }));
    const next = leastBy(options, ({ price }) => price);
    if (!next) break;
    rungs.push(next);
  }
  return rungs;
}

function lateIn({ late }: Pick<Rung, "late">): number {
  return sum([...late.values()]);
}

/** Takes the best-value rung of any part's ladder until the fresh days meet the goal. */
export async function meetGoal(
  day: OfficeDay,
  goal: { bookings: Bookings; atOnceShare: number; seed: number },
  runner: Runner,
): Promise<GoalPlan> {
  const { atOnceShare, seed } = goal;
  const pricer = new Pricer(day, seed, runner);
  const meets = async (bookings: Bookings): Promise<boolean> =>
    outlookOf([], await pricer.days(bookings)).service.emergency.atOnceShare.mean >= atOnceShare - 1e-9;
  if (await meets(goal.bookings))
    return { met: true, plan: await pricer.price(goal.bookings), shortfalls: [] };

  const climbers = runner.limitedTo(0.7);
  const ladders = await runner.stage(
    "Trying further bookings",
    pricer.parts.map((part) =>
      climbers.run(climbLadder, { day: part, bookings: bookingsIn(part, goal.bookings), seed }),
    ),
  );
  const steps: Bookings[] = [goal.bookings];
  for (;;) {
    const ladder = leastBy(
      ladders.filter((rungs) => rungs.length > 1),
      (rungs) => rungs[1]!.price,
    );
    if (!ladder) break;
    ladder.shift();
    steps.push(ladders.flatMap(([rung]) => rung!.bookings));
  }
  const met = await meets(steps.at(-1)!);
  let [tooFew, enough] = [met ? 0 : steps.length - 2, steps.length - 1];
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (await meets(steps[middle]!)) enough = middle;
    else tooFew = middle;
  }
  const isBookable = (language: string): boolean =>
    day.contracts.some((contract) => contract.language === language && contract.takesJobs) ||
    [...day.staff, ...day.partTimers].some(({ languages }) => languages.includes(language));
  return {
    met,
    plan: await pricer.price(steps[enough]!),
    shortfalls: ladders
      .flatMap(([top]) => [...top!.late])
      .sort(([, a], [, b]) => b - a)
      .map(([language, late]) => ({ language, late, bookable: isBookable(language) })),
  };
}
