import { languageName } from "../../domain/language.ts";
import { sum, unique } from "../../domain/lists.ts";
import { count, listed, minutes, percent } from "../../domain/wording.ts";
import type { EncounterType } from "../../forecast/past-days.ts";
import { TYPE_NAMES } from "./source.ts";
import type { DemandOutlook, DemandSummary, Expectation } from "./summary.ts";

export interface DemandPart {
  type: EncounterType;
  /** "Emergencies" or "Routine requests". */
  title: string;
  outlook: DemandOutlook;
}

/** The urgencies of which any requests are expected. */
export function partsOf(summary: DemandSummary): DemandPart[] {
  const parts: DemandPart[] = [
    { type: "emergency", title: "Emergencies", outlook: summary },
    { type: "routine", title: "Routine requests", outlook: summary.routine },
  ];
  return parts.filter(({ outlook }) => outlook.languages.length > 0);
}

/** "about 9.6 emergencies (5 to 15 on 9 days out of 10) and 20.1 routine requests (13 to 28)" */
export function demandHeadline(summary: DemandSummary): string {
  const amounts = partsOf(summary).map(
    ({ type, outlook: { total } }, index) =>
      `${total.expected.toFixed(1)} ${TYPE_NAMES[type]} (${range(total)}${index === 0 ? " on 9 days out of 10" : ""})`,
  );
  return amounts.length > 0 ? `about ${listed(amounts)}` : "no forecast";
}

/** Empty if nothing is expected. */
export function demandTable(summary: DemandSummary): string[][] {
  const parts = partsOf(summary);
  if (parts.length === 0) return [];
  const cells = (found: Expectation | undefined): string[] =>
    found ? [amount(found.expected), range(found)] : ["0.0", "0"];
  const rows = unique(parts.flatMap(({ outlook }) => outlook.languages.map(({ language }) => language))).map(
    (language) => {
      const found = parts.map(({ outlook }) => outlook.languages.find((each) => each.language === language));
      const name = `${languageName(language)}${found.some((each) => each?.fromSettings) ? " (settings)" : ""}`;
      return {
        row: [name, ...found.flatMap(cells)],
        expected: sum(found.map((each) => each?.expected ?? 0)),
      };
    },
  );
  return [
    ["Language", ...parts.flatMap(({ title }) => [title, "Nine days in ten"])],
    ["All", ...parts.flatMap(({ outlook }) => cells(outlook.total))],
    ...rows.sort((a, b) => b.expected - a.expected).map(({ row }) => row),
  ];
}

/** Where requests come from, and how sessions go. */
export function demandFacts(summary: DemandSummary): string[] {
  const { sites, lengths, typicalMinutes, overBooked, noShowShare, origins } = summary;
  const lasts = (who: string, type: EncounterType): string => {
    const { low, high } = lengths[type];
    const most = low === high ? "" : `, and 9 out of 10 take ${minutes(low)} to ${minutes(high)}`;
    return `${who} takes about ${minutes(typicalMinutes[type])}${most}.`;
  };
  const asBooked = (ratio: number): string => minutes(60 * ratio);
  return [
    ...(sites.length > 1 ? sites : []).map(
      ({ site, emergencies, routine }) =>
        `${site}: ${amount(emergencies)} emergencies and ${amount(routine)} routine requests.`,
    ),
    lasts("An emergency", "emergency"),
    summary.routine.languages.length > 0 && lasts("A routine request", "routine"),
    origins.overBooked === null
      ? lasts("A listed visit", "outpatient")
      : `A visit booked for an hour takes about ${asBooked(overBooked.expected)}, and 9 out of 10 take ${asBooked(overBooked.low)} to ${asBooked(overBooked.high)}.`,
    noShowShare > 0 && `About ${percent(noShowShare)} of scheduled patients are no-shows.`,
  ].filter((fact) => fact !== false);
}

/** What the forecast rests on, and how well it has done. */
export function demandNotes(summary: DemandSummary): string[] {
  const { source, basis, spread } = summary;
  return [
    source,
    ...(spread > 0 ? ["Busy and quiet days differ by more than chance, and the plan allows for that."] : []),
    ...(basis?.holes ?? []).map(
      ({ from, to }) => `Nothing is recorded from ${from} to ${to}, so those days are left out.`,
    ),
    ...partsOf(summary).flatMap(trackRecord),
  ];
}

function trackRecord({ type, outlook: { backtest } }: DemandPart): string[] {
  if (!backtest) return [];
  const errors = backtest.days.map(({ expected, actual }) => Math.abs(expected - actual));
  return [
    `Tested on the last ${count(errors.length, "recorded day")}, using only earlier days for each, the forecast was off by ${(sum(errors) / errors.length).toFixed(1)} ${TYPE_NAMES[type]} on average, and ${percent(backtest.coverage)} of those days fell within its range.`,
  ];
}

function amount(expected: number): string {
  return expected > 0 && expected < 0.05 ? "under 0.1" : expected.toFixed(1);
}

function range({ low, high }: Expectation): string {
  return low === high ? String(low) : `${low} to ${high}`;
}
