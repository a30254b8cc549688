// A hire changes nothing outside the languages that share interpreters with theirs, so only those are replayed.

import { groupBy, unique } from "../../domain/lists.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Cents, Interpreter, Language } from "../../domain/records.ts";
import { Rota } from "../../domain/shift.ts";
import { addDays } from "../../domain/time.ts";
import { linkLanguages } from "../../engine/common/links.ts";
import type { Bookings } from "../../engine/office/booking/judge.ts";
import { activeAbsences } from "../../store/records/absences.ts";
import { seedFor } from "../day/plannable.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import type { Evening, Leftovers } from "../replay/play-out.ts";
import { playOut } from "../replay/play-out.ts";
import type { RecordedDay } from "../replay/recorded.ts";
import { eveningOf } from "../replay/replay-day.ts";
import { lacksPerson } from "../replay/summary.ts";
import { piecemeal } from "../running/piecemeal.ts";
import type { RunOptions } from "../solver/solve.ts";
import { answer } from "../solver/solve.ts";

/** Languages that share interpreters, and those interpreters. */
export interface Team {
  languages: Language[];
  roster: Interpreter[];
}

/** One team's part of a replayed day. */
export interface TeamDay {
  evening: Evening;
  ordered: Bookings;
  cutShort: boolean;
  cash: Cents;
  /** The language of each patient who went to a phone or video service. */
  calls: Language[];
  /** The same, for those who needed a person and had none. */
  withoutPerson: Language[];
  carried: Leftovers;
}

export function languagesOn({ rows, inputs }: RecordedDay): Language[] {
  return [...rows.map(({ request }) => request), ...inputs.inpatients].map(({ language }) => language);
}

/** The teams that had any patients. */
export function teamsOf(roster: readonly Interpreter[], recorded: readonly RecordedDay[]): Team[] {
  const asked = unique(recorded.flatMap(languagesOn));
  const all = unique([...asked, ...roster.flatMap(({ languages }) => languages)]).sort();
  const leaderOf = linkLanguages(all, roster);
  return [...groupBy(all, (language) => leaderOf([language]))]
    .filter(([, languages]) => languages.some((language) => asked.includes(language)))
    .map(([leader, languages]) => ({
      languages,
      roster: roster.filter((person) => leaderOf(person.languages) === leader),
    }));
}

/** Replays the days for each team just as `replay` would, with its seeds. A day is one turn at the solver. */
export async function replayTeams(
  desk: Desk,
  teams: readonly Team[],
  recorded: readonly RecordedDay[],
  stage: string,
  onProgress: RunOptions["onProgress"],
): Promise<Map<Team, TeamDay[]>> {
  const played = new Map(teams.map((team) => [team, [] as TeamDay[]]));
  for (const [done, day] of recorded.entries()) {
    onProgress?.({ stage, done, total: recorded.length });
    const { date } = day.inputs;
    const seed = seedFor(date);
    const evenings = await piecemeal(desk, [...played], ([team, days]) => {
      const last = days.at(-1);
      const carried = last?.evening.inputs.date === addDays(date, -1) ? last.carried : undefined;
      return teamsEvening(desk, team, day, carried);
    });
    const cases = evenings.map(({ split }) => split.day);
    const { bookings, cutShort } = await answer(desk, { seed }, (run) => desk.solver.bookDays(cases, run));
    await piecemeal(desk, [...[...played.values()].entries()], ([index, days]) =>
      days.push({ ...outcomeOf(desk, evenings[index] as Evening, bookings[index] ?? [], seed), cutShort }),
    );
  }
  return played;
}

function teamsEvening(desk: Desk, team: Team, day: RecordedDay, carried?: Leftovers): Evening {
  const { date, settings, appointments, inpatients, outOfHours } = day.inputs;
  const isTheirs = ({ language }: { language: Language }): boolean => team.languages.includes(language);
  const rota = new Rota(settings, team.roster, activeAbsences(desk.db, addDays(date, -2)));
  const inputs = {
    ...day.inputs,
    rota,
    shifts: rota.shiftsOn(date),
    appointments: appointments.filter(isTheirs),
    inpatients: inpatients.filter(isTheirs),
    outOfHours: outOfHours.filter(isTheirs),
  };
  const rows = day.rows.filter(({ request }) => isTheirs(request));
  const streams = demandOn(desk, date).streams.filter(isTheirs);
  return eveningOf(desk, { ...day, inputs, rows }, "plan", carried, streams);
}

function outcomeOf(desk: Desk, evening: Evening, ordered: Bookings, seed: number): Omit<TeamDay, "cutShort"> {
  const { day, carried } = playOut(desk, evening, ordered, seed, new Map());
  const alone = evening.inputs.inpatients.filter(({ ticket }) => !evening.split.reservations[ticket]);
  return {
    evening,
    ordered,
    cash: cashOf(day.actual),
    calls: day.sessions
      .filter(({ outcome, interpreter }) => outcome === "remote" && interpreter === null)
      .map(({ language }) => language),
    withoutPerson: [...day.sessions.filter(lacksPerson), ...alone].map(({ language }) => language),
    carried,
  };
}
