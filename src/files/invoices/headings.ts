import { TIME_UNIT_HEADINGS } from "../tables/layout.ts";

export const HEADINGS = {
  agency: "agency name, vendor, vendor name, supplier, supplier name, company, billed by",
  invoice: "invoice id, inv id, inv, invoice reference, bill id, statement id, document id",
  date: "date of service, service date, dos, appointment date, job date, assignment date, call date, session date, visit date, start date, day",
  time: "start time, start, time in, appointment time, call time, call start, call start time, scheduled start, service time, date time, date and time, start date time, time stamp, from",
  "end time":
    "end, time out, finish, finish time, call end, call end time, scheduled end, stop, stop time, to",
  "time zone": "timezone, tz",
  minutes:
    "billed minutes, minutes billed, billable minutes, billed hours, hours billed, billable hours, billed duration, billable duration, billed time, billable time, duration, duration minutes, total minutes, total hours, hours, length, call duration, call length, call minutes, seconds, duration seconds, duration hours",
  "time unit": TIME_UNIT_HEADINGS,
  language:
    "target language, language pair, language requested, requested language, language name, to language",
  mode: "modality, delivery, delivery method, method",
  booking:
    "booking id, booking reference, order id, order, your reference, client reference, customer reference, hospital reference, reference, reference id, job id, job, assignment id, confirmation id",
  description:
    "item, line item, service, service type, type of service, service description, item description, type, charge type, line type, product, product service, activity, details, memo, status",
  amount:
    "amount billed, billed amount, billed, charge, charges, charge amount, cost, price, fee, net amount, subtotal",
  "line total":
    "total, total amount, total charge, total charges, total cost, total billed, total due, amount due, line amount, extended price, ext price, extended amount",
};
export type Column = keyof typeof HEADINGS;

/** What invoices often have, and the check has no use for. */
export const NOT_NEEDED =
  /^((hours?ly |unit |minutes )?(rate|price)( per \w+| hours| minutes)?|qty|quantity|units|miles|line( id)?|(invoice|due) date|interpreter( name| id)?|location|site|department|cost center|po( id)?|account( id)?|terms)$/;
