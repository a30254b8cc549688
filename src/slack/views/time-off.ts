import type { TimeOff } from "../../desk/records/time-off.ts";
import type { Interpreter } from "../../domain/records.ts";
import type { IsoDate } from "../../domain/time.ts";
import { action } from "../actions.ts";
import { button, buttons, lines, row } from "./blocks.ts";
import { dateInput, menu, personChoice, textInput } from "./inputs.ts";
import { md, type Text } from "./markup.ts";
import { pageOf } from "./paging.ts";
import { form, type Screen, screen } from "./screen.ts";

const describe = ({ name, when }: TimeOff): Text => md`*${name}*: ${when}`;

export function timeOffView(coming: TimeOff[], at: number): Screen {
  const { items, turner } = pageOf(coming, {
    page: at,
    turn: (page) => action("time-off-list", { page }),
    most: 20,
    textOf: describe,
  });
  return screen(
    "Time off",
    "Time off",
    lines(coming.length === 0 && "No time off is booked."),
    items.flatMap((entry) =>
      row(describe(entry), button("Cancel it", action("cancel-time-off", { row: entry.row }))),
    ),
    turner,
    buttons(button("Add time off", action("time-off-form", {}), { style: "primary" })),
  );
}

/** A manager chooses from `roster`; an interpreter is given none, and speaks for themselves. */
export function timeOffForm(
  roster: Pick<Interpreter, "id" | "name" | "languages">[],
  today: IsoDate,
): Screen {
  return form(
    "Time off",
    "Save",
    action("time-off", {}),
    dateInput({ id: "date", label: "First day" }, today),
    dateInput({ id: "until", label: "Last day", optional: true, hint: "Empty is that one day." }),
    textInput({
      id: "hours",
      label: "Hours",
      optional: true,
      hint: "Such as 12:00-16:00. Empty is the whole day.",
    }),
    menu({ id: "who", label: "Who" }, roster.map(personChoice)),
    buttons(button("See booked time off", action("time-off-list", {}))),
  );
}
