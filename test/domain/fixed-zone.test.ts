import { expect, test } from "vitest";
import { describeError } from "../../src/domain/errors.ts";
import { fixedZoneTrouble } from "../../src/domain/fixed-zone.ts";
import { parseSettings } from "../../src/domain/settings.ts";

function troubleWith(timezone: string) {
  try {
    return fixedZoneTrouble(parseSettings({ timezone }).timezone);
  } catch (error: any) {
    return describeError(error);
  }
}

test.each([
  ["EST", "America/New_York"],
  ["EDT", "America/New_York"],
  ["mst", "America/Phoenix"],
  ["Etc/GMT+6", "America/Chicago"],
  ["UTC-8", "America/Los_Angeles"],
  ["-05:00", "America/New_York"],
  ["Etc/GMT-3", "nearest city"],
])("the zone %s is answered with %s", (zone, meant) => {
  expect(troubleWith(zone)).toContain(meant);
});

test.each(["UTC", "America/Phoenix", "EST5EDT", "US/Eastern", "Asia/Tokyo"])(
  "%s is a zone that can be meant",
  (zone) => {
    expect(troubleWith(zone)).toBeNull();
  },
);
