import type { Agency } from "../../domain/agency.ts";
import { blankAgency } from "../../domain/agency.ts";
import { afterOpenTime } from "../../domain/agency-hours.ts";
import { idsOf } from "../../domain/booking.ts";
import { serviceDay } from "../../domain/calendar.ts";
import { fillPercentOf } from "../../domain/fill.ts";
import { groupBy } from "../../domain/lists.ts";
import type { Settings } from "../../domain/settings.ts";
import type { Instant } from "../../domain/time.ts";
import { addDays, MINUTE } from "../../domain/time.ts";
import type { Fills, OfficeDay, Standing } from "../../engine/office/booking/day.ts";
import { askedForBetween } from "../../store/day/fills.ts";
import { storedAgencies } from "../../store/records/agencies.ts";
import { withIds } from "../../store/records/names.ts";
import type { Desk } from "../desk.ts";
import { whoHasWorked } from "./at-work.ts";
import { Frame } from "./frame.ts";
import type { DayInputs } from "./inputs.ts";
import { toCents } from "./terms.ts";

/** How far back an agency's record goes. */
const DAYS_ON_RECORD = 180;

/** How likely each of a day's agencies is to come. Only earlier days are on the record, so a replay sees no future. */
export function fillsOn(desk: Desk, inputs: DayInputs, day: OfficeDay): Fills {
  const { date, settings, bookings } = inputs;
  const details = storedAgencies(desk.db);
  const orderedAt = new Frame(inputs).instant(day.orderedAt);
  const today = serviceDay(settings, desk.now());
  const records = groupBy(
    askedForBetween(desk.db, addDays(date, -DAYS_ON_RECORD), addDays(date, -1)),
    ({ agency, language }) => `${language} ${agency}`,
  );
  const sources = [
    ...day.contracts,
    ...day.partTimers.map(({ agency, languages }) => ({ agency, language: languages[0] as string })),
    ...day.booked,
  ];
  const agencies = [...groupBy(sources, ({ agency, language }) => `${language} ${agency}`)].flatMap(
    ([key, alike]): Standing | [] => {
      const [{ agency, language }] = alike as [(typeof sources)[number]];
      if (agency === null) return [];
      const own = details.find(({ name }) => name === agency) ?? blankAgency(agency);
      const record = (records.get(key) ?? []).map(({ steps, date }) => ({ steps, isOver: date < today }));
      return {
        agency,
        language,
        chance: fillPercentOf(own.fillPercent, record) / 100,
        rank: own.rank,
        answerMinutes: minutesToAnswer(own, settings, orderedAt),
      };
    },
  );
  const worked = bookings.length > 0 ? whoHasWorked(desk, date) : [];
  return {
    agencies,
    certain: idsOf(bookings.filter(({ id, state }) => state === "confirmed" || worked.includes(id))),
    replaceWithin: settings.replaceWithin === null ? null : toCents(settings.replaceWithin),
  };
}

/** By the clock. An agency that has hours, or gets its orders by mail, is waited for only while it is open. */
function minutesToAnswer(agency: Agency, settings: Settings, since: Instant): number {
  const minutes = agency.answerMinutes ?? settings.replyMinutes ?? 0;
  if (agency.hours === null && agency.orderEmail === null) return minutes;
  return (afterOpenTime(agency, settings, since, minutes * MINUTE) - since) / MINUTE;
}

/** A day on which every agency is certain and none has a rank is planned, and saved, without them. */
export function withFills({ fills: _, ...day }: OfficeDay, fills: Fills): OfficeDay {
  return fills.agencies.some(({ chance, rank }) => chance < 1 || rank !== null) ? { ...day, fills } : day;
}

/** What the office has said of its agencies' odds. Their record moves with every answer, and outdates no plan. */
export function statedFills({ db }: Desk, { settings, rates, shifts }: DayInputs): unknown[] {
  const bookable = [...rates.filter(({ mode }) => mode === "on-site"), ...shifts].map(({ agency }) => agency);
  const stated = storedAgencies(db).filter(
    ({ name, fillPercent, rank }) => bookable.includes(name) && (fillPercent !== null || rank !== null),
  );
  if (stated.length === 0) return [];
  return [
    settings.replaceWithin,
    ...withIds(
      db,
      stated.map(({ name, fillPercent, rank }) => ({ agency: name, fillPercent, rank })),
    ).sort((a, b) => a.agency.localeCompare(b.agency)),
  ];
}
