import { join } from "node:path";
import { expect, test } from "vitest";
import { importContents, importFile } from "../../../src/desk/records/import.ts";
import { IMPORT_KINDS, readContents } from "../../../src/desk/records/read.ts";
import { bytesOf, exportOf, jsonOf } from "../../../src/desk/report/export.ts";
import { without } from "../../../src/domain/lists.ts";
import { BOSS, openDesk } from "../../hospital.ts";

const rows = (desk, kind) => jsonOf(exportOf(desk, BOSS, kind)) as any[];

test("the city's files import with no warning, and their exports change nothing", async () => {
  const { desk } = await openDesk({ database: ":memory:", roster: null, patients: null });
  for (const kind of without(IMPORT_KINDS, ["absences", "invoices", "timesheets"])) {
    const path = join(
      import.meta.dirname,
      `../../../data/city/${kind}.${kind === "settings" ? "json" : "csv"}`,
    );
    expect((await importFile(desk, BOSS, kind, path)).warnings, kind).toEqual([]);
    if (kind === "settings") continue;
    const bytes = await bytesOf(exportOf(desk, BOSS, kind), ".csv");
    const again = importContents(desk, BOSS, await readContents(desk, kind, { name: kind, bytes }));
    expect(again, kind).toMatchObject({ added: 0, changed: 0, removed: 0 });
  }
  expect(rows(desk, "history").filter(({ outcome }) => outcome === "no-show")).toHaveLength(538);
});
