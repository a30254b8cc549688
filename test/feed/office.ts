import { clinicEve } from "../records/office.ts";
import { msaOf, openSender } from "./sender.ts";

/** The clinic's bot at noon on the eve, listening for the feed. */
export async function fedClinic(options: Parameters<typeof clinicEve>[0] = {}) {
  const day = await clinicEve(options);
  await day.stop();
  await day.start({ HL7_PORT: "0" });
  const sender = await openSender(day.listener!.port!);
  const acks: string[] = [];
  return Object.assign(day, {
    sender,
    acks,
    /** Sends each message, lets the bot do all that is due, and gives the codes of the answers. */
    async feed(...messages: string[]) {
      const codes: string[] = [];
      for (const message of messages) {
        acks.push((await sender.send(message)) ?? "");
        codes.push(msaOf(acks.at(-1)!)[0]);
        await day.settle();
      }
      return codes;
    },
  });
}
