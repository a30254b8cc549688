// The hospital's own appointment book, which the desk's list must follow.
import { ASL, KAREN } from "./office.ts";

export type Appointment = {
  time: string;
  language: string;
  place: string;
  minutes: number;
  inPerson: boolean;
  count: number;
};

export type Visit = Appointment & {
  date: string;
  /** Null for one that a nurse asked for. */
  reference: string | null;
  /** The desk's name for it, once it has one. */
  ticket?: string;
};

const HEADER = "reference,date,time,type,language,location,minutes,in person,interpreter count,status";

export const needsPerson = ({ inPerson, language }: Appointment) => inPerson || language === KAREN;
export const mayGoWithout = (language: string) => language === KAREN || language === ASL;

export class Clinics {
  visits: Visit[] = [];
  /** The language of each day's inpatient. */
  readonly stays = new Map<string, string>();
  /** The days whose list has row numbers for references. */
  readonly numbered = new Set<string>();
  /** The Slack user who hears of each place's visits. Empty for nobody. */
  readonly notified = new Map<string, string>();
  /** The references that the feed has spoken of, and its messages. */
  readonly fed = new Set<string>();
  readonly sent: string[] = [];
  /** The feed's inpatient. */
  admitted: { id: string; language: string } | null = null;
  #references = 0;

  /** Two visits that look alike could not be told apart, so the second is not made. */
  isFree({ date, time, language, place }: Visit) {
    return !this.visits.some(
      (other) =>
        other.date === date && other.time === time && other.language === language && other.place === place,
    );
  }

  book(date: string, appointment: Appointment) {
    const visit = { ...appointment, date, reference: `APT${70_000 + this.#references++}` };
    if (!this.isFree(visit)) return;
    this.visits.push(visit);
    return visit;
  }

  cancel(visit: Visit) {
    this.visits = this.visits.filter((other) => other !== visit);
  }

  withTicket(ticket: string | undefined) {
    return this.visits.find((visit) => visit.ticket === ticket);
  }

  /** The file for these days. A day with nothing left has a canceled row, or the file would not speak of it. */
  listFor(...dates: string[]) {
    const rows = [...new Set(dates)].flatMap((date) => {
      const own = this.visits
        .filter((visit) => visit.date === date && visit.reference !== null)
        .map(({ reference, time, language, place, minutes, inPerson, count }, index) => [
          this.numbered.has(date) ? index + 1 : reference,
          ...[date, time, "outpatient", language, place, minutes, inPerson ? "yes" : "", count, "Scheduled"],
        ]);
      const language = this.stays.get(date);
      return [
        ...(own.length > 0
          ? own
          : [[`GONE${date}`, date, "09:00", "outpatient", "Spanish", "ED", 30, "", 1, "Canceled"]]),
        ...(language ? [[`STAY${date}`, date, "", "inpatient", language, "ED", "", "", 1, "Scheduled"]] : []),
      ];
    });
    return `${[HEADER, ...rows].join("\n")}\n`;
  }
}
