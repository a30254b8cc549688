// The hospital's interface engine, which sends the desk its HL7 messages.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { receiveMessage } from "../../src/desk/feed/receive.ts";
import { MINUTE } from "../../src/domain/time.ts";
import { siu } from "../feed/messages.ts";
import type { Visit } from "./clinics.ts";
import type { Month } from "./month.ts";
import { IN_PERSON_TYPE } from "./office.ts";

/** While the bot is stopped, someone saves the messages and imports them. */
export async function deliver(month: Month, messages: string[]) {
  if (month.isDown) {
    const path = join(month.office.folder, "saved.hl7");
    writeFileSync(path, messages.join("\n"));
    return month.terminal("import", "hl7", path);
  }
  for (const message of messages) {
    const { fault } = receiveMessage(month.desk, Buffer.from(message));
    if (fault) throw new Error(`A sound message was refused for its ${fault.field}.`);
  }
  // The plan waits for the burst to end.
  await month.office.settle();
  month.office.setClock(month.now + MINUTE);
}

export const stampOf = ({ now }: Month) =>
  `${new Date(now).toISOString().slice(0, 19).replace(/\D/g, "")}+0000`;

export function messageAbout(month: Month, event: string, visit: Visit) {
  const { reference, date, time, language, place, minutes, inPerson } = visit;

  const type = inPerson ? IN_PERSON_TYPE : "ROUTINE";
  const options = { start: `${date} ${time}`, language, place, minutes, type, msh: { 7: stampOf(month) } };
  const message = siu(event, reference!, options);
  month.clinics.sent.push(message);
  month.clinics.fed.add(reference!);
  return message;
}

/** Once the feed has spoken of a visit, it tells of each later change too, ahead of any list. */
export async function followInFeed(month: Month, event: string, visit: Visit) {
  if (month.clinics.fed.has(visit.reference!)) await deliver(month, [messageAbout(month, event, visit)]);
}
