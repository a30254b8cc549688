import { expect, test } from "vitest";
import { replyTime, replyTimeByMail } from "../../../src/desk/orders/reply-time.ts";
import { at, DAY, EVE } from "../../hospital.ts";
import { orderedClinic, SOMALI } from "./office.ts";

test.each([
  ["17:00", "17:45", "the usual 45 minutes"],
  ["18:20", "18:45", "which leaves 15 minutes to replace it before the agencies' 19:00"],
  ["18:40", "18:50", "half of what is left"],
  ["19:10", "19:55", "the usual time again, since the deadline has gone"],
])("an order that is pasted at %s is to be answered by %s: %s", async (asked, due) => {
  const { desk, clock, booking } = await orderedClinic();
  clock.time = at(asked, EVE);
  expect(replyTime(desk, DAY, booking(SOMALI).terms)).toBe(at(due, EVE));
});

test.each([
  [40, "18:10", "18:50", EVE, "whatever the evening's deadline"],
  [40, "18:30", "07:10", DAY, "counting only the hours that the agency is open"],
  [600, "17:00", "07:00", DAY, "three hours before the booking"],
  [600, "18:50", "07:35", DAY, "never in less than 45 open minutes"],
])("with %i minutes to answer, a mail of %s is due at %s on %s: %s", async (minutes, sent, due, date) => {
  const { desk, clock, booking } = await orderedClinic({
    agencies: `agency,hours,answer minutes\nLakes,Mon-Fri 07:00-19:00,${minutes}\n`,
  });
  clock.time = at(sent, EVE);
  expect(replyTimeByMail(desk, booking(SOMALI).terms)).toBe(at(due, date));
});

test("an office that sets no time to answer has none either way", async () => {
  const { desk, booking } = await orderedClinic({ settings: { replyMinutes: null } });
  expect(booking(SOMALI).replyBy).toBeNull();
  expect(replyTimeByMail(desk, booking(SOMALI).terms)).toBeNull();
});
