import { attempt } from "../../domain/errors.ts";
import { type InvoiceLine, ITEMS, type Item } from "../../domain/invoice.ts";
import { asId, asText } from "../cells.ts";
import { headingText } from "../header.ts";
import { asAmount, bookingIn, itemOf, languageOf, modeOf, readMinutes } from "../invoices/cells.ts";
import { type Column, HEADINGS, NOT_NEEDED } from "../invoices/headings.ts";
import { Letterhead } from "../invoices/letterhead.ts";
import { isTotal, Totals } from "../invoices/totals.ts";
import type { Row } from "../row.ts";
import type { Layout, RowFate, Tools } from "./layout.ts";

export const invoices: Layout<Column, "invoices"> = {
  kind: "invoices",
  title: "an invoice",
  headings: HEADINGS,
  required: [
    ["date", "time"],
    ["amount", "line total"],
  ],
  repeatable: ["description", "booking"],
  measures: { date: "moment", time: "moment", "end time": "moment", minutes: "length", amount: "money" },
  otherColumns: (headings) =>
    headings.flatMap((heading, place) => (NOT_NEEDED.test(headingText(heading)) ? place : [])),
  statuses: [],
  confidential: true,
  freeText: ["booking"],
  reader(tools) {
    const letterhead = new Letterhead(tools.office.agencies ?? [], tools.titles);
    const totals = new Totals();
    let above: InvoiceLine | undefined;

    const read = (row: Row<Column>): RowFate<InvoiceLine> => {
      const column = row.has("line total") || !row.hasColumn("amount") ? "line total" : "amount";
      const hasDate = ["date", "time"].some((each) => isDate(row, each as Column, tools));
      if (isTotal(row, column, hasDate)) {
        totals.check(row, column);
        return { records: [] };
      }
      const isWork = hasDate && (["time", "language", "booking"] as const).some((each) => row.has(each));
      if (!isWork && !(row.has(column) && attempt(() => asAmount(row.cell(column))) !== null)) {
        // Anything else that has a figure under the amount is a line, however faulty.
        if (!/^\W*\d/.test(String(row.cell(column)))) {
          letterhead.read(row.allCells());
          return { records: [] };
        }
      }
      const amount = /^\s*\$?\s*[-–—]\s*$/.test(String(row.cell(column)))
        ? 0
        : row.required(column, asAmount, "the amount, or 0");
      const item = itemOf(row, amount ?? 0, hasDate, tools.languages);
      if (item === "payment") {
        totals.carry(amount ?? 0);
        return { skip: "a payment or an earlier balance, and no charge" };
      }
      const head = letterhead.of(row, row.optional("agency", asText), row.optional("invoice", asId));
      const isSameInvoice = head?.agency === above?.agency && head?.invoice === above?.invoice;
      const details = readDetails(row, item, isSameInvoice ? above : undefined, tools);
      if (!head || !details || amount === null) return { isFirm: true };
      // Some agencies mark a credit by its words alone.
      above = {
        ...head,
        ...details,
        item,
        amount: item === "credit" || item === "discount" ? -Math.abs(amount) : amount,
      };
      totals.add(above);
      return { records: [above], date: above.date, isFirm: true };
    };

    return (row) => {
      const fate = read(row);
      if (row.number === tools.rows.at(-1)?.number) totals.checkTitles(row, tools.titles);
      return fate;
    };
  },
};

function isDate(row: Row<Column>, column: Column, { moments }: Tools<Column>): boolean {
  return row.has(column) && attempt(() => moments.date(row.cell(column))) !== null;
}

type Details = Pick<InvoiceLine, "date" | "time" | "minutes" | "language" | "mode" | "booking">;

function readDetails(
  row: Row<Column>,
  item: Item,
  above: InvoiceLine | undefined,
  { moments, languages, office }: Tools<Column>,
): Details | null {
  const isWork = ITEMS[item] === "work";
  // A fee's line often leaves the date to the line above, and may have its own name in that cell.
  const isDated = isWork || !above || /\d/.test(`${row.cell("date")}${row.cell("time")}`);
  const moment = isDated
    ? moments.inDeskHours(row, "date", "time", "time zone")
    : { date: above.date, time: null };
  if (!moment.date) return null;
  const hasLength = item === "interpreting" || item === "extra time";
  return {
    date: moment.date,
    time: moment.time,
    minutes: hasLength ? (readMinutes(row, moments) ?? moment.minutes ?? null) : null,
    language: languageOf(row, isWork, languages, office.languages ?? []),
    mode: modeOf(row),
    booking: bookingIn(row),
  };
}
