import { tidy, Unreadable } from "./text.ts";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i;
const COMMA_EITHER_WAY = /^[+-]?[1-9]\d{0,2},\d{3}$/;
const GROUPED_WITH_POINT = /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d+)?$/;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d+)?$/;

/** A decimal point or a decimal comma, with or without separators of thousands. */
export function parseNumber(text: string): number {
  const written = tidy(text);
  if (COMMA_EITHER_WAY.test(written)) {
    throw new Unreadable(
      text,
      "has a comma that could mark thousands or decimals. Leave it out, or write a decimal point.",
    );
  }
  const plain = withDecimalPoint(written);
  if (!PLAIN.test(plain) || !Number.isFinite(Number(plain))) {
    throw new Unreadable(text, "is not a number. Write it in digits, like 45 or 1.4.");
  }
  return Number(plain);
}

function withDecimalPoint(written: string): string {
  if (PLAIN.test(written)) return written;
  if (GROUPED_WITH_POINT.test(written)) return written.replace(/[, ']/g, "");
  if (GROUPED_WITH_COMMA.test(written)) return written.replace(/[. ']/g, "").replace(",", ".");
  return written.replace(",", ".");
}
