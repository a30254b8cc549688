import { unique, without } from "../../domain/lists.ts";
import { dailyHours, WEEK } from "../../domain/parse/daily-hours.ts";
import { parseDuration } from "../../domain/parse/duration.ts";
import { parseNumber } from "../../domain/parse/number.ts";
import { Unreadable } from "../../domain/parse/text.ts";
import type { DailyHours } from "../../domain/records.ts";
import { MINUTES_PER_DAY } from "../../domain/time.ts";
import { asAddresses, asSenders } from "../addresses.ts";
import { asCount, asDailyHours, asId, asPercent, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { unitOf } from "../remarks.ts";
import type { Row } from "../row.ts";
import { nameReader } from "./directory.ts";
import type { Layout } from "./layout.ts";

const HEADINGS = {
  agency: "agency name, vendor, vendor name, supplier, supplier name, provider, company, company name, name",
  "order email":
    "orders email, order e-mail, order address, orders to, send orders to, booking email, scheduling email, dispatch email, request email, email, e-mail, email address, contact email",
  "answers from":
    "answer from, replies from, reply from, reply email, reply address, other emails, other addresses, allowed senders, senders, domain, domains, email domain",
  phone:
    "phone number, telephone, tel, dispatch phone, scheduling phone, office phone, contact phone, main phone",
  hours: "office hours, business hours, open hours, opening hours, dispatch hours, hours of operation",
  "answer minutes":
    "reply minutes, response minutes, minutes to answer, minutes to reply, answer time, response time, reply time, time to answer, answer within, answer hours, reply hours, response hours, hours to answer",
  rank: "ranking, priority, call order, preference, tier",
  "fill percent": "fill rate, fill, fill pct, fill percentage, percent filled, fulfillment rate",
  account: "account id, acct, acct id, customer id, client id, our account",
};
type Column = keyof typeof HEADINGS;

const MOST_ANSWER_MINUTES = 7 * MINUTES_PER_DAY;

export const agencies: Layout<Column, "agencies"> = {
  kind: "agencies",
  title: "a list of agencies",
  headings: HEADINGS,
  required: [["agency"]],
  repeatable: ["answers from"],
  measures: { "answer minutes": "length", hours: "clock" },
  statuses: [],
  confidential: false,
  isImpersonal: true,
  freeText: [],
  reader() {
    const readName = nameReader<Column>("agency");
    return (row) => {
      const name = readName(row);
      const [orderEmail = null, ...others] = row.optional("order email", asAddresses) ?? [];
      if (others.length > 0)
        row.note("orders go to the first order email alone. The others may answer for the agency.");
      const senders = unique([...others, ...row.each("answers from", asSenders).flat()]);
      const details = {
        orderEmail,
        answersFrom: without(senders, [orderEmail ?? ""]),
        phone: row.optional("phone", asPhone),
        hours: row.optional("hours", asOfficeHours),
        answerMinutes: row.optional("answer minutes", (cell) => answerMinutes(cell, row)),
        rank: row.optional("rank", asRank),
        fillPercent: row.optional("fill percent", (cell) => fillPercent(cell, row)),
        account: row.optional("account", asId),
      };
      return name ? { records: [{ name, ...details }] } : {};
    };
  },
};

function asPhone(cell: Cell): string {
  const text = asId(cell);
  if (/\d.*\d.*\d/.test(text)) return text;
  throw new Unreadable(text, "is not a phone number. Write it like 612-555-0142.");
}

function asOfficeHours(cell: Cell): DailyHours[] {
  return /^\s*(24 ?[/x] ?7( ?[/x] ?365)?|24 ?(h|hrs|hours)|always|any ?time)\s*$/i.test(String(cell))
    ? dailyHours(WEEK.map((day) => [day, [{ from: 0, to: MINUTES_PER_DAY }]]))
    : asDailyHours(cell);
}

function asRank(cell: Cell): number {
  return asCount(1, 1000)(asText(cell).replace(/^#|(?<=\d)(st|nd|rd|th)$/i, ""));
}

function answerMinutes(cell: Cell, row: Row<Column>): number {
  const minutes = Math.round(parseDuration(String(cell), unitOf(row.heading("answer minutes")).minutes));
  if (minutes >= 1 && minutes <= MOST_ANSWER_MINUTES) return minutes;
  throw new Unreadable(String(cell), "is not between a minute and a week. Write it like 45, or 24 hours.");
}

/** Nobody orders from an agency that fills 1% or less, so such a number is a share. */
function fillPercent(cell: Cell, row: Row<Column>): number {
  const share = /%|percent/i.test(String(cell)) ? 0 : parseNumber(String(cell));
  if (share === 1) row.note("a fill percent of 1 was read as 100%. Write 1% if that is what you mean.");
  const percent = share > 0 && share <= 1 ? Number((100 * share).toPrecision(12)) : asPercent(cell);
  if (percent === 0) row.note("with a fill percent of 0, plans expect that the agency sends nobody.");
  return percent;
}
