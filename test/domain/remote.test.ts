import { expect, test } from "vitest";
import { remoteFor, rowsFor } from "../../src/domain/remote.ts";

const row = (agency: string | undefined, languages, perMinute = 100, mode = "phone") =>
  ({ agency, mode, languages, perMinute }) as any;

test("a spoken row serves a language that another agency names, but not one that its own agency names", () => {
  const rows = [
    row("Lakes", "spoken", 0, "on-site"),
    row("LAKES", ["som"], 0, "on-site"),
    row("Voices", "spoken", 0, "on-site"),
    row("Hands", ["ase", "spa"], 0, "on-site"),
  ];
  const used = (language: string) => rowsFor(rows, language).map((each) => rows.indexOf(each));
  expect([used("som"), used("spa"), used("ase")]).toEqual([[1, 2], [0, 2, 3], [3]]);
});

test.each([
  ["another vendor's", "Other", 100],
  ["the same vendor's", "Wire", 200],
  ["the settings'", undefined, 200],
])("Wire's $2 for Somali, beside %s $1 for every spoken language", (_, agency, perMinute) => {
  expect(remoteFor([row("Wire", ["som"], 200), row(agency, "spoken")], "som")?.perMinute).toBe(perMinute);
});
