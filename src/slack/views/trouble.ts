import { action } from "../actions.ts";
import { lines, warning } from "./blocks.ts";
import { pageOfLines } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

/** An error, and under it every problem found. `text` is the key under which the lines are kept for paging. */
export function troubleView(text: string, [message = "", ...problems]: string[], at: number): Screen {
  const { items, turner } = pageOfLines(
    [warning(message), ...problems.map((problem) => `• ${problem}`)],
    at,
    (page) => action("long-text", { text, page }),
  );
  return screen("That did not work", message, lines(...items), turner);
}
