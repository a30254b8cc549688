import { groupBy, sum } from "../../domain/lists.ts";
import type { Cents } from "../../domain/records.ts";
import { count, exactDollars, listed } from "../../domain/wording.ts";
import { agencyCalled } from "../../store/records/agencies.ts";
import type { Desk } from "../desk.ts";
import { type CheckedLine, isWrong } from "./check.ts";
import type { InvoiceReview, InvoiceSummary } from "./review.ts";
import { describeLine, describeWrongTotal } from "./wording.ts";

/** What a manager sends to one agency. It has nothing that names a patient. */
export interface AgencyNote {
  agency: string;
  /** The credit that it asks for. */
  credit: Cents;
  text: string;
}

/** One for each agency that has a line in dispute or a wrong total. */
export function notesOf({ db }: Desk, { invoices }: InvoiceReview): AgencyNote[] {
  const troubled = invoices.filter((invoice) => disputedIn(invoice).length + invoice.wrongTotals.length > 0);
  return [...groupBy(troubled, ({ agency }) => agency)].map(([agency, own]) => {
    const { account } = agencyCalled(db, agency);
    const lines = own.flatMap(disputedIn);
    const credit = sum(lines.map(({ overbilled }) => overbilled));
    const numbers = `${own.length > 1 ? "invoices" : "invoice"} ${listed(own.map(({ number }) => number))}`;
    const paragraphs = [
      `Subject: Questions about ${numbers}${account ? `, account ${account}` : ""}`,
      `Hello ${agency},`,
      `We have checked ${numbers} against our records and the contract${lines.length > 0 ? `, and cannot approve ${count(lines.length, "line")} as billed` : ""}.`,
      ...own.flatMap((invoice) => [
        ...disputedIn(invoice).map(paragraphAbout),
        ...invoice.wrongTotals.map((total) => `Invoice ${invoice.number}: ${describeWrongTotal(total)}`),
      ]),
      `Please send ${credit > 0 ? `a credit for ${exactDollars(credit)} or a corrected invoice under the same number` : "a corrected invoice under the same number"}, or tell us what we have missed.`,
      "Thank you.",
    ];
    return { agency, credit, text: paragraphs.join("\n\n") };
  });
}

function disputedIn({ lines }: InvoiceSummary): CheckedLine[] {
  return lines.filter(
    ({ decision, verdict, isCredited }) => decision === "disputed" && !(verdict === "agrees" && isCredited),
  );
}

function paragraphAbout(line: CheckedLine): string {
  const { invoice, row, billed, reason, overbilled, verdict } = line;
  const question =
    verdict === "too-low"
      ? "Please check the amount."
      : "Please send us your record of it, such as a signed timesheet.";
  return [
    `Invoice ${invoice}, row ${row} (${describeLine(line)}), billed ${exactDollars(billed)}.`,
    isWrong(line) || verdict === "too-low" ? reason : "",
    isWrong(line) ? `Please credit ${exactDollars(overbilled)}.` : question,
  ]
    .filter(Boolean)
    .join(" ");
}
