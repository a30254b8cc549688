import { unique } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { HistoryRow } from "../../domain/records.ts";
import type { Cell } from "../grid.ts";
import type { Row } from "../row.ts";

// A vendor's log or invoice says what it sold. Not all of that is an encounter, and not every encounter an emergency.

type Column =
  "type" | "service" | "description" | "amount" | "language" | "minutes" | "end time" | "date" | "time";

export const SERVICE_HEADINGS = {
  service:
    "service type, type of service, service name, service description, service category, service line item, product, product type, product name, modality, mode, job type, assignment type, booking type, order type, call type, session type, interpretation type, interpreting type, charge type, line type, transaction type, item type",
  description: "",
  amount: "",
};

const HOW =
  "over the|(tele)?phone|telephonic|audio|voice|opi|video|vri|remote|virtual|on ?site|osi|in ?person|face to face|f2f|call|consecutive|simultaneous|spoken|sign language|asl|medical|interpret(ing|ation|er)|services?";
const UNPLANNED = "on ?demand|ad hoc|same day|last minute|(un|non ?|not )scheduled|immediate";
const PLANNED = "(pre ?)?(scheduled|booked)|appointment";
const URGENT = /\b(emergency|emergent|(?<!\b(non|not) )urgent|stat)\b/;
const A_SERVICE = new RegExp(`^((${HOW}|${UNPLANNED}|${PLANNED}|emergency|urgent)( |$))+$`);
const IS_UNPLANNED = new RegExp(`\\b(${UNPLANNED})\\b`);
const IS_PLANNED = new RegExp(`\\b(${PLANNED})\\b`);
const INTERPRETING = new RegExp(`\\b(${HOW.replace("|services?", "")})\\b`);

/** People also call interpreting translation, and a sight translation is spoken. */
const TRANSLATION =
  /\b(transcription|proofreading|captioning|subtitl\w+|voice ?over|desktop publishing|dtp|locali[sz]ation)\b|^(?!.*\b(sight|(tele)?phone|video|call|on ?site|in person|oral|live)\b).*\btranslations?\b/;
const CREDIT =
  /\b(credits?|refunds?|rebates?|discounts?|reversal|adjustments?|payment|balance|deposit|write off)\b/;
const EXTRA =
  /\b(tax(es)?|vat|gst|hst|rentals?|lease|surcharges?|differential|dial out|premiums?|mileage|travel|parking|tolls?|per diem|shipping|freight|subscription|licen[sc]es?|equipment|hardware|set ?up|activation|maintenance|monthly|platform|interest|cancell?ations?|late cancel\w*|(account|admin\w*|late|rush|holiday|no show|connection|after hours) (fee|charge|premium)s?)\b/;
const AT_A_VISIT =
  /\b(clinic|medicine|visit|patient|nurse|therapy|exam|physical|incl|includes|including|with|plus)\b/;
/** The heading of what a line comes to. A discount's column is negative on lines that are encounters. */
const MONEY =
  /^(?!.*\b(discount|adjust\w*|credit|paid|unit)\b).*\b(amount|amt|(sub)?total|charges?|billed|cost|price|fees?|usd)$/;
const FEE = /\b(fees?|charges?)\b/;
/** -13.20, (13.20), 13.20- and 13.20 CR */
const NEGATIVE = /^\s*[$€£]? ?[-−–] ?[$€£]? ?[\d.,]*[1-9]|^\s*[$€£]? ?\(.*[1-9].*\)\s*$|[1-9].*(-|cr)\s*$/i;

function textOf(cell: Cell): string {
  return wordsOf(String(cell).slice(0, 200)).join(" ");
}

/** Vendors head these as they like, so the cells help to tell them. */
export function invoiceColumn(heading: string, cells: Cell[]): Column | undefined {
  const some = (test: (cell: Cell) => boolean): boolean => unique(cells).some(test);
  if (MONEY.test(heading)) return some((cell) => /\d/.test(String(cell))) ? "amount" : undefined;
  if (/\b(description|desc|item|activity|details)$/.test(heading)) return "description";
  const isKind = /\b(category|type|service|product|class|kind)\b/.test(heading);
  return isKind && some((cell) => namesService(cell) || TRANSLATION.test(textOf(cell)))
    ? "service"
    : undefined;
}

/** Whether a "type" says only what was sold, and nothing about the patient. */
export function namesService(cell: Cell): boolean {
  return A_SERVICE.test(textOf(cell));
}

/** What the name of the service shows of the encounter, if anything. */
export function typeOfService<C extends string>(row: Row<C | Column>): HistoryRow["type"] | null {
  const names = [row.cell("type"), ...namesIn(row)].map(textOf);
  if (names.some((name) => URGENT.test(name) && A_SERVICE.test(name))) return "emergency";
  return names.some((name) => IS_PLANNED.test(name) && !IS_UNPLANNED.test(name)) ? "outpatient" : null;
}

/** Why a line of an invoice is no encounter, as it reads after "skipped". */
export function whyNoEncounter<C extends string>(
  row: Row<C | Column>,
  isLanguage: (cell: Cell) => boolean,
): string | undefined {
  const amounts = row.cells("amount").map(String);
  const hasLanguage = isLanguage(row.cell("language"));
  const names = [row.cell("type"), ...namesIn(row), hasLanguage ? "" : row.cell("language")].map(textOf);
  if (amounts.some((amount) => NEGATIVE.test(amount)) || names.some((name) => CREDIT.test(name)))
    return "a credit or a payment";
  if (names.some((name) => TRANSLATION.test(name))) return "written work, and not interpreting";
  const tookTime = /[1-9]/.test(`${row.cell("minutes")}${row.cell("end time")}`);
  const isCharge = (name: string): boolean => {
    if (!EXTRA.test(name)) return FEE.test(name) && !INTERPRETING.test(name);
    // "Interpreting, Travel Clinic" is an encounter, and "Interpreter travel" is not.
    return !hasLanguage || !tookTime || !AT_A_VISIT.test(name);
  };
  const isBareCharge =
    !hasLanguage && !tookTime && /[1-9]/.test(amounts.join()) && (row.has("date") || row.has("time"));
  return names.some(isCharge) || isBareCharge ? "a fee, and not an encounter" : undefined;
}

/** On an invoice a description names what was sold. In a hospital's own record it is free text. */
function namesIn<C extends string>(row: Row<C | Column>): Cell[] {
  return [...row.cells("service"), ...(row.hasColumn("amount") ? row.cells("description") : [])];
}
