import type { TableKind } from "../../domain/records.ts";
import type { StatusMeaning } from "../../domain/settings/files.ts";
import type { Actor } from "../actor.ts";
import type { Desk } from "../desk.ts";
import { checkHeadings } from "./read.ts";
import { changeSettings } from "./settings.ts";

export { UnclearColumns } from "../../files/find-table.ts";
export { meaningsFor } from "../../files/lessons.ts";
export type { UnknownWords } from "../../files/read-table.ts";

export interface Lesson {
  /** Each heading, with the column that it stands for. */
  headings: Record<string, string>;
  statuses: Record<string, StatusMeaning>;
}

/** Adds to what the office has taught the reader about a kind of file. Every later import uses it, the drop folder's too. */
export function teach(desk: Desk, actor: Actor, kind: TableKind, { headings, statuses }: Lesson): void {
  const { columnHeadings, statusWords } = desk.settings;
  const file = {
    columnHeadings: { ...columnHeadings, [kind]: { ...columnHeadings[kind], ...headings } },
    statusWords: { ...statusWords, [kind]: { ...statusWords[kind], ...statuses } },
  };
  checkHeadings(file, "That");
  changeSettings(desk, actor, file);
}
