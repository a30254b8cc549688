import type { KnownBlock } from "@slack/types";
import type { Action } from "../actions.ts";
import { aside, button, buttons, piecesOf } from "./blocks.ts";
import { Markup, sourceOf, type Text } from "./markup.ts";

/** Well inside the size at which Slack refuses a whole message. */
const PAGE_CHARACTERS = 5000;

export interface Page<T> {
  items: T[];
  isFirst: boolean;
  /** Says where this page stands and leads to the others. Empty when all fits on one. */
  turner: KnownBlock[];
}

interface Paging<T> {
  page: number;
  turn(page: number): Action;
  /** How many items a page takes, if their text leaves room. */
  most: number;
  textOf(item: T): Text;
}

export function pageOf<T>(items: readonly T[], { page, turn, most, textOf }: Paging<T>): Page<T> {
  const pages: T[][] = [];
  let room = 0;
  for (const item of items) {
    const size = sourceOf(textOf(item)).length + 1;
    if (size > room || pages.at(-1)?.length === most) {
      pages.push([]);
      room = PAGE_CHARACTERS;
    }
    pages.at(-1)?.push(item);
    room -= size;
  }
  // A list may have shrunk since its button was drawn.
  const at = Math.max(0, Math.min(page, pages.length - 1));
  const turner = [
    ...aside(`Page ${at + 1} of ${pages.length}`),
    ...buttons(
      at > 0 && button("Previous page", turn(at - 1)),
      at < pages.length - 1 && button("Next page", turn(at + 1)),
    ),
  ];
  return { items: pages[at] ?? [], isFirst: at === 0, turner: pages.length > 1 ? turner : [] };
}

/** Pages of running text. A line too long for one page is continued on the next. */
export function pageOfLines(
  texts: readonly Text[],
  page: number,
  turn: (page: number) => Action,
): Page<Markup> {
  const pieces = texts.flatMap((text) =>
    text === "" ? [""] : piecesOf(sourceOf(text), PAGE_CHARACTERS / 2),
  );
  return pageOf(
    pieces.map((piece) => new Markup(piece)),
    { page, turn, most: 80, textOf: (text) => text },
  );
}

/** Pages of a table's rows, each under the header. */
export function pageOfRows(
  [head = [], ...rows]: string[][],
  page: number,
  turn: (page: number) => Action,
): Page<string[]> {
  // Measured as the text form, which repeats the header in every row.
  const found = pageOf(rows, { page, turn, most: 30, textOf: (cells) => [...head, ...cells].join(" · ") });
  return { ...found, items: [head, ...found.items] };
}
