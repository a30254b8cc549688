import { z } from "zod";
import { JOB_ACTIONS } from "../../desk/live/jobs.ts";
import { BEDSIDE_OUTCOMES } from "../../desk/live/served.ts";
import { date, id, nothing, page } from "./values.ts";

const ticket = z.string().min(1);

/** The buttons and forms of requests, jobs and corrections. */
export const DAY_ACTIONS = {
  "request-form": nothing,
  request: nothing,
  "request-again": z.object({ id }),
  "cancel-request": z.object({ id }),
  "needs-person": z.object({ id }),
  "visit-needs-person": z.object({ ticket }),
  served: z.object({ id, outcome: z.enum(BEDSIDE_OUTCOMES) }),
  "complete-form": z.object({ id }),
  complete: z.object({ id }),
  "move-visit-form": z.object({ ticket }),
  "move-visit": z.object({ ticket }),
  "cancel-visit": z.object({ ticket }),
  series: z.object({ ticket }),
  "cancel-weeks-form": z.object({ ticket }),
  "cancel-weeks": z.object({ ticket }),
  "cancel-series": z.object({ ticket }),

  job: z.object({ id, action: z.enum(JOB_ACTIONS) }),
  "pass-on-list": z.object({ date, page }),
  board: z.object({ page }),
  "reassign-form": z.object({ id }),
  reassign: z.object({ id }),
  sessions: z.object({ date, page }),
  "settle-form": z.object({ date }),
  settle: z.object({ date }),
  "correct-form": z.object({ id }),
  correct: z.object({ id }),
  "record-form": z.object({ date }),
  record: z.object({ date }),
};
