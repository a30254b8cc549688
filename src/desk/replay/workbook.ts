import { languageName } from "../../domain/language.ts";
import { cashOf, totalOf } from "../../domain/proposal.ts";
import type { Cents } from "../../domain/records.ts";
import type { Instant } from "../../domain/time.ts";
import { languageList, timeName } from "../../domain/wording.ts";
import type { Sheet } from "../../files/write-table.ts";
import { writeXlsx } from "../../files/write-table.ts";
import { inDollars, rounded, sheetOf } from "../report/sheets.ts";
import { AS_IT_HAPPENED, happenedSummary, happenedVerdict } from "./beside.ts";
import { isWhole } from "./happened.ts";
import type { Replay } from "./replay.ts";
import { POLICIES, POLICY_NAMES } from "./replay-day.ts";
import { countOn, onStaffVideo, summaryOf } from "./summary.ts";
import { replayLimits, replayNotes } from "./wording.ts";

export function replayWorkbook(replay: Replay): Promise<Uint8Array> {
  const { days, policy, zone } = replay;
  const chosen = days[policy] ?? [];
  const at = (instant: Instant | null): string | null => (instant === null ? null : timeName(instant, zone));
  const all = POLICIES.flatMap((each) => (days[each] ?? []).map((day) => ({ ...day, policy: each })));
  // The columns stay under either goal, for whatever reads them by position.
  const penalized = (cents: Cents): number | null =>
    replay.planFor === "penalties" ? inDollars(cents) : null;
  return writeXlsx([
    sheetOf("Summary", summaryOf(replay).policies, {
      policy: (row) => POLICY_NAMES[row.policy],
      "bookings a day": (row) => rounded(row.bookings),
      "cash a day ($)": (row) => inDollars(row.cash.mean),
      "cash margin ($)": (row) => inDollars(row.cash.margin),
      "with penalties ($)": (row) => penalized(row.cost.mean),
      "with penalties margin ($)": (row) => penalized(row.cost.margin),
      "in person": (row) => rounded(row.inPerson),
      "phone or video": (row) => rounded(row.remote),
      "needed a person, had none": (row) => rounded(row.withoutPerson),
      "by staff video": (row) => rounded(row.byStaffVideo),
      "average wait (min)": (row) => rounded(row.meanWaitMinutes),
    }),
    sheetOf("Days", all, {
      date: (day) => day.date,
      policy: (day) => POLICY_NAMES[day.policy],
      bookings: (day) => day.bookings.length,
      "promised cash ($)": (day) => inDollars(day.promised.cash.mean),
      "actual cash ($)": (day) => inDollars(cashOf(day.actual)),
      "promised with penalties ($)": (day) => penalized(day.promised.cost.mean),
      "actual with penalties ($)": (day) => penalized(totalOf(day.actual)),
      "in person": (day) => countOn(day, "in-person"),
      "phone or video": (day) => countOn(day, "remote"),
      unserved: (day) => countOn(day, "unserved"),
      "no-shows": (day) => countOn(day, "no-show"),
      "bookings refused": (day) => day.unfilled.length,
      "by staff video": onStaffVideo,
    }),
    sheetOf(
      "Bookings",
      chosen.flatMap(({ date, bookings, unfilled }) =>
        [...bookings, ...unfilled].map((booking) => ({
          date,
          ...booking,
          isFilled: !unfilled.includes(booking),
        })),
      ),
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
        filled: (row) => (row.isFilled ? "yes" : "no"),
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
        mode: (row) => row.mode,
      },
    ),
    ...happenedSheets(replay),
    sheetOf("Notes", [...happenedVerdict(replay), replayLimits(replay), ...replayNotes(replay)], {
      note: (note) => note,
    }),
  ]);
}

/** A day whose cost is only partly known has no cash to add up or chart beside the policies'. */
function happenedSheets(replay: Replay): Sheet[] {
  const summary = happenedSummary(replay);
  if (!summary) return [];
  const days = sheetOf(AS_IT_HAPPENED, replay.happened, {
    date: (day) => day.date,
    "known from": (day) => day.knownFrom,
    "cash ($)": (day) => (isWhole(day) ? inDollars(day.cash) : null),
    "known cash ($)": (day) => inDollars(day.cash),
    "of it to staff ($)": (day) => inDollars(day.staffPay),
    "of it assumed ($)": (day) => inDollars(day.assumed),
    "in person": ({ patients }) => patients.inPerson,
    "phone or video": ({ patients }) => patients.remote,
    "without an interpreter": ({ patients }) => patients.otherwise,
    "not known how": ({ patients }) => patients.unknown,
    "needed a person, had none": (day) => day.withoutPerson,
    "encounters with no amount": ({ gaps }) => gaps.unpriced,
    "bookings not confirmed": ({ gaps }) => gaps.unconfirmed,
    "visits not covered": ({ gaps }) => gaps.unrecorded,
  });
  const { comparison } = summary;
  if (!comparison) return [days];
  const rows = [
    { name: AS_IT_HAPPENED, cash: comparison.cash, difference: null },
    ...comparison.policies.map(({ policy, ...figures }) => ({ name: POLICY_NAMES[policy], ...figures })),
  ];
  return [
    days,
    sheetOf("Against what was paid", rows, {
      policy: (row) => row.name,
      "days compared": () => comparison.days,
      "to agencies and vendors a day ($)": (row) => inDollars(row.cash.mean),
      "margin ($)": (row) => inDollars(row.cash.margin),
      "more than was paid ($)": (row) => inDollars(row.difference?.mean),
      "its margin ($)": (row) => inDollars(row.difference?.margin),
    }),
  ];
}
