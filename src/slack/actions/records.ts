import { z } from "zod";
import { date, id, nothing, page } from "./values.ts";

const interpreter = z.string().min(1);
const name = z.string().min(1);

const days = z.object({ from: date, to: date });
/** One page of one invoice. */
const invoicePage = days.extend({ invoice: id, page, all: z.boolean().default(false) });
const decision = z.enum(["accepted", "disputed"]);

/** The buttons and forms of the office's records. */
export const RECORD_ACTIONS = {
  roster: z.object({ page }),
  "interpreter-form": z.object({ interpreter: interpreter.optional() }),
  interpreter: z.object({ interpreter: interpreter.optional() }),
  "remove-interpreter": z.object({ interpreter }),
  "link-form": nothing,
  link: nothing,
  agencies: z.object({ page }),
  "agency-form": z.object({ name: name.optional() }),
  agency: z.object({ name: name.optional() }),
  "remove-agency": z.object({ name }),
  places: z.object({ page }),
  "place-form": z.object({ name: name.optional() }),
  place: z.object({ name: name.optional() }),
  "remove-place": z.object({ name }),
  invoices: days.partial().extend({ page }),
  invoice: invoicePage,
  "decide-line": invoicePage.extend({ line: id, decision: decision.nullable() }),
  "decide-invoices": days.extend({ invoice: id.optional(), decision }),
  "remove-invoice": days.extend({ invoice: id }),
  "invoice-note": days.extend({ page }),
  "not-billed": days.extend({ page }),
  patients: z.object({ date, page }),
  "visit-form": z.object({ date, row: id.optional() }),
  visit: z.object({ row: id.optional() }),
  "remove-visit": z.object({ date, row: id }),
  "time-off-list": z.object({ page }),
  "time-off-form": nothing,
  "time-off": nothing,
  "cancel-time-off": z.object({ row: id }),
};
