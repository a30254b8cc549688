import { serviceDay } from "../../domain/calendar.ts";
import { isCall, twinsOf } from "../../domain/call-log.ts";
import { isSignLanguage, languageName } from "../../domain/language.ts";
import { groupBy, unique } from "../../domain/lists.ts";
import { isRemote } from "../../domain/outcome.ts";
import { wordsOf } from "../../domain/parse/text.ts";
import { ratesOn } from "../../domain/rate.ts";
import type { HistoryRow } from "../../domain/records.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { remoteFor, remoteServices } from "../../domain/remote.ts";
import { slipFor } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { addDays, instantOf } from "../../domain/time.ts";
import { count, listed } from "../../domain/wording.ts";
import type { Db } from "../../store/database/sql.ts";
import { fixedBill, markUnsettled } from "../../store/day/bills.ts";
import { loadDay } from "../../store/day/days.ts";
import type { KeptRow, StoredHistoryRow } from "../../store/records/history.ts";
import { hasLoggedCalls, setTwin, storedHistory } from "../../store/records/history.ts";
import { presentName } from "../../store/records/names.ts";
import { storedRates } from "../../store/records/rates.ts";
import { loadSettings } from "../../store/records/settings.ts";

// What an import does for the rows of a history that are calls.

const LEGAL_FORMS = /( (inc|incorporated|llc|ltd|corp|corporation|co|company))+$/;

function bareName(name: string): string {
  return wordsOf(name).join(" ").replace(LEGAL_FORMS, "").replaceAll(" ", "");
}

/** Gives each provider its name in the rates, and takes a row of a vendor that sells only calls for a call. */
export function withKnownProviders(db: Db, records: readonly HistoryRow[]): HistoryRow[] {
  const rates = storedRates(db);
  const known = new Map(
    [...groupBy(records, ({ provider }) => provider ?? "")].map(([name, own]) => {
      const agency =
        presentName(db, "agency", name) ??
        rates.find((rate) => bareName(rate.agency) === bareName(name))?.agency;
      const sold = rates.flatMap((rate) => (rate.agency === agency ? rate.mode : []));
      // With no rates, its other rows show what it sells.
      const modes = sold.length > 0 || !name ? sold : unique(own.flatMap(({ mode }) => mode ?? []));
      return [
        name,
        { agency, sellsCalls: modes.length > 0 && modes.every(isRemote), hasPhone: modes.includes("phone") },
      ];
    }),
  );
  return records.map((record) => {
    const { agency, sellsCalls, hasPhone } = known.get(record.provider ?? "") ?? {};
    const usual = hasPhone && !isSignLanguage(record.language) ? "phone" : "video";
    const mode = record.mode ?? (sellsCalls ? usual : null);
    // To a hospital, a provider is more often the doctor.
    const provider = agency ?? (mode || record.amount != null ? record.provider : null);
    return { ...record, mode, provider };
  });
}

/** Gives a call its day and that day's prices, which it then keeps. */
export function pricer(db: Db, isLogged: boolean): (record: HistoryRow) => KeptRow {
  const settings = loadSettings(db);
  const rates = storedRates(db);
  const found = new Map<string, RemoteService>();
  const serviceOn = (
    day: IsoDate,
    { mode, provider, language }: HistoryRow & Pick<RemoteService, "mode">,
  ): RemoteService => {
    const among = (services: readonly RemoteService[]): RemoteService | null => {
      const priced = services.filter((each) => each.mode === mode && each.perMinute !== null);
      const own = priced.filter(({ agency }) => !provider || agency === provider);
      return (
        remoteFor(own, language) ??
        remoteFor(
          priced.filter(({ agency }) => !agency),
          language,
        )
      );
    };
    const then = fixedBill(db, day) ? among(loadDay(db, day).terms?.remote ?? []) : null;
    const service = then ?? among(remoteServices(settings, ratesOn(rates, day)));
    return {
      mode,
      languages: [language],
      perMinute: null,
      ...service,
      ...(provider && { agency: provider }),
    };
  };
  return (record) => {
    // A call that never connected is nobody's encounter.
    if (!isCall(record) || (record.minutes === 0 && !record.amount))
      return { ...record, isLogged, day: null, service: null };
    const { date, time, mode, provider, language } = record;
    const day = serviceDay(settings, instantOf(date, time, settings.timezone));
    const key = [day, mode, provider, language].join("|");
    const service = found.get(key) ?? serviceOn(day, record);
    found.set(key, service);
    return { ...record, isLogged, day, service };
  };
}

/** Under a misspelled name a log would be kept beside the vendor's own, and its calls would count twice. */
export function mistakenVendor(
  db: Db,
  added: readonly KeptRow[],
  stored: readonly StoredHistoryRow[],
): string | null {
  const keyOf = ({ date, time, language, minutes }: HistoryRow): string =>
    `${date} ${time} ${language} ${minutes}`;
  const others = new Map(stored.filter(({ day }) => day !== null).map((row) => [keyOf(row), row.provider]));
  const agencies = unique(storedRates(db).map(({ agency }) => agency));
  const mend = "Spell it as the rates do, or its calls will count twice.";
  for (const [name, own] of groupBy(
    added.filter(({ day, isLogged }) => day !== null && isLogged),
    ({ provider }) => provider,
  )) {
    if (!name) continue;
    const meant = agencies.includes(name) ? undefined : slipFor(name, agencies);
    if (meant) return `No rate names "${name}", which looks like "${meant}". ${mend}`;
    const twins = own.flatMap((row) => others.get(keyOf(row)) ?? []).filter((other) => other !== name);
    if (twins.length > 1 && twins.length >= own.length / 2)
      return `${twins.length} of its ${count(own.length, "call")} with "${name}" are already in the log of "${twins[0]}". If that is the same vendor, give it that name.`;
  }
  return null;
}

export function unpricedCalls(rows: readonly KeptRow[]): string[] {
  const unpriced = rows.filter(({ service, amount }) => service?.perMinute === null && amount == null);
  if (unpriced.length === 0) return [];
  const kinds = unique(
    unpriced.map(
      ({ provider, mode, language }) => `${provider ?? "no provider"}, ${languageName(language)} by ${mode}`,
    ),
  );
  return [
    `${count(unpriced.length, "call has", "calls have")} no amount and no rate, and will cost nothing (${listed(kinds, 3)}). Add an "amount" column, or import the vendor's rates, and then import this file again.`,
  ];
}

/** Joins the logs to the hospital's own record afresh, and gives the days whose calls that changes. */
export function relinkTwins(db: Db, from: IsoDate, to: IsoDate): IsoDate[] {
  const [first, last] = [addDays(from, -1), addDays(to, 1)];
  if (!hasLoggedCalls(db, addDays(first, -1), last)) return [];
  const rows = storedHistory(db, addDays(first, -2), addDays(last, 2));
  const logged = rows.filter(({ isLogged, day }) => isLogged && day !== null);
  const isInside = ({ date }: HistoryRow): boolean => first <= date && date <= last;
  const spoken = new Set(logged.filter((call) => !isInside(call)).map(({ twin }) => twin));
  const own = rows.filter(({ isLogged, row }) => !isLogged && !spoken.has(row));
  const calls = logged.filter(isInside);
  const twins = twinsOf(calls, own);
  return calls.flatMap((call) => {
    const twin = twins.get(call)?.row ?? null;
    if (twin === call.twin) return [];
    setTwin(db, call.row, twin);
    return call.day ?? [];
  });
}

/** A request late on the day before may have one of a day's calls. */
export function unsettleCalls(db: Db, days: readonly IsoDate[]): void {
  for (const day of unique(days)) {
    markUnsettled(db, day);
    if (fixedBill(db, addDays(day, -1))) markUnsettled(db, addDays(day, -1));
  }
}
