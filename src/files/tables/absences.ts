import { asId } from "../cells.ts";
import { isMidnight, splitStamp } from "../stamp.ts";
import { isCancelled, type Layout, readUntil, STATUS_HEADINGS } from "./layout.ts";
import { INTERPRETER_ID_HEADINGS } from "./roster.ts";
import { readShift } from "./shift.ts";

const HEADINGS = {
  id: `${INTERPRETER_ID_HEADINGS}, interpreter, employee`,
  date: "absence date, start date, from date, date from, first day, leave start, from, start, day",
  until: "end date, to date, date to, last day, leave end, through, to, end",
  hours: "hours absent, absent hours, hours off, time, times",
  "start time": "from time, time from",
  "end time": "to time, time to",
  ...STATUS_HEADINGS,
};

export const absences: Layout<keyof typeof HEADINGS, "absences"> = {
  kind: "absences",
  title: "a list of absences",
  headings: HEADINGS,
  required: [["id"], ["date"]],
  dateColumns: ["date", "until"],
  confidential: false,
  freeText: [],
  reader({ moments }) {
    const seen = new Set<string>();
    return (row) => {
      const id = row.required("id", asId, "the interpreter's id from the roster");
      const date = row.required("date", moments.date, "the first day of the absence");
      if (isCancelled(row)) return { skip: "cancelled or refused", date };
      const until = readUntil(row, moments, date);
      const hours = readShift(row);
      if (!id || !date || row.problems.length > 0) return {};
      const { time } = splitStamp(row.cell("date"), false);
      if (hours === null && time !== null && !isMidnight(time)) {
        row.note(
          "the time beside the date is ignored, so the whole day is taken off. Put a part of a day under hours.",
        );
      }

      const record = { id, date, until, hours };
      const key = JSON.stringify(record);
      if (seen.has(key)) return { skip: "the same absence again", date };
      seen.add(key);
      return { record, date };
    };
  },
};
