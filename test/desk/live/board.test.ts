import { expect, test } from "vitest";
import { liveBoard } from "../../../src/desk/live/board.ts";
import { dispatch } from "../../../src/desk/live/dispatch.ts";
import { at, BOSS, DAY, openDesk, PATIENTS_HEADER } from "../../hospital.ts";

test("the board shows who is with an inpatient, on a clock that moves between two readings", async () => {
  const patients = `${PATIENTS_HEADER}\nS1,${DAY},,inpatient,Somali,,,,\n`;
  const { desk, clock } = await openDesk({ time: at("09:00"), patients });
  await dispatch(desk);
  let time = clock.time;
  Object.defineProperty(clock, "time", { get: () => time++ });
  expect(liveBoard(desk, BOSS).withInpatients).toMatchObject([{ name: "Hodan Ali" }]);
});
