import type { ClinicLine } from "../../domain/clinic.ts";
import { languageName } from "../../domain/language.ts";
import { unique } from "../../domain/lists.ts";
import { remoteFor } from "../../domain/remote.ts";
import { fold } from "../../domain/suggest.ts";
import type { IsoDate } from "../../domain/time.ts";
import { formatClockTime } from "../../domain/time.ts";
import { capitalized, count, dayName, listed } from "../../domain/wording.ts";
import { clinicsToldOf } from "../../store/day/clinics.ts";
import { servicesOn } from "../day/calls.ts";
import type { Desk } from "../desk.ts";

/** One clinic's day in ready words, for Slack and for mail. */
export interface ClinicCard {
  date: IsoDate;
  place: string;
  /** A mail's subject. */
  title: string;
  /** What matters most, in a sentence or two. */
  summary: string;
  visits: { heading: string; sentence: string; isChanged: boolean }[];
  notes: string[];
}

/** It is drawn from what the clinic is on record as told, so no edit can slip in a change that is still being held. */
export function clinicCard(desk: Desk, { date, place }: { date: IsoDate; place: string }): ClinicCard | null {
  const told = clinicsToldOf(desk.db, date).find(({ day }) => fold(day.place) === fold(place));
  if (!told) return null;
  const { lines, changed } = told.day;
  const { settings } = desk;
  const services = servicesOn(desk, date);
  const hasService = ({ language }: ClinicLine): boolean => remoteFor(services, language) !== null;
  const about = `${place} on ${dayName(date)}`;
  const news = lines
    .filter(({ ticket }) => changed.includes(ticket))
    .map((line) => `${line.ticket} at ${formatClockTime(line.time)} ${newsOf(line)}`);
  const coming = lines.filter(({ way }) => way !== "gone");
  const inPerson = coming.filter(({ way }) => way === "person");
  const onVideo = coming.filter(({ way }) => way === "staff-video");
  const wait = settings.maxWaitMinutes?.routine;
  const byThen = wait === undefined ? "and it cannot wait" : `within ${wait} minutes of a visit's time`;
  return {
    date,
    place,
    title: `${changed.length > 0 ? "Changed: interpreters" : "Interpreters"} for ${about}`,
    summary:
      changed.length > 0
        ? `Changed for ${about}: ${listed(news, 4)}.`
        : `Interpreters for ${about}: ${tally(coming)}.`,
    visits: lines.map((line) => ({
      heading: `${formatClockTime(line.time)}${line.date === date ? "" : ` on ${dayName(line.date)}`} ${languageName(line.language)} (${line.ticket}${changed.includes(line.ticket) ? ", changed" : ""})`,
      sentence: sentenceFor(line, hasService(line)),
      isChanged: changed.includes(line.ticket),
    })),
    notes: [
      inPerson.length > 0 &&
        `Who comes can change on the day. I will write again if you need to do something else. If nobody has come ${byThen}, ${inPerson.every(hasService) ? "use the phone or video service" : "call the interpreter office"}.`,
      onVideo.length > 0 &&
        `If video will not do for a patient, tell the interpreter, or call the interpreter office beforehand. If nobody has connected ${byThen}, ${onVideo.every(hasService) ? "use the phone or video service" : "call the interpreter office"}.`,
      coming.some(hasService) &&
        settings.phoneService &&
        `The phone or video service: ${settings.phoneService}`,
    ].filter((note): note is string => Boolean(note)),
  };
}

const NEWS: Record<ClinicLine["way"], string> = {
  person: "is planned in person",
  "staff-video": "is planned by video with a staff interpreter",
  phone: "is by phone",
  video: "is by video",
  nobody: "has no interpreter",
  gone: "is off your list",
};

function newsOf({ way, person }: ClinicLine): string {
  if (person?.standing === "sought") return "is waiting for an interpreter";
  return way === "staff-video" && person?.standing === "sent"
    ? "has a staff interpreter connecting by video"
    : NEWS[way];
}

function tally(lines: readonly ClinicLine[]): string {
  const ways = {
    nobody: "with no interpreter",
    person: "in person",
    "staff-video": "by staff video",
    phone: "by phone",
    video: "by video",
  };
  const parts = Object.entries(ways).flatMap(([way, words]): [number, string][] => {
    const { length } = lines.filter((line) => line.way === way);
    return length > 0 ? [[length, words]] : [];
  });
  const named = parts.map(
    ([amount, words], index) => `${index === 0 ? count(amount, "visit") : amount} ${words}`,
  );
  return listed(named) || "no visits";
}

function sentenceFor({ way, person, how }: ClinicLine, hasService: boolean): string {
  if (way === "gone") return "It was canceled or moved, so nobody will come here for it.";
  if (way === "phone" || way === "video") return `Use the ${way} service. Nobody is coming in person.`;
  if (!person)
    return `No interpreter has been found to come in person. Call the interpreter office${hasService ? ", or use the phone or video service if that will do" : " before the visit goes ahead"}.`;
  const who = capitalized(listed(unique(person.names)));
  const is = unique(person.names).length > 1 ? "are" : "is";
  const late =
    person.from === undefined ? "" : `, but may not be free until about ${formatClockTime(person.from)}`;
  if (way === "staff-video") {
    const isSent = person.standing === "sent";
    const otherwise = isSent
      ? "They will call you to connect."
      : "You will hear how to connect when it is time.";
    return `${who} ${isSent ? "is connecting by video" : `is to connect by video${late}`}. Nobody is coming in person. ${how ? `To connect: ${how}` : otherwise}`;
  }
  return {
    planned: `${who} ${is} to come in person${late}.`,
    sent: `${who} ${is} being sent in person.`,
    asked: `${who} ${is} to come in person${late}. That is not confirmed yet.`,
    "on-call": "The desk is closed then, so whoever is on call will be asked to come.",
    sought: "The office is looking for an interpreter.",
  }[person.standing];
}
