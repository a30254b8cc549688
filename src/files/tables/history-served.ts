import { attempt } from "../../domain/errors.ts";
import { isSignLanguage } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import type { Cents, HistoryRow, Language } from "../../domain/records.ts";
import { asMoney, asText } from "../cells.ts";
import type { Cell } from "../grid.ts";
import { headingKey, headingText } from "../header.ts";
import { isBlank, type Row } from "../row.ts";
import { namesService } from "./services.ts";

// How a row of a history was served, by whom, and for how much.

type Column = "type" | "service" | "description" | "amount" | "provider";
type Mode = NonNullable<HistoryRow["mode"]>;
type Served = Pick<HistoryRow, "mode" | "provider" | "amount">;

/** The first that fits counts, so that a video call is no phone call. */
const MODES: [Mode, RegExp][] = [
  ["staff-video", /\b(staff|in house) (video|vri)\b/],
  ["video", /\b(video|vri)\b/],
  ["phone", /\b((tele)?phone|telephonic|audio|voice|opi)\b/],
  ["in-person", /\b(on ?site|osi|in ?person|face to face|f2f)\b/],
];

/** A hospital's own record may well have a "call time", but it has none of these. */
const OF_A_VENDOR = /^(accesscode|connect|call(id|duration|length|minutes|status|charge|cost))/;
/** What a line comes to, where a file also has its parts. The most telling comes first. */
const WHOLE = [/(?<!sub)total/, /\b(amount|amt)\b/, /^(charges?|billed|cost)\b/];
const OF_A_MINUTE = /\b(rate|per|unit)\b/;

export function howServed(
  headings: Cell[],
): <C extends string>(row: Row<C | Column>, language: Language) => Served {
  const isOfCalls = headings.some((heading) => OF_A_VENDOR.test(headingKey(heading)));
  return (row, language) => {
    const stated = modeOf(row);
    const isTakenForCall = !stated && isOfCalls && (row.has("provider") || row.hasColumn("amount"));
    if (isTakenForCall)
      row.note(
        'a call with no mode counts as by phone, or by video in a sign language. Add a "mode" column to mark others.',
      );
    const remote = isSignLanguage(language) ? "video" : "phone";
    const mode = stated === "remote" || isTakenForCall ? remote : stated;
    if (!mode && /^(mode|modality)$/.test(headingKey(row.heading("service"))) && row.has("service"))
      row.note(
        "the mode is not understood, so it was left empty. Write in-person, phone, video or staff-video.",
      );
    const provider = row.optional("provider", asText);
    const amount = amountOf(row, mode !== null || provider !== null);
    return { ...(mode && { mode }), ...(provider && { provider }), ...(amount !== null && { amount }) };
  };
}

function modeOf<C extends string>(row: Row<C | Column>): Mode | "remote" | null {
  const names = [row.cell("type"), ...(row.hasColumn("amount") ? row.cells("description") : [])];
  const texts = [...row.cells("service"), ...names.filter(namesService)].map((cell) =>
    wordsOf(String(cell).slice(0, 200)).join(" "),
  );
  const [mode] = unique(texts.flatMap((text) => MODES.find(([, words]) => words.test(text))?.[0] ?? []));
  return mode ?? (texts.includes("remote") ? "remote" : null);
}

/** Where the row says nothing else of its service, the column may be about other money, so a fault in it is passed over. */
function amountOf<C extends string>(row: Row<C | Column>, isStrict: boolean): Cents | null {
  if (!row.hasColumn("amount")) return null;
  const columns = row
    .apart("amount")
    .map((own) => ({ own, heading: headingText(own.heading("amount")) }))
    .filter(({ heading }) => !OF_A_MINUTE.test(heading));
  const whole = WHOLE.map((words) => columns.findLast(({ heading }) => words.test(heading))).find(Boolean);
  const own = (whole ?? columns.at(-1))?.own;
  if (!own || isBlank(own.cell("amount"))) return null;
  return isStrict ? own.optional("amount", asMoney) : attempt(() => asMoney(own.cell("amount")));
}
