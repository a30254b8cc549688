import { attempt } from "../../domain/errors.ts";
import type { CallBack } from "../../domain/records.ts";
import { minutes as inMinutes } from "../../domain/wording.ts";
import { asChoice, asFlag } from "../cells.ts";
import type { Cell } from "../grid.ts";
import type { Hazard } from "../hazards.ts";
import { headingText } from "../header.ts";
import { asMinutes } from "../lengths.ts";
import type { Row } from "../row.ts";

type Column = "call-back minimum" | "repeat call-out";

const CALL_BACK = "(call ?(back|out|in)s?|recall|on call)";
const MINIMUM = "(minimum|minutes|guarantee|guaranteed)";
const PAID = "( (paid|pay|time|of|in|hours|minutes))*";
const LEAST_PAID = new RegExp(
  `^(${CALL_BACK}( pay)? ${MINIMUM}|${MINIMUM}${PAID}( per| for| on)? ${CALL_BACK})${PAID}$`,
);
const REPEAT =
  /\b(repeat(ed)?|second|2nd|subsequent|additional|multiple|another) (calls?|call ?(back|out|in)s?)\b/;
const EACH_HAS_ONE = /\b(new|separate|own|fresh) minimum\b|\bminimum (restarts|resets|per call|each call)\b/;
/** A call-back is seldom paid for under half an hour or over a shift. */
const USUAL_MINUTES: [number, number] = [30, 480];

export function callBackColumn(heading: string): Column | undefined {
  if (REPEAT.test(heading) || EACH_HAS_ONE.test(heading)) return "repeat call-out";
  // "Call-back minutes" could as well be how long they take to come.
  return LEAST_PAID.test(heading) && /minimum|guarantee|minutes.*(hours|minutes)/.test(heading)
    ? "call-back minimum"
    : undefined;
}

export const CALL_BACK_HAZARD: Hazard = {
  matches: (heading) =>
    /\b(call ?(back|out|in)s?|recall)\b/.test(heading) && !/\b(phone|id|order|list|eligible)\b/.test(heading),
  looksLike: "a term of the pay for a call-out",
  risk: "a call-out could be priced wrongly",
};

const asRepeat = asChoice(
  {
    "new minimum":
      "new, separate, separate minimum, own minimum, each call, per call, minimum per call, new minimum each call, paid again, paid separately, restarts, resets",
    "no new minimum":
      "same minimum, one minimum, single minimum, no additional minimum, no second minimum, no extra pay, no additional pay, covered, covered by minimum, covered by the first, included, included in minimum, same call-out, continuation, no pyramiding, no stacking",
  },
  ["new minimum", "no new minimum"],
);

export function readCallBack<C extends string>(row: Row<C | Column>): CallBack | null {
  const column = "call-back minimum";
  const minutes = row.optional(column, asMinutes(row, column)) ?? 0;
  if (minutes > 0 && minutes < 13)
    row.fail(column, 'That is too short for a minimum in minutes. Give its unit, like "3 hours".');
  row.doubt(column, minutes, USUAL_MINUTES, inMinutes);
  const coversRepeats =
    row.optional("repeat call-out", (cell) => isCovered(row.heading("repeat call-out"), cell)) ?? false;
  return minutes > 0 || coversRepeats ? { minutes, coversRepeats } : null;
}

/** A yes or a no is read only under a heading that asks whether there is a new minimum. */
function isCovered(heading: string, cell: Cell): boolean {
  const words = headingText(heading);
  const answer = EACH_HAS_ONE.test(words) && !/\bno new\b/.test(words) ? attempt(() => asFlag(cell)) : null;
  return answer === null ? asRepeat(cell) === "no new minimum" : !answer;
}
