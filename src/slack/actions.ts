import { z } from "zod";
import { JOB_ACTIONS } from "../desk/live/jobs.ts";
import { BEDSIDE_OUTCOMES } from "../desk/live/served.ts";
import { CHOICES } from "../domain/proposal.ts";
import { date, id, nothing, page } from "./action-values.ts";
import { UPLOAD_ACTIONS } from "./upload-actions.ts";

const interpreter = z.string().min(1);
const ticket = z.string().min(1);
export const SETTING_GROUPS = ["hours", "planning", "demand", "live", "sites"] as const;
export const REPORT_PARTS = [
  "languages",
  "outcomes",
  "costs",
  "agencies",
  "bookings",
  "interpreters",
] as const;

/**
 * Every button and form, with what it carries. Buttons stay in Slack's history for ever, so a name is never
 * reused for something else. A value says what is meant, and never that it is allowed.
 */
export const ACTIONS = {
  plan: z.object({ date }),
  approve: z.object({ id, choice: z.enum(CHOICES) }),
  "reject-form": z.object({ id }),
  reject: z.object({ id }),
  why: z.object({ id, page }),
  details: z.object({ id, page }),
  "edit-form": z.object({ id, draft: id.optional() }),
  edit: z.object({ id, draft: id.optional() }),
  "goal-form": z.object({ id }),
  goal: z.object({ id }),
  "approve-edit": z.object({ draft: id }),

  order: z.object({ id, agency: z.string().nullish(), page }),
  cover: z.object({ date, page }),
  "answers-form": z.object({ date }),
  answers: z.object({ date: date.optional() }),
  bookings: z.object({ date, page }),
  "booking-form": z.object({ id }),
  booking: z.object({ id }),
  "cancel-booking": z.object({ id, fee: z.number().nonnegative() }),
  "add-booking-form": z.object({ date }),
  "add-booking": z.object({ date }),
  "order-booking": z.object({
    date,
    who: z.string(),
    hours: z.string(),
    site: z.string().nullable(),
    id: z.string(),
    bill: z.number(),
  }),
  "remote-list": z.object({ date, page }),
  answer: z.object({ hire: id, answer: z.enum(["confirmed", "declined"]) }),
  day: z.object({ date, page }),
  calendar: z.object({ date }),

  "request-form": nothing,
  request: nothing,
  "request-again": z.object({ id }),
  "cancel-request": z.object({ id }),
  served: z.object({ id, outcome: z.enum(BEDSIDE_OUTCOMES) }),
  "complete-form": z.object({ id }),
  complete: z.object({ id }),
  "move-visit-form": z.object({ ticket }),
  "move-visit": z.object({ ticket }),
  "cancel-visit": z.object({ ticket }),

  job: z.object({ id, action: z.enum(JOB_ACTIONS) }),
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

  "whatif-form": nothing,
  whatif: nothing,
  share: z.object({ answer: z.uuid() }),
  forecast: z.object({ date: date.optional(), page }),
  report: z.object({ from: date, to: date, part: z.enum(REPORT_PARTS), page }),
  replay: nothing,
  "report-file": z.object({ from: date, to: date }),

  roster: z.object({ page }),
  "interpreter-form": z.object({ interpreter: interpreter.optional() }),
  interpreter: z.object({ interpreter: interpreter.optional() }),
  "remove-interpreter": z.object({ interpreter }),
  "link-form": nothing,
  link: nothing,
  patients: z.object({ date, page }),
  "visit-form": z.object({ date, row: id.optional() }),
  visit: z.object({ row: id.optional() }),
  "remove-visit": z.object({ date, row: id }),
  "time-off-list": z.object({ page }),
  "time-off-form": nothing,
  "time-off": nothing,
  "cancel-time-off": z.object({ row: id }),

  ...UPLOAD_ACTIONS,
  "confirm-pay": nothing,
  "settings-list": nothing,
  "settings-form": z.object({ group: z.enum(SETTING_GROUPS) }),
  settings: z.object({ group: z.enum(SETTING_GROUPS) }),
  "long-text": z.object({ text: z.uuid(), page }),
};

export type ActionName = keyof typeof ACTIONS;
/** What a view puts in a button. */
export type Carried<Name extends ActionName> = z.input<(typeof ACTIONS)[Name]>;
/** What its handler gets, once checked. */
export type Received<Name extends ActionName> = z.output<(typeof ACTIONS)[Name]>;

export interface Action {
  name: ActionName;
  value: object;
}

export function action<Name extends ActionName>(name: Name, value: Carried<Name>): Action {
  return { name, value };
}
