import type { Desk } from "../../src/desk/desk.ts";
import { actOnJob } from "../../src/desk/live/jobs.ts";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { nextWorkingDay, serviceDay } from "../../src/domain/calendar.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { hiresOn } from "../../src/store/hires.ts";
import { heldJobs } from "../../src/store/jobs.ts";

/** Plays the interpreters whom a visitor cannot be: they accept offers, start at once, and finish in time. */
export function playExtras(desk: Desk, isExtra: (interpreter: string) => boolean) {
  const as = (interpreter: string) => ({ id: `U${interpreter}`, manager: false });
  for (const date of [serviceDay(desk.settings, desk.now()), nextWorkingDay(desk.settings, desk.now())]) {
    for (const { id, interpreter, state, replyBy } of hiresOn(desk.db, date)) {
      const isOpen = state === "asked" && desk.now() <= (replyBy ?? Infinity);
      if (isOpen && isExtra(interpreter))
        recordAnswers(desk, as(interpreter), [{ hire: id, answer: "confirmed" }]);
    }
  }
  for (const { id, interpreter, startedAt } of heldJobs(desk.db).filter((job) => isExtra(job.interpreter))) {
    // From 80 to 180 minutes, and the same each time.
    const length = (80 + ((id * 40) % 120)) * MINUTE;
    if (startedAt === null) actOnJob(desk, as(interpreter), id, "start");
    else if (desk.now() >= startedAt + length) actOnJob(desk, as(interpreter), id, "done");
  }
}
