// A change that is undone leaves no trace, in the store or in what the desk remembers.
import { expect, onTestFinished, test } from "vitest";
import { demandOn } from "../../src/desk/demand/demand.ts";
import { type Change, Desk } from "../../src/desk/desk.ts";
import { importContents } from "../../src/desk/records/import.ts";
import { readContents } from "../../src/desk/records/read.ts";
import { addDays } from "../../src/domain/time.ts";
import { BOSS, DAY, openDesk, solver } from "../hospital.ts";

test("nothing follows from the part of a transaction that failed", () => {
  const followed: Change[] = [];
  const sequels = { before() {}, after() {}, follow: (_, change: Change) => void followed.push(change) };
  const desk = new Desk({ database: ":memory:", solver }, sequels);
  onTestFinished(() => desk.close());
  const goHome = () => {
    desk.changed("Ana has gone home.", "F1");
    throw new Error("refused");
  };
  desk.transact(() => {
    desk.changed("A mail has come.");
    expect(() => desk.transact(goHome)).toThrow("refused");
  });
  expect(followed).toEqual([{ cause: "A mail has come.", leavers: [] }]);
});

test("a forecast from a history that was never saved does not stand in for the next one's", async () => {
  const { desk } = await openDesk({ patients: null, settings: { emergenciesPerHour: {} } });
  const historyOf = (minutes: number) => {
    const rows = Array.from({ length: 40 }, (_, day) => `${addDays(DAY, day - 50)} 09:00,Spanish,${minutes}`);
    const bytes = Buffer.from(`time,language,minutes\n${rows.join("\n")}`);
    return readContents(desk, "history", { name: "history", bytes });
  };
  const [lost, saved] = [await historyOf(20), await historyOf(50)];
  const usualMinutes = () => demandOn(desk, DAY).typicalMinutes.emergency;

  expect(() =>
    desk.transact(() => {
      importContents(desk, BOSS, lost);
      throw new Error(`the disk filled at ${usualMinutes()} minutes`);
    }),
  ).toThrow("at 20 minutes");
  importContents(desk, BOSS, saved);
  expect(usualMinutes()).toBe(50);
});
