import { ratesOn } from "../../domain/rate.ts";
import type { Language } from "../../domain/records.ts";
import type { RemoteService } from "../../domain/remote.ts";
import { remoteFor, remoteServices, rowsFor } from "../../domain/remote.ts";
import type { Instant, IsoDate } from "../../domain/time.ts";
import { cheapestFor } from "../../engine/office/rules/call.ts";
import type { Tariff } from "../../engine/office/rules/tariff.ts";
import type { Remote } from "../../engine/office/rules/terms.ts";
import { storedRates } from "../../store/records/rates.ts";
import type { Desk } from "../desk.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { tariffOn } from "./tariffs.ts";

type Day = Pick<DayInputs, "open" | "settings" | "remote">;

/** The phone and video services whose contracts hold on a date. */
export function servicesOn({ db, settings }: Desk, date: IsoDate): RemoteService[] {
  return remoteServices(settings, ratesOn(storedRates(db), date));
}

/** A language's phone and video services, as the rules take them. Null if none has it. */
export function remoteOf(day: Day, language: Language): Remote | null {
  const cheapest = remoteFor(day.remote, language);
  if (!cheapest) return null;
  const tariffs = [...tariffsFor(day, language).keys()];
  return { perMinute: cheapest.perMinute, ...(tariffs.length > 0 && { tariffs }) };
}

/** One service alone, for a call that it has taken. */
export function remoteBy(day: Omit<Day, "remote">, { perMinute, rate }: RemoteService): Remote {
  return { perMinute, ...(rate && { tariffs: [tariffOn(day, rate)] }) };
}

/** The service that the rules give a call that begins at `at`, and that usually lasts `minutes`. */
export function cheapestService(
  day: Day,
  language: Language,
  at: Instant,
  minutes: () => number,
): RemoteService | null {
  const services = tariffsFor(day, language);
  const tariff =
    services.size > 0 ? cheapestFor([...services.keys()], new Frame(day).minute(at), minutes()) : undefined;
  return (tariff && services.get(tariff)) ?? remoteFor(day.remote, language);
}

/** Empty where every service charges for its minutes alone, which the rules work out faster. */
function tariffsFor(day: Day, language: Language): Map<Tariff, RemoteService> {
  const priced = rowsFor(day.remote, language).filter(({ perMinute }) => perMinute !== null);
  if (!priced.some(({ rate }) => rate)) return new Map();
  return new Map(
    priced.map((service) => [service.rate ? tariffOn(day, service.rate) : byTheMinute(service), service]),
  );
}

function byTheMinute({ perMinute }: RemoteService): Tariff {
  return {
    hourly: 60 * (perMinute ?? 0),
    unit: 1,
    minimumMinutes: 0,
    minimumCharge: null,
    increment: 0,
    fees: [],
    premiums: [],
    split: false,
    shortNotice: null,
    cancellation: [],
  };
}
