import { readdir } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { planTime } from "../../domain/calendar.ts";
import { parseLanguage } from "../../domain/language.ts";
import { groupBy } from "../../domain/lists.ts";
import { parseClockTime } from "../../domain/parse/clock.ts";
import { type ClockTime, HOUR, type Instant, type IsoDate, instantOf } from "../../domain/time.ts";
import { cancellationUnder, payUnder, quoteFor } from "../../engine/office/rules/tariff.ts";
import { readCsv } from "../../files/read-csv.ts";
import { bookingsOn } from "../../store/day/bookings.ts";
import { updateDay } from "../../store/day/days.ts";
import { referencesByTicket } from "../../store/records/visits.ts";
import type { Actor } from "../actor.ts";
import { contractsOf } from "../day/contracts.ts";
import { Frame } from "../day/frame.ts";
import { dayInputs } from "../day/inputs.ts";
import type { Desk } from "../desk.ts";
import { feeToCancel } from "../orders/book.ts";
import { askFor, takeStep } from "../orders/steps.ts";
import { importContents, importFile } from "../records/import.ts";
import { type ImportKind, loadFile, readContents } from "../records/read.ts";
import { cityFile } from "../records/sample.ts";
import { changeSettings } from "../records/settings.ts";

const FOLDER = fileURLToPath(new URL("../../../data/city/october/", import.meta.url));
export const CITY_MONTH = { from: "2026-10-01", to: "2026-10-31" };

/** A booking as the sample's file has it. */
export interface SampleBooking {
  agency: string;
  language: string;
  site?: string;
  from: ClockTime;
  minutes: number;
  /** A run sheet's tickets. */
  sheet?: string[];
}

export type SampleAnswer = "confirm" | "decline" | "cancel" | "no-show";

/**
 * Takes the city hospital through October 2026, and imports that month's invoices. The bookings come from a file,
 * since planning 22 days would take minutes. `setClock` moves the desk's clock, and null gives it back.
 */
export async function loadCityMonth(
  desk: Desk,
  actor: Actor,
  setClock: (time: Instant | null) => void,
): Promise<void> {
  const load = async (kind: ImportKind): Promise<void> => {
    const file = await cityFile(kind, undefined, (day) => CITY_MONTH.from <= day && day <= CITY_MONTH.to);
    importContents(desk, actor, await readContents(desk, kind, file));
  };
  setClock(Date.parse("2026-09-30"));
  for (const kind of ["settings", "roster", "rates", "places", "patients"] as const) await load(kind);
  // Now and not at the month's end, so that each day is closed only once.
  await importFile(desk, actor, "history", `${FOLDER}calls.csv`);
  // Nobody is here to tap Start and Done, so each visit is taken to have gone as its schedule said.
  changeSettings(desk, actor, { liveDispatch: false });

  const tickets = new Map([...referencesByTicket(desk.db)].map(([ticket, reference]) => [reference, ticket]));
  const { name, bytes } = await loadFile(`${FOLDER}bookings.csv`);
  const rows = readCsv(name, bytes, () => 0)
    .rows.slice(1)
    .map(({ cells }) => cells.map(String));
  for (const [date, own] of groupBy(rows, ([day = ""]) => day)) {
    // The desk has closed by then, so that the day before is settled as it was scheduled.
    setClock(planTime(desk.settings, date) + 4 * HOUR);
    desk.transact(() => {
      const bookings = own.map(([, , agency = "", language = "", site, from = "", minutes, visits]) => ({
        ...{ agency, language, site, from: parseClockTime(from), minutes: Number(minutes) },
        ...(visits && { sheet: visits.split(" ").map((reference) => tickets.get(reference) ?? "") }),
      }));
      const ids = orderSample(desk, actor, date, bookings);
      const fated = (fate: string): string[] => ids.filter((_, index) => own[index]?.[8] === fate);
      answerSample(desk, actor, date, ids, "confirm");
      answerSample(desk, actor, date, fated("declined"), "decline");
      answerSample(desk, actor, date, fated("canceled"), "cancel");
    });
  }

  setClock(Date.parse("2026-11-03"));
  await load("agencies");
  await importFile(desk, actor, "timesheets", `${FOLDER}timesheets.csv`);
  for (const file of (await readdir(FOLDER)).filter((each) => each.startsWith("invoice")).sort())
    await importFile(desk, actor, "invoices", FOLDER + file);
  setClock(null);
}

/** Puts bookings straight on a day's order, on the contracts' present terms, and gives their ids. */
export function orderSample(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  bookings: readonly SampleBooking[],
): string[] {
  const inputs = dayInputs(desk, date);
  const frame = new Frame(inputs);
  const before = bookingsOn(desk.db, date).length;
  return desk.transact(() => {
    updateDay(desk.db, date, {});
    desk.changed("Bookings have been ordered.");
    return bookings.map(
      ({ agency, language: name, site = null, from: time, minutes, sheet = null }, index) => {
        const { language } = parseLanguage(name, {});
        const contract = contractsOf(inputs, [language]).find((each) => each.agency === agency);
        if (!contract) throw new Error(`${agency} has no rate for ${name}.`);
        const from = frame.minute(instantOf(date, time, desk.settings.timezone));
        const quote = quoteFor(contract.tariff, from, frame.minute(desk.now()));
        const id = `B${date.slice(5).replace("-", "")}-${before + index + 1}`;
        const booking = {
          ...{
            id,
            named: false,
            agency,
            language,
            site: frame.siteCalled(site),
            from,
            to: from + minutes,
            sheet,
          },
          ...{ needs: [], pay: payUnder(quote), cancellation: cancellationUnder(quote) },
        };
        askFor(desk, actor, date, frame.officeBooking(booking, []));
        return id;
      },
    );
  });
}

export function answerSample(
  desk: Desk,
  actor: Actor,
  date: IsoDate,
  ids: readonly string[],
  kind: SampleAnswer,
): void {
  desk.transact(() => {
    for (const record of bookingsOn(desk.db, date).filter(({ id }) => ids.includes(id))) {
      if (kind === "decline") takeStep(desk, actor, record, { kind, from: "agency" });
      else if (kind === "cancel")
        takeStep(desk, actor, record, { kind, fee: feeToCancel(record, desk.now()) });
      else takeStep(desk, actor, record, { kind });
    }
    desk.changed("An agency has answered.");
  });
}
