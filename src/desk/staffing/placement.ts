import { runsIntoNextDay } from "../../domain/calendar.ts";
import type { Interpreter, Language } from "../../domain/records.ts";
import { Rota } from "../../domain/shift.ts";
import { siteOf, sitesOf } from "../../domain/sites.ts";
import { addDays, spansSince, weekdayOf } from "../../domain/time.ts";
import type { Shift } from "../../engine/office/rules/terms.ts";
import type { Trial } from "../../engine/office/staffing/try-shifts.ts";
import { Frame } from "../day/frame.ts";
import type { DayInputs } from "../day/inputs.ts";
import { seedFor } from "../day/plannable.ts";
import type { Desk } from "../desk.ts";
import { piecemeal } from "../running/piecemeal.ts";
import { answer } from "../solver/solve.ts";
import type { Placement, Post } from "./post.ts";
import { newcomer, shiftsFor } from "./post.ts";
import type { TeamDay } from "./teams.ts";

/** More would seldom change the choice. */
const MOST_EVENINGS = 28;

/** The site and the hours at which a new interpreter looks like saving most, from what the evenings knew. */
export async function bestPlacement(
  desk: Desk,
  post: Post,
  language: Language,
  days: readonly TeamDay[],
): Promise<Placement> {
  const placements = placementsFor(days, language);
  const people = placements.map((placement) => newcomer(post, language, placement));
  const trials = await piecemeal(desk, eveningsToTry(post, days), ({ evening, ordered }): Trial => {
    const { inputs, split } = evening;
    return {
      day: split.day.office,
      seed: seedFor(inputs.date),
      bookings: ordered,
      ways: people.map((person) => shiftsOf(person, inputs)),
    };
  });
  const best = await answer(desk, { seed: 0 }, (run) => desk.solver.chooseShift(trials, run));
  return placements[best] as Placement;
}

/** The latest of the days that a hire's shifts could reach. */
function eveningsToTry(post: Post, days: readonly TeamDay[]): TeamDay[] {
  const inReach = ({ settings, date }: DayInputs): boolean =>
    post.days.includes(weekdayOf(date)) || settings.opens === settings.closes;
  return days.filter(({ evening }) => inReach(evening.inputs)).slice(-MOST_EVENINGS);
}

/** Every shift at every site where the language was asked for. */
function placementsFor(days: readonly TeamDay[], language: Language): Placement[] {
  const { settings } = (days[0] as TeamDay).evening.inputs;
  const places = new Set(
    days.flatMap(({ evening: { rows, inputs } }) => [
      ...rows.flatMap(({ request }) => (request.language === language ? [request.place] : [])),
      ...inputs.inpatients.flatMap((stay) => (stay.language === language ? [stay.location] : [])),
    ]),
  );
  const asked = [...places].map((place) => siteOf(settings, place));
  return sitesOf(settings)
    .filter((site) => asked.includes(site))
    .flatMap((site) => shiftsFor(settings).map((hours) => ({ site, hours })));
}

/** On a desk that never closes, the end of last night's shift belongs to this day too. */
function shiftsOf(person: Interpreter, inputs: DayInputs): Shift[] {
  const { date, settings, open } = inputs;
  const rota = new Rota(settings, [person], []);
  const yesterday = addDays(date, -1);
  const frame = new Frame(inputs);
  return [...(runsIntoNextDay(settings, yesterday) ? rota.shiftsOn(yesterday) : []), ...rota.shiftsOn(date)]
    .map((shift) => ({ ...shift, spans: spansSince(shift.spans, open.start) }))
    .filter(({ spans }) => spans.length > 0)
    .map((shift) => frame.shift(shift));
}
