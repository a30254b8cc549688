import Table from "cli-table3";
import type { Evaluation, Outlook, Solution, Study } from "../../desk/solver/case-files.ts";
import { tablesOf } from "../studies/tables.ts";

const money = (amount: number): string => amount.toFixed(2);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Words go to the left, figures to the right. */
function table(head: string[], rows: string[][]): string {
  const drawn = new Table({
    // Long headings take two lines, so that a table fits a terminal.
    head: head.map((heading) => (heading.length > 8 ? heading.replace(" ", "\n") : heading)),
    colAligns: head.map((_, column) => (/^-?\d/.test(rows[0]?.[column] ?? "") ? "right" : "left")),
    style: { head: [], border: [], compact: true },
  });
  drawn.push(...rows);
  return drawn.toString();
}

function hiresLine(hires: string[]): string {
  return hires.length === 0 ? "Hires: nobody" : `Hires (${hires.length}): ${hires.join(", ")}`;
}

function outlookLines({ cost, cash, costs, service }: Outlook): string[] {
  const { waiting, remotePenalty, ...paid } = costs;
  const terms = Object.entries(paid).map(([name, amount]) => `${name} ${money(amount)}`);
  const rows = Object.entries(service).map(([kind, { patients, unserved, byPhone, wait, atOnceShare }]) => [
    kind,
    patients.toFixed(1),
    percent(atOnceShare.mean),
    wait.mean.toFixed(2),
    byPhone.toFixed(2),
    unserved.toFixed(2),
  ]);
  return [
    `  Cash             ${money(cash.mean)} (${terms.join(", ")})`,
    `  Waiting penalty  ${money(waiting)}`,
    ...(remotePenalty ? [`  Remote penalty   ${money(remotePenalty)}`] : []),
    `  Cost             ${money(cost.mean)} (standard error ${money(cost.standardError)})`,
    table(["Kind", "A day", "At once", "Wait (periods)", "By phone", "Unserved"], rows),
  ];
}

function days(count: number): string {
  return count === 1 ? "1 day" : `${count} days`;
}

function proofOf(
  { lowerBound, optimal }: Pick<Evaluation, "lowerBound" | "optimal">,
  subject: string,
): string[] {
  if (optimal) return ["Proved optimal."];
  return lowerBound === null ? [] : [`Not proved optimal. ${subject} at least ${money(lowerBound)}.`];
}

export function describeSolution(solution: Solution): string {
  const { hires, cost, rule, scenarios, method, fresh, seconds, seed } = solution;
  return [
    solution.bookings?.length
      ? `Bookings (${solution.bookings.length}): ${solution.bookings.map(({ id }) => id).join(", ")}`
      : hiresLine(hires),
    `Cost on the ${days(scenarios)} searched, under ${rule}: ${money(cost)}`,
    ...proofOf(solution, "With foresight, any hires on the SAA's sample cost"),
    "",
    `On ${fresh.scenarios} fresh days, under simple:`,
    ...outlookLines(fresh),
    `Method ${method}, seed ${seed}, ${seconds.toFixed(2)} s`,
  ].join("\n");
}

export function describeEvaluation(evaluation: Evaluation): string {
  const { hires, scenarios, rule, cost, standardError } = evaluation;
  return [
    hiresLine(hires),
    `On ${days(scenarios)}, under ${rule}:`,
    ...outlookLines({ ...evaluation, cost: { mean: cost, standardError } }),
    ...proofOf(evaluation, "The best schedules cost"),
  ].join("\n");
}

export function describeStudy(study: Study): string {
  const tables = tablesOf(study).map(({ title, head, rows }) => `${title}\n${table(head, rows)}`);
  return [...tables, `Seed ${study.seed}, ${study.seconds.toFixed(1)} s`].join("\n\n");
}
