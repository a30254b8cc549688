import { isSignLanguage, languageName, NO_LANGUAGE } from "./language.ts";
import { isByTheMinute, type Rate } from "./rate.ts";
import type { Cents, Language } from "./records.ts";
import type { Settings } from "./settings.ts";
import { fold } from "./suggest.ts";

/** A phone or video service. */
export interface RemoteService {
  /** The vendor. The settings' phone service names none. */
  agency?: string;
  mode: "phone" | "video";
  languages: Language[] | "spoken";
  /** Null if the office has not said. */
  perMinute: Cents | null;
  /** Its contract, if that charges for more than the minutes. */
  rate?: Rate;
}

/**
 * The services of a day's rates, and the settings' one phone row. An office that has described no service has a
 * phone with no price.
 */
export function remoteServices(
  { phonePricePerMinute: price, phoneLanguages }: Settings,
  rates: readonly Rate[],
): RemoteService[] {
  const contracted = rates.flatMap((rate) => {
    const { agency, mode, languages, price: regular } = rate;
    if (mode === "on-site") return [];
    return {
      agency,
      mode,
      languages,
      perMinute: regular.amount / regular.minutes,
      ...(!isByTheMinute(rate) && { rate }),
    };
  });
  if (contracted.length > 0 && price === null && phoneLanguages === null) return contracted;
  return [
    ...contracted,
    {
      mode: "phone",
      languages: phoneLanguages ?? "spoken",
      perMinute: price === null ? null : Number((100 * price).toFixed(6)),
    },
  ];
}

/**
 * The rows that price a language. A phone never serves a sign language. A `spoken` row gives way only to its own
 * agency's row that names the language. One with no agency may be any vendor's, so it gives way to them all.
 */
export function rowsFor<Row extends Pick<Rate, "mode" | "languages"> & { agency?: string }>(
  rows: readonly Row[],
  language: Language,
): Row[] {
  const names = ({ languages }: Row): boolean => languages !== "spoken" && languages.includes(language);
  if (isSignLanguage(language)) return rows.filter((row) => row.mode !== "phone" && names(row));
  const givesWay = ({ agency, mode }: Row): boolean =>
    rows.some(
      (other) =>
        other.mode === mode &&
        (agency === undefined || fold(other.agency ?? "") === fold(agency)) &&
        names(other),
    );
  return rows.filter((row) => (row.languages === "spoken" ? !givesWay(row) : names(row)));
}

/** The cheapest service for a language, or null if none has it. */
export function remoteFor(services: readonly RemoteService[], language: Language): RemoteService | null {
  return (
    rowsFor(services, language).sort(
      (a, b) => (a.perMinute ?? Number.MAX_VALUE) - (b.perMinute ?? Number.MAX_VALUE),
    )[0] ?? null
  );
}

export function phoneAdvice({ phoneService }: Settings): string {
  return `Use the hospital's phone or video interpreting service${phoneService ? `: ${phoneService}` : "."}`;
}

/** What staff should do without an interpreter in the room. It never sends them to a service that lacks the language. */
export function adviceFor(
  settings: Settings,
  services: readonly RemoteService[],
  language: Language,
): string {
  return remoteFor(services, language) || language === NO_LANGUAGE
    ? phoneAdvice(settings)
    : `The hospital's phone and video services do not cover ${languageName(language)}, so call the interpreter office if it cannot wait.`;
}
