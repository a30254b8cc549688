import type { Problem } from "../domain/errors.ts";
import type { TableKind } from "../domain/records.ts";
import type { Settings } from "../domain/settings.ts";
import { didYouMean } from "../domain/suggest.ts";
import { IGNORE, isPersonal } from "./header.ts";
import { LAYOUTS } from "./read-table.ts";

/** What the office can say that a heading stands for. */
export function meaningsFor(kind: TableKind): string[] {
  return [IGNORE, ...Object.keys(LAYOUTS[kind].headings)];
}

export function faultsIn(columnHeadings: Settings["columnHeadings"]): Problem[] {
  return (Object.keys(columnHeadings) as TableKind[]).flatMap((kind) =>
    Object.entries(columnHeadings[kind] ?? {}).flatMap(([heading, column]) => {
      const setting = `columnHeadings.${kind}`;
      const meanings = meaningsFor(kind);
      if (!meanings.includes(column)) {
        const hint = didYouMean(column, meanings) || ` Write one of: ${meanings.join(", ")}.`;
        return { setting, message: `There is no column "${column}".${hint}` };
      }
      return LAYOUTS[kind].confidential && column !== IGNORE && isPersonal(heading)
        ? { setting, message: `"${heading}" could identify a patient, so it is never read. Remove it.` }
        : [];
    }),
  );
}
