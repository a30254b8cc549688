import { isExpected } from "../../domain/hire.ts";
import { sum } from "../../domain/lists.ts";
import type { ProposalReason } from "../../domain/proposal.ts";
import { reserve } from "../../domain/reservations.ts";
import { nextOnShift } from "../../domain/shift.ts";
import { nameOf } from "../../store/roster.ts";
import { reservationsOn } from "../../store/timetables.ts";
import type { Desk } from "../desk.ts";
import { centsEstimate } from "../plan/figures.ts";
import { type DayInputs, hiresWho, staysOf } from "../plan/inputs.ts";
import type { Drafted } from "../plan/search.ts";
import { type RunOptions, withinLimit } from "../solve.ts";
import { floorOf } from "./floor.ts";

/** Whom to call in: for an inpatient, or because they would pay for themselves. It also cancels anyone who is not coming. */
export async function draftExtra(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  options: RunOptions,
): Promise<Drafted> {
  const { date, booked, shifts } = inputs;
  const coming = inputs.hires
    .filter((hire) => isExpected(hire) && shifts.some(({ id }) => id === hire.interpreter))
    .map((hire) => hire.interpreter);
  const spokenFor = [...coming, ...hiresWho(inputs, "declined", "silent")];
  // Someone who has been called and has not answered yet is not on the floor, and must not be ordered twice over.
  const awaited = shifts
    .filter(({ id }) =>
      inputs.hires.some((hire) => hire.interpreter === id && hire.calledAt && hire.state === "asked"),
    )
    .flatMap(({ languages }) => languages);
  const onCall = shifts.filter(
    (shift) =>
      shift.type === "part-time" &&
      !spokenFor.includes(shift.id) &&
      !shift.languages.every((language) => awaited.includes(language)) &&
      nextOnShift(shift, desk.now()) !== null,
  );

  const reserved = reservationsOn(desk.db, date);
  const uncovered = staysOf(desk, inputs).filter(
    ({ ticket, language }) => !reserved[ticket] && !awaited.includes(language),
  );
  // As in the evening, inpatients come first, whatever they cost.
  const forInpatients = Object.values(reserve(uncovered, onCall));
  const { day, floor } = floorOf(desk, inputs, onCall);
  const found =
    onCall.length > 0 && forInpatients.length === 0
      ? await withinLimit(desk, options, (job) => desk.solver.oneMore(day, floor, job))
      : null;
  const extras = onCall.filter(({ id }) => id === found?.interpreter || forInpatients.includes(id));
  const unreachable = inputs.hires.filter((hire) => hire.onOrder && hire.calledAt && hire.state === "silent");
  return {
    day,
    draft: {
      date,
      reason,
      seed: options.seed,
      booked,
      warnings: unreachable.map(
        ({ interpreter }) =>
          `${nameOf(desk.db, interpreter)} was called in and has not answered, so gets no jobs. Please chase the agency.`,
      ),
      offer: {
        scope: "rest-of-day",
        best: { hires: [...coming, ...extras.map(({ id }) => id)] },
        forInpatients,
        fee: sum(extras.map(({ fixedCost }) => fixedCost)),
        saving: centsEstimate(found?.saving ?? { mean: 0, standardError: 0 }),
      },
    },
  };
}
