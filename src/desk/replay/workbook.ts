import { languageName } from "../../domain/language.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Instant } from "../../domain/time.ts";
import { languageList, timeName } from "../../domain/wording.ts";
import { writeXlsx } from "../../files/write-table.ts";
import { inDollars, rounded, sheetOf } from "../report/sheets.ts";
import type { Replay } from "./replay.ts";
import { POLICIES } from "./replay-day.ts";
import { countOn, POLICY_NAMES, REPLAY_LIMITS, replayNotes, summaryOf } from "./summary.ts";

export function replayWorkbook(replay: Replay): Promise<Uint8Array> {
  const { days, policy, zone } = replay;
  const chosen = days[policy] ?? [];
  const at = (instant: Instant | null): string | null => (instant === null ? null : timeName(instant, zone));
  const all = POLICIES.flatMap((each) => (days[each] ?? []).map((day) => ({ ...day, policy: each })));
  return writeXlsx([
    sheetOf("Summary", summaryOf(replay).policies, {
      policy: (row) => POLICY_NAMES[row.policy],
      "bookings a day": (row) => rounded(row.bookings),
      "cash a day ($)": (row) => inDollars(row.cash.mean),
      "cash margin ($)": (row) => inDollars(row.cash.margin),
      "with penalties ($)": (row) => inDollars(row.cost.mean),
      "with penalties margin ($)": (row) => inDollars(row.cost.margin),
      "in person": (row) => rounded(row.inPerson),
      "phone or video": (row) => rounded(row.remote),
      "needed a person, had none": (row) => rounded(row.withoutPerson),
    }),
    sheetOf("Days", all, {
      date: (day) => day.date,
      policy: (day) => POLICY_NAMES[day.policy],
      bookings: (day) => day.bookings.length,
      "promised cash ($)": (day) => inDollars(day.promised.cash.mean),
      "actual cash ($)": (day) => inDollars(cashOf(day.actual)),
      "promised with penalties ($)": (day) => inDollars(day.promised.cost.mean),
      "actual with penalties ($)": (day) => inDollars(totalOf(day.actual)),
      "in person": (day) => countOn(day, "in-person"),
      "phone or video": (day) => countOn(day, "remote"),
      unserved: (day) => countOn(day, "unserved"),
      "no-shows": (day) => countOn(day, "no-show"),
    }),
    sheetOf(
      "Bookings",
      chosen.flatMap(({ date, bookings }) => bookings.map((booking) => ({ date, ...booking }))),
      {
        date: (row) => row.date,
        id: (row) => row.id,
        agency: (row) => row.agency,
        language: (row) => languageList(row.languages),
        site: (row) => row.site,
        from: (row) => at(row.window.start),
        to: (row) => at(row.window.end),
        "run sheet": (row) => row.sheet?.join("; ") ?? null,
        "bill ($)": (row) => inDollars(row.bill),
      },
    ),
    sheetOf(
      "Sessions",
      chosen.flatMap(({ date, sessions }) => sessions.map((session) => ({ date, ...session }))),
      {
        date: (row) => row.date,
        reference: (row) => row.reference,
        time: (row) => at(row.time),
        language: (row) => languageName(row.language),
        location: (row) => row.location,
        outcome: (row) => row.outcome,
        interpreter: (row) =>
          [row.interpreter, ...row.others.map((other) => other.interpreter)].join("; ") || null,
        leaves: (row) => at(row.leaves),
        start: (row) => at(row.start),
        end: (row) => at(row.end),
      },
    ),
    sheetOf("Notes", [REPLAY_LIMITS, ...replayNotes(replay)], { note: (note) => note }),
  ]);
}
