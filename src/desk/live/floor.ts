import { groupBy, sum } from "../../domain/lists.ts";
import { arrivedTickets, kindOf } from "../../domain/request.ts";
import { isOnShift, type Shift } from "../../domain/shift.ts";
import { MINUTE } from "../../domain/time.ts";
import type { Floor } from "../../engine/dispatch/floor.ts";
import type { Case, CaseInterpreter } from "../../engine/model/case.ts";
import { jobsBetween } from "../../store/jobs.ts";
import { requestsBetween } from "../../store/requests.ts";
import { slotsOn } from "../../store/timetables.ts";
import { demandOn } from "../demand/demand.ts";
import type { Desk } from "../desk.ts";
import { caseOf, periodOf } from "../plan/case.ts";
import type { DayInputs } from "../plan/inputs.ts";
import { requestOf } from "./moves.ts";
import { handsOn, passedOn } from "./staff.ts";

/** The live day in the engine's terms. `onCall` are part-timers who could still be called in. */
export function floorOf(desk: Desk, inputs: DayInputs, onCall: Shift[] = []): { day: Case; floor: Floor } {
  const { date, settings, appointments } = inputs;
  const now = desk.now();
  const length = settings.periodMinutes * MINUTE;
  const hands = handsOn(desk, date);
  const shifts = [...hands.map(({ shift }) => shift), ...onCall];
  const day = caseOf(inputs, shifts, demandOn(desk, date));
  const periodAt = (instant: number): number => Math.min(day.periods, Math.max(1, periodOf(inputs, instant)));
  const period = periodAt(now);

  const requests = requestsBetween(desk.db, date);
  const arrived = arrivedTickets(requests);
  const jobsOf = groupBy(jobsBetween(desk.db, date), (job) => job.interpreter);
  const timetabled = new Map(slotsOn(desk.db, date).map(({ ticket, interpreter }) => [ticket, interpreter]));

  return {
    day: {
      ...day,
      interpreters: day.interpreters.map((person, index) =>
        fromNow(person, period, isOnShift(shifts[index] as Shift, now)),
      ),
    },
    floor: {
      period,
      staff: hands.map(({ shift, job }) => ({
        id: shift.id,
        load:
          sum(
            (jobsOf.get(shift.id) ?? []).map(({ startedAt, endedAt }) =>
              startedAt === null || endedAt === null ? 0 : endedAt - startedAt,
            ),
          ) / length,
        ...(job && {
          busy: {
            kind: kindOf(requestOf(desk, job)),
            elapsed: Math.floor((now - (job.startedAt ?? now)) / length),
          },
        }),
      })),
      waiting: requests
        .filter(({ state }) => state === "waiting")
        .sort((a, b) => a.arrivedAt - b.arrivedAt)
        .map((request) => ({
          id: request.ticket,
          kind: kindOf(request),
          language: request.language,
          arrival: periodAt(request.arrivedAt),
          preferred: timetabled.get(request.ticket),
          excluded: passedOn(desk, request),
        })),
      expected: appointments.flatMap(({ ticket, at }) => (at > now && !arrived.has(ticket) ? ticket : [])),
    },
  };
}

/** Shifts begin and end in the middle of periods. For the present one, the clock decides. */
function fromNow(person: CaseInterpreter, period: number, here: boolean): CaseInterpreter {
  const later = person.available
    .filter(([, last]) => last > period)
    .map(([first, last]): [number, number] => [Math.max(first, period + 1), last]);
  return { ...person, available: here ? [[period, period], ...later] : later };
}
