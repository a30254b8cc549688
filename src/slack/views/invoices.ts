import type { Button, KnownBlock } from "@slack/types";
import { type CheckedLine, isWrong } from "../../desk/invoices/check.ts";
import type { AgencyNote } from "../../desk/invoices/note.ts";
import {
  type InvoiceReview,
  type InvoiceSummary,
  isReadyToAccept,
  isReadyToDispute,
  worthALook,
} from "../../desk/invoices/review.ts";
import {
  describeDays,
  describeLine,
  describeNotBilled,
  describeStanding,
  describeUnbilled,
  describeVerdicts,
  describeWrongTotal,
  summaryOf,
} from "../../desk/invoices/wording.ts";
import { type Decision, VERDICT_NAMES } from "../../domain/invoice.ts";
import { sum } from "../../domain/lists.ts";
import type { Period } from "../../domain/period.ts";
import { count, exactDollars } from "../../domain/wording.ts";
import { action, type Received } from "../actions.ts";
import { aside, button, buttons, lines, row, verbatim, warning } from "./blocks.ts";
import { joined, type Maybe, md, type Text } from "./markup.ts";
import { pageOf, pageOfLines } from "./paging.ts";
import { type Screen, screen } from "./screen.ts";

const INVOICES_PER_PAGE = 15;
/** Each takes two blocks, and a message holds fifty. */
const LINES_PER_PAGE = 10;
const NOTE_CHARACTERS = 5000;

const daysOf = ({ from, to }: Period): Period => ({ from, to });
const backButton = (days: Period): Button => button("All invoices", action("invoices", daysOf(days)));

function describeInvoice({
  agency,
  number,
  lines: own,
  billed,
  overbilled,
  wrongTotals,
}: InvoiceSummary): Text {
  return joined([
    md`*${agency}, invoice ${number}*: ${exactDollars(billed)}${overbilled > 0 ? `, which is ${exactDollars(overbilled)} too much` : ""}`,
    `${describeVerdicts(own)}. ${describeStanding(own)}`,
    ...wrongTotals.slice(0, 3).map((total) => warning(describeWrongTotal(total))),
  ]);
}

/** The two decisions that need no look at each line, and the note that follows from them. */
function decideButtons(days: Period, invoices: InvoiceSummary[], invoice?: number): Maybe<Button>[] {
  const own = invoices.flatMap((each) => each.lines);
  const [agreeing = [], wrong = []] = [isReadyToAccept, isReadyToDispute].map((isReady) =>
    own.filter(isReady),
  );
  const decide = (decision: Decision): ReturnType<typeof action> =>
    action("decide-invoices", { ...daysOf(days), invoice, decision });
  const hasNote = own.some(({ decision, wrongTotal }) => decision === "disputed" || wrongTotal);
  return [
    agreeing.length > 0 &&
      button(`Accept ${count(agreeing.length, "that agrees", "that agree")}`, decide("accepted"), {
        style: "primary",
      }),
    wrong.length > 0 &&
      button(
        `Dispute ${count(wrong.length, "line")} (${exactDollars(sum(wrong.map(({ overbilled }) => overbilled)))})`,
        decide("disputed"),
      ),
    hasNote && button("Note to the agency", action("invoice-note", daysOf(days))),
  ];
}

export function invoicesView(review: InvoiceReview, at: number): Screen {
  const { invoices, notBilled } = review;
  const days = daysOf(review);
  const summary = summaryOf(review);
  const { items, turner } = pageOf(invoices, {
    page: at,
    turn: (page) => action("invoices", { ...days, page }),
    most: INVOICES_PER_PAGE,
    textOf: describeInvoice,
  });
  return screen(
    "Invoices",
    summary,
    lines(md`*Invoices for ${describeDays(review)}*`, summary),
    buttons(
      ...decideButtons(days, invoices),
      button("Import an invoice", action("import-form", { kind: "invoices" })),
    ),
    items.flatMap((invoice) =>
      row(describeInvoice(invoice), button("Open", action("invoice", { ...days, invoice: invoice.id }))),
    ),
    turner,
    notBilled.length > 0 &&
      row(describeNotBilled(notBilled), button("List them", action("not-billed", days))),
  );
}

function describeChecked(line: CheckedLine): Text {
  const { row: number, verdict, billed, reason, doubt, decision } = line;
  const mark = isWrong(line) ? md`:warning: ` : "";
  return joined([
    md`${mark}*Row ${number}, ${VERDICT_NAMES[verdict]}*${decision ? md` · _${decision}_` : ""}`,
    `${exactDollars(billed)} for ${describeLine(line)}`,
    reason,
    doubt && md`_The match is doubtful._ ${doubt}`,
  ]);
}

export function invoiceView(invoice: InvoiceSummary, shown: Received<"invoice">): Screen {
  const { from, to, all } = shown;
  const here = { from, to, invoice: invoice.id, all, page: shown.page };
  const listed = all ? invoice.lines : worthALook(invoice.lines);
  const { items, turner } = pageOf(listed, {
    page: shown.page,
    turn: (page) => action("invoice", { ...here, page }),
    most: LINES_PER_PAGE,
    textOf: describeChecked,
  });
  const lineBlocks = (line: CheckedLine): KnownBlock[] => {
    const decide = (label: string, decision: Decision | null): Maybe<Button> =>
      line.decision !== decision &&
      button(label, action("decide-line", { ...here, line: line.id, decision }));
    return [
      ...lines(describeChecked(line)),
      ...buttons(decide("Accept", "accepted"), decide("Dispute", "disputed"), decide("Reopen", null)),
    ];
  };
  return screen(
    "Invoice",
    `Invoice ${invoice.number} from ${invoice.agency}`,
    lines(describeInvoice(invoice)),
    buttons(...decideButtons(shown, [invoice], invoice.id), backButton(shown)),
    listed.length === 0 && aside("Every line agrees with our records and the contract."),
    items.flatMap(lineBlocks),
    turner,
    buttons(
      (all || listed.length < invoice.lines.length) &&
        button(
          all ? "Only lines that need a look" : "Show every line",
          action("invoice", { ...here, all: !all, page: 0 }),
        ),
      button("Remove this invoice", action("remove-invoice", { from, to, invoice: invoice.id }), {
        style: "danger",
        confirm:
          "This is for an invoice that was imported by mistake. Whatever was accepted or disputed on it is forgotten.",
      }),
    ),
  );
}

export function notesView(days: Period, notes: AgencyNote[], at: number): Screen {
  const paragraphs = notes.flatMap(({ agency, text }) =>
    text.split("\n\n").map((part) => ({ agency, part })),
  );
  // A page has one agency's words alone, so that they can be copied in one go.
  const pages = paragraphs.reduce<{ agency: string; text: string }[]>((all, { agency, part }) => {
    const last = all.at(-1);
    if (last?.agency === agency && last.text.length < NOTE_CHARACTERS) last.text += `\n\n${part}`;
    else all.push({ agency, text: part });
    return all;
  }, []);
  const { items, turner } = pageOf(pages, {
    page: at,
    turn: (page) => action("invoice-note", { ...daysOf(days), page }),
    most: 1,
    textOf: ({ text }) => text,
  });
  const [shown] = items;
  const summary = shown ? `Copy this into a mail to ${shown.agency}.` : "No line is in dispute.";
  const goesOn = shown && pages[pages.indexOf(shown) + 1]?.agency === shown.agency;
  return screen(
    "Note to the agency",
    summary,
    lines(md`*${summary}*${goesOn ? " It goes on in the next page." : ""}`),
    shown && verbatim(shown.text),
    turner,
    buttons(backButton(days)),
  );
}

export function notBilledView(review: InvoiceReview, zone: string, at: number): Screen {
  const summary = describeNotBilled(review.notBilled);
  const { items, turner } = pageOfLines(
    review.notBilled.map((booking) => describeUnbilled(booking, zone)),
    at,
    (page) => action("not-billed", { ...daysOf(review), page }),
  );
  return screen(
    "Not billed",
    summary,
    lines(md`*${summary}*`, ...items),
    turner,
    buttons(backButton(review)),
  );
}
