import { formatHours } from "../domain/parse/clock.ts";
import { formatDailyHours } from "../domain/parse/daily-hours.ts";
import { formatDays } from "../domain/parse/days.ts";
import { formatDatedHours, formatRotation, formatTags } from "../domain/parse/schedule.ts";
import type { TableKind, TableRecords } from "../domain/records.ts";
import type { Schedule } from "../domain/schedule.ts";
import { formatClockTime, MINUTES_PER_DAY } from "../domain/time.ts";
import { RATE_COLUMNS } from "./contracts/export.ts";
import { saysTelehealth } from "./tables/telehealth.ts";
import { inDollars, type Sheet, type Value } from "./write-table.ts";

const COLUMNS: { [K in TableKind]: Record<string, (record: TableRecords[K]) => Value> } = {
  roster: {
    id: ({ id }) => id,
    name: ({ name }) => name,
    type: ({ type }) => type,
    languages: ({ languages }) => languages.join("; "),
    days: ({ days, rotation, dates }) => (days && !rotation && !dates ? formatDays(days) : null),
    hours: hoursOf,
    "fixed cost": ({ fixedCost }) => inDollars(fixedCost),
    "included minutes": ({ includedMinutes }) => includedMinutes,
    "hourly rate": ({ hourlyRate }) => inDollars(hourlyRate),
    email: ({ email }) => email,
    agency: ({ agency }) => agency,
    "paid by": ({ paidBy }) => paidBy,
    "increment minutes": ({ incrementMinutes }) => incrementMinutes,
    site: ({ site }) => site,
    tags: (person) => formatTags(person) || null,
    "on call": ({ onCall }) => onCall && formatDailyHours(onCall),
    "call-out minutes": ({ callOutMinutes }) => callOutMinutes,
    "hire date": ({ firstDay }) => firstDay,
    "termination date": ({ lastDay }) => lastDay,
    "week 1 begins": ({ rotation }) => rotation?.begins ?? null,
    dates: ({ dates }) => dates && formatDatedHours(dates),
    "call-back minimum": ({ callBack }) => callBack?.minutes || null,
    "repeat call-out": ({ callBack }) => (callBack?.coversRepeats ? "no new minimum" : null),
  },
  rates: RATE_COLUMNS,
  patients: {
    reference: ({ reference }) => reference,
    date: ({ date }) => date,
    time: ({ time }) => (time === null ? null : formatClockTime(time)),
    type: ({ type }) => type,
    language: ({ language }) => language,
    location: ({ location }) => location,
    until: ({ until }) => until,
    interpreter: ({ interpreter }) => interpreter,
    cover: ({ cover }) => cover,
    minutes: ({ minutes }) => minutes,
    "in person": ({ inPerson }) => (inPerson ? "yes" : null),
    needs: ({ needs }) => needs.join("; ") || null,
    "interpreter count": ({ interpreterCount }) => interpreterCount,
    telehealth: ({ telehealth, location }) =>
      telehealth ? "yes" : saysTelehealth(location ?? "") === false ? null : "no",
  },
  absences: {
    id: ({ id }) => id,
    date: ({ date }) => date,
    until: ({ until }) => until,
    hours: ({ hours }) => hours && formatHours(hours),
  },
  history: {
    time: ({ date, time }) => `${date} ${formatClockTime(time)}`,
    language: ({ language }) => language,
    minutes: ({ minutes }) => minutes,
    type: ({ type }) => type,
    location: ({ location }) => location,
    reference: ({ reference }) => reference,
    outcome: ({ noShow }) => (noShow ? "no-show" : null),
    mode: ({ mode }) => mode ?? null,
    provider: ({ provider }) => provider ?? null,
    amount: ({ amount }) => inDollars(amount),
  },
  agencies: {
    agency: ({ name }) => name,
    "order email": ({ orderEmail }) => orderEmail,
    "answers from": ({ answersFrom }) => answersFrom.join("; ") || null,
    phone: ({ phone }) => phone,
    hours: ({ hours }) => hours && formatDailyHours(hours),
    "answer minutes": ({ answerMinutes }) => answerMinutes,
    rank: ({ rank }) => rank,
    // A bare 1 would be read back as a share.
    "fill percent": ({ fillPercent }) => (fillPercent && fillPercent <= 1 ? `${fillPercent}%` : fillPercent),
    account: ({ account }) => account,
  },
  timesheets: {
    booking: ({ booking }) => booking,
    ticket: ({ ticket }) => ticket,
    date: ({ date }) => date,
    start: ({ time }) => formatClockTime(time),
    end: ({ time, minutes }) => (minutes ? formatClockTime((time + minutes) % MINUTES_PER_DAY) : null),
    language: ({ language }) => language,
    interpreter: ({ interpreter }) => interpreter,
    agency: ({ agency }) => agency,
    location: ({ location }) => location,
    outcome: ({ noShow }) => (noShow ? "no-show" : null),
  },
  places: {
    place: ({ place }) => place,
    site: ({ site }) => site,
    address: ({ address }) => address,
    contact: ({ contact }) => contact,
    notify: ({ notify }) => notify?.replace("mailto:", "") ?? null,
    "cost center": ({ costCenter }) => costCenter,
  },
  invoices: {
    agency: ({ agency }) => agency,
    invoice: ({ invoice }) => invoice,
    date: ({ date }) => date,
    time: ({ time }) => (time === null ? null : formatClockTime(time)),
    minutes: ({ minutes }) => minutes,
    language: ({ language }) => language,
    mode: ({ mode }) => mode,
    booking: ({ booking }) => booking,
    item: ({ item }) => item,
    amount: ({ amount }) => inDollars(amount),
  },
};

/** A change at the desk and a later file can leave two kinds of schedule, of which only one counts. */
function hoursOf({ hours, hoursByDay, rotation, dates }: Schedule): string | null {
  if (dates) return null;
  if (rotation) return formatRotation(rotation);
  return hoursByDay ? formatDailyHours(hoursByDay) : hours && formatHours(hours);
}

/** Records in the form that `readTable` reads back unchanged. */
export function toRows<K extends TableKind>(
  kind: K,
  records: readonly TableRecords[K][],
): Omit<Sheet, "name"> {
  const columns = Object.entries<(record: TableRecords[K]) => Value>(COLUMNS[kind]);
  return {
    columns: columns.map(([name]) => name),
    rows: records.map((record) => Object.fromEntries(columns.map(([name, value]) => [name, value(record)]))),
  };
}
