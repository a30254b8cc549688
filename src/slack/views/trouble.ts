import { count } from "../../domain/wording.ts";
import { action } from "../actions.ts";
import { type Failure, isPassing } from "../failure.ts";
import { lines, warning } from "./blocks.ts";
import { pageOfLines } from "./paging.ts";
import { note, type Screen, screen } from "./screen.ts";

/** An error, and under it every problem found. `text` is the key under which the lines are kept for paging. */
export function troubleView(text: string, [message = "", ...problems]: string[], at: number): Screen {
  const { items, turner } = pageOfLines(
    [warning(message), ...problems.map((problem) => `• ${problem}`)],
    at,
    (page) => action("long-text", { text, page }),
  );
  return screen("That did not work", message, lines(...items), turner);
}

/** Why a form did not open, and whether another try can help. */
export function unopenedForm(failure: Failure): Screen {
  const { code, fix, pause } = failure;
  if (code === "expired_trigger_id" || code === "exchanged_trigger_id")
    return note("That form took too long to open. Please try again.");
  if (code === "push_limit_reached") return note("Too many windows are open. Close them, and try again.");
  if (pause)
    return note(
      `Slack has asked me to slow down. Please try again in ${count(Math.ceil(pause / 1000), "second")}.`,
    );
  const advice = isPassing(failure) ? "Please try again. If it keeps happening, tell" : "Please tell";
  const cause = isPassing(failure) ? "I could not reach Slack to open" : "Slack refused to open";
  return note(
    `${cause} that form (${code}). ${advice} whoever runs the desk's server${fix ? ` this: ${fix}` : "."}`,
  );
}
