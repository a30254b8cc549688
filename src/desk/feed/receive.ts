// A message from the listener. All that it brings about is saved before its answer is known.

import { describeFault, type Fault, type Header } from "../../domain/feed.ts";
import { HOUR } from "../../domain/time.ts";
import { type Reading, readMessage, unread } from "../../files/hl7/read.ts";
import { storageTrouble } from "../../store/database/database.ts";
import { inTransaction } from "../../store/database/sql.ts";
import { isQueued } from "../../store/notices/outbox.ts";
import { countOne } from "../../store/records/feed.ts";
import { setMoment } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { alertManagers } from "../notices/tell.ts";
import { dateOf } from "./dates.ts";
import { type Taking, weigh } from "./take.ts";

export interface Receipt {
  header: Header | null;
  /** Null if the message was taken, or had nothing for the desk. */
  fault: Fault | null;
}

const UNEXPECTED: Fault = {
  field: "MSH",
  kind: "internal",
  trouble: "begins a message that the desk failed on. Its log has the error.",
};

/** Throws only if nothing could be saved. The sender must then get no answer, so that it sends the message again. */
export function receiveMessage(desk: Desk, bytes: Buffer): Receipt {
  let reading: Reading = unread(UNEXPECTED);
  try {
    reading = readMessage(bytes, desk.settings, desk.now());
    return record(desk, reading);
  } catch (error) {
    if (storageTrouble(error)) throw error;
    // Only where it failed: an error's own words may quote the message.
    const where = (error as Error).stack?.split("\n").filter((line) => /^\s+at /.test(line));
    desk.log.error({ type: (error as Error).name, where }, "an HL7 message could not be taken");
    return record(desk, { ...reading, fault: UNEXPECTED });
  }
}

/** `start` is as much of the message as was read. */
export function refuseOversized(desk: Desk, start: Buffer, limit: string): Receipt {
  const { header, label } = readMessage(start.subarray(0, 4096), desk.settings, desk.now());
  const fault: Fault = { field: "MSH", kind: "unsupported", trouble: `begins a message of over ${limit}.` };
  return record(desk, { ...unread(fault), header, label });
}

function record(desk: Desk, reading: Reading): Receipt {
  const { db } = desk;
  const saveIf = (mayChange: boolean): Taking | null => {
    const taking = weigh(desk, reading);
    const alert = alertAbout(desk, reading, taking);
    const isNew = alert !== null && !isQueued(db, alert.subject);
    if (!mayChange && (taking.hasSequels || isNew)) return null;
    taking.save();
    tally(desk, reading, taking);
    if (isNew) alertManagers(desk, alert.text, alert.subject);
    return taking;
  };
  // Going through every planned day and waking the chores costs a hundred times as much, so it is done only when needed.
  const taking = inTransaction(db, () => saveIf(false)).result ?? desk.transact(() => saveIf(true));
  const fault = taking?.fault ?? null;
  if (fault) desk.log.warn({ field: fault.field, controlId: reading.label }, "an HL7 message was refused");
  return { header: reading.header, fault };
}

function tally(desk: Desk, { news }: Reading, { fault, isOld }: Taking): void {
  const { db, now } = desk;
  const date = dateOf(desk);
  setMoment(db, "feed-heard", now());
  countOne(db, date, "messages");
  if (fault) countOne(db, date, "refused");
  else if (!isOld && news?.doubt && news.needed !== false)
    countOne(db, date, news.doubt === "empty" ? "no-language" : "unknown-language");
}

/** A sender that is set up wrongly repeats its mistake all day, so each is told once an hour, or once a day. */
function alertAbout(
  desk: Desk,
  { header, label, news }: Reading,
  { fault, ticket, isOld }: Taking,
): { subject: string; text: string } | null {
  const { settings, now } = desk;
  const which = [header?.type, header?.event, "message", label].filter(Boolean).join(" ");
  const date = dateOf(desk);
  if (fault) {
    const period = fault.kind === "unsupported" ? date : Math.floor(now() / HOUR);
    const risk = ticket
      ? `${ticket} may have changed, so check it with the clinic.`
      : "A visit may be missing or out of date.";
    return {
      subject: `feed:${fault.field}:${fault.kind}:${ticket ?? ""}:${period}`,
      text: `I could not take the HL7 feed's ${which}: ${describeFault(fault)} ${risk} Please pass this on to the interface team. Home counts any more like it.`,
    };
  }
  if (isOld || news?.doubt !== "unknown" || news.needed !== null) return null;
  return {
    subject: `feed:language:${date}`,
    text: `In the HL7 feed's ${which}, ${settings.hl7LanguageField} is no language that I know, so I cannot tell whether an interpreter is needed. Ask the interface team what the code means, and add it to the languageAliases setting. Home counts any more like it.`,
  };
}
