import { isExpected } from "../../domain/hire.ts";
import type { ProposalReason } from "../../domain/proposal.ts";
import { nextOnShift } from "../../domain/shift.ts";
import type { Desk } from "../desk.ts";
import { centsEstimate } from "../plan/figures.ts";
import { type DayInputs, hiresWho } from "../plan/inputs.ts";
import type { Drafted } from "../plan/search.ts";
import { type JobOptions, withinLimit } from "../solve.ts";
import { floorOf } from "./floor.ts";

/** Whether one more part-timer would pay for themselves in the hours left. It also cancels anyone who is not coming. */
export async function draftExtra(
  desk: Desk,
  inputs: DayInputs,
  reason: ProposalReason,
  options: JobOptions,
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

  const { day, floor } = floorOf(desk, inputs, onCall);
  const found =
    onCall.length > 0
      ? await withinLimit(desk, options, (job) => desk.solver.oneMore(day, floor, job))
      : null;
  const extra = onCall.find(({ id }) => id === found?.interpreter);
  return {
    day,
    draft: {
      date,
      reason,
      seed: options.seed,
      booked,
      warnings: [],
      offer: {
        scope: "rest-of-day",
        best: { hires: extra ? [...coming, extra.id] : coming },
        fee: extra?.fixedCost ?? 0,
        saving: centsEstimate(found?.saving ?? { mean: 0, standardError: 0 }),
      },
    },
  };
}
