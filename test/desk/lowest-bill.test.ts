import { describe, expect, test } from "vitest";
import { changeSettings } from "../../src/desk/records/settings.ts";
import { termsOn } from "../../src/desk/report/encounters.ts";
import { updateDay } from "../../src/store/day/days.ts";
import { BOSS, DAY, openDesk } from "../hospital.ts";

describe("the setting", () => {
  test.each([
    [{ planFor: "lowest-bill" }, { maxWaitMinutes: null }],
    [{ maxWaitMinutes: null }, { planFor: "lowest-bill" }],
  ])("with %j, %j is refused, since nothing would limit the waits", async (settings, change) => {
    const { desk } = await openDesk({ settings });
    const before = desk.settings;
    expect(() => changeSettings(desk, BOSS, change)).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining({ setting: "maxWaitMinutes" })] }),
    );
    expect(desk.settings).toEqual(before);
  });

  test("a day stored before there was a choice was run for penalties, with no staff video", async () => {
    const { desk } = await openDesk({ settings: { planFor: "lowest-bill", staffVideoMinutes: 2 } });
    const { planFor, staffVideoMinutes, ...earlier } = termsOn(desk, DAY);
    expect([planFor, staffVideoMinutes]).toEqual(["lowest-bill", 2]);
    updateDay(desk.db, DAY, { terms: earlier as never });
    expect(termsOn(desk, DAY)).toMatchObject({ planFor: "penalties", staffVideoMinutes: null });
  });
});
