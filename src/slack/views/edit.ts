import type { ProposalCard } from "../../desk/plan/cards.ts";
import type { Edit } from "../../desk/plan/review.ts";
import { comparisonTable, describeDifference } from "../../domain/plan-wording.ts";
import type { DayProposal, Proposal } from "../../domain/proposal.ts";
import type { People } from "../../domain/records.ts";
import { dayName } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { table } from "./figures.ts";
import { type Choice, multiMenu, personChoice, radio, textInput } from "./inputs.ts";
import { md } from "./markup.ts";
import { form, note, type Screen, screen } from "./screen.ts";

export function editForm(
  { proposal: { id, date }, people }: ProposalCard<DayProposal>,
  removable: string[],
  addable: string[],
): Screen {
  if (removable.length + addable.length === 0)
    return note("There is nobody to add to this plan, and nobody who can be taken out of it.");
  const choices = (ids: string[]): Choice[] =>
    ids
      .flatMap((person) => people.get(person) ?? [])
      .map(personChoice)
      .sort(([, a], [, b]) => a.localeCompare(b));
  return form(
    "Edit the plan",
    "See the figures",
    action("edit", { id }),
    lines(`Change the hires for ${dayName(date)}. You will see the new figures before anything is approved.`),
    multiMenu(
      {
        id: "remove",
        label: "Take out",
        optional: true,
        hint: "Those with an inpatient, and those who have confirmed, stay.",
      },
      choices(removable),
    ),
    multiMenu({ id: "add", label: "Add", optional: true }, choices(addable)),
  );
}

export function goalForm({ id }: Proposal, percent: number | null): Screen {
  return form(
    "Service goal",
    "Find the plan",
    action("goal", { id }),
    textInput(
      {
        id: "percent",
        label: "Share of emergencies that should start at once",
        hint: "A percentage, such as 95.",
      },
      String(percent ?? 95),
    ),
    radio(
      { id: "keep", label: "Use this goal" },
      [
        ["once", "For this day only"],
        ["always", "Every evening from now on"],
      ],
      "once",
    ),
  );
}

export function editView({ draft, proposal, plan, goal }: Edit, people: People): Screen {
  const { id, date, offer } = proposal;
  const target = `${goal?.percent}% of emergencies at once`;
  const lead = !goal
    ? md`*Your plan for ${dayName(date)}*`
    : goal.met
      ? md`*The cheapest plan found for ${target}*`
      : warning(md`*No plan reaches ${target}.* This comes nearest.`);
  return screen(
    goal ? "Service goal" : "Your edit",
    `Your plan for ${dayName(date)}`,
    lines(
      lead,
      ...(goal?.obstacles ?? []),
      `Against the proposal: ${describeDifference(offer.best.hires, plan.hires, people, 60)}.`,
    ),
    table(comparisonTable({ Yours: plan, Proposed: offer.best })),
    buttons(
      button("Approve this plan", action("approve-edit", { draft }), { style: "primary" }),
      goal
        ? button("Try another goal", action("goal-form", { id }))
        : button("Edit again", action("edit-form", { id })),
    ),
    aside("Nothing is ordered until you approve."),
  );
}

export function rejectForm({ id, date }: Proposal): Screen {
  return form(
    "Reject the proposal",
    "Reject",
    action("reject", { id }),
    lines(
      `Nothing new will be ordered for ${dayName(date)}. To change a few names instead, cancel this and click Edit.`,
    ),
    textInput(
      {
        id: "why",
        label: "Why?",
        hint: "The other managers will see this. Leave out anything about a patient.",
      },
      null,
      { multiline: true },
    ),
  );
}
