import type { Edit, EditChoices } from "../../desk/plan/edit.ts";
import type { Booking } from "../../domain/booking.ts";
import { describeBooking } from "../../domain/booking.ts";
import { languageName } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { comparisonTable, describeDifference, describeVisitChanges } from "../../domain/plan-wording.ts";
import type { Proposal } from "../../domain/proposal.ts";
import type { Shift } from "../../domain/shift.ts";
import { dayName, exactDollars } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { aside, button, buttons, lines, warning } from "./blocks.ts";
import { table } from "./figures.ts";
import { type MenuItem, menu, multiMenu, personChoice, radio, textInput } from "./inputs.ts";
import { md } from "./markup.ts";
import type { Block } from "./screen.ts";
import { form, note, type Screen, screen } from "./screen.ts";

export function editForm({
  proposal: { id, date },
  draft,
  removable,
  movable,
  addable,
  contracts,
  sites,
  zone,
}: EditChoices): Screen {
  if (removable.length + addable.length + contracts.length === 0)
    return note("There is nobody to add to this plan, and nobody who can be taken out of it.");
  const sorted = (choices: MenuItem[]): MenuItem[] => choices.sort(([, a], [, b]) => a.localeCompare(b));
  const bookings = (some: Booking[]): MenuItem[] => {
    const alike = groupBy(some, (booking) => describeBooking(booking, zone));
    return sorted(
      [...alike].flatMap(([name, own]) =>
        own.map(({ id }): MenuItem => [id, own.length > 1 ? `${name} (${id})` : name]),
      ),
    );
  };
  const people = (paidBy: Shift["paidBy"]): MenuItem[] =>
    sorted(addable.filter((shift) => shift.paidBy === paidBy).map(personChoice));
  const windowed = [
    ...sorted(
      contracts.map(({ key, agency, language }) => [key, `${languageName(language)}, from ${agency}`]),
    ),
    ...people("clock"),
  ];
  const siteChoices = sites.length > 1 ? sites.map((site): MenuItem => [site, site]) : [];
  const hours = (field: string, label: string): Block =>
    textInput({ id: field, label, optional: true, hint: "Such as 09:00-11:00." }, null, { most: 40 });
  return form(
    "Edit the plan",
    "See the figures",
    action("edit", { id, draft }),
    lines(
      `Change the bookings for ${dayName(date)}. You will see the new figures before anything is approved.`,
    ),
    multiMenu(
      {
        id: "remove",
        label: "Take out",
        optional: true,
        hint: "Those with an inpatient, and named interpreters who have confirmed, stay.",
      },
      bookings(removable),
    ),
    multiMenu({ id: "add", label: "Add", optional: true }, people("load")),
    movable.length > 0 && [
      ...menu({ id: "move", label: "Move a booking", optional: true }, bookings(movable)),
      hours("moved hours", "Its new hours"),
      ...menu(
        {
          id: "moved site",
          label: "Its new site",
          optional: true,
          hint: "Leave this empty to keep its site.",
        },
        siteChoices,
      ),
    ],
    windowed.length > 0 && [
      ...menu(
        {
          id: "who",
          label: "Add a booking",
          optional: true,
          hint: "A run sheet takes the listed visits in its hours.",
        },
        windowed,
      ),
      hours("hours", "Its hours"),
      ...menu({ id: "site", label: "Its site" }, siteChoices, sites[0]),
    ],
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

export function editView({ draft, proposal, plan, goal, fees }: Edit, zone: string): Screen {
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
      `Against the proposal: ${describeDifference(offer.best.bookings, plan.bookings, zone)}.`,
      describeVisitChanges(offer.best, plan, zone, Infinity),
      fees > 0 && warning(`The bill includes ${exactDollars(fees)} in cancellation fees.`),
    ),
    table(comparisonTable({ Yours: plan, Proposed: offer.best })),
    buttons(
      button("Approve this plan", action("approve-edit", { draft }), { style: "primary" }),
      goal
        ? button("Try another goal", action("goal-form", { id }))
        : button("Edit further", action("edit-form", { id, draft })),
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
      `Nothing new will be ordered for ${dayName(date)}. To change a few bookings instead, cancel this and click Edit.`,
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
