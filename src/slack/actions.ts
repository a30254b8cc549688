import { z } from "zod";
import { CHOICES } from "../domain/proposal.ts";
import { GOALS } from "../domain/settings/plan.ts";
import { BOOKING_ACTIONS } from "./actions/bookings.ts";
import { DAY_ACTIONS } from "./actions/day.ts";
import { RECORD_ACTIONS } from "./actions/records.ts";
import { REPORT_ACTIONS } from "./actions/reports.ts";
import { UPLOAD_ACTIONS } from "./actions/uploads.ts";
import { date, id, nothing, page } from "./actions/values.ts";

export const SETTING_GROUPS = [
  "goal",
  "hours",
  "planning",
  "demand",
  "live",
  "sites",
  "video",
  "feed",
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

  ...BOOKING_ACTIONS,
  ...DAY_ACTIONS,

  "whatif-form": nothing,
  whatif: nothing,
  share: z.object({ answer: z.uuid() }),
  ...REPORT_ACTIONS,
  ...RECORD_ACTIONS,
  ...UPLOAD_ACTIONS,
  "confirm-pay": nothing,
  "choose-goal": z.object({ goal: z.enum(GOALS) }),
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
