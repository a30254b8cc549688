// The clinic of test/clinic.ts, with rival agencies that are written to by mail.
import { onTestFinished } from "vitest";
import { MINUTE } from "../../src/domain/time.ts";
import { CLINIC, RATES } from "../clinic.ts";
import { at, EVE } from "../hospital.ts";
import { clinicEve } from "../records/office.ts";
import { replyTo, type Writing } from "../sandbox/mail/compose.ts";
import { MemoryMailbox } from "../sandbox/mail/mailbox.ts";
import { type Sent, startMailServer } from "../sandbox/mail/server.ts";
import { usersFor } from "../sandbox/office.ts";

export const [LAKES, HANDS, BRIDGE, CORNER, SIGNS] = ["lakes", "hands", "bridge", "corner", "signs"].map(
  (name) => `orders@${name}.example`,
);

/** Two hours of Somali are $120 from Lakes, $140 from Bridge and $130 from Corner. Signing is $185 from Open Hands, or $200. */
const RIVALS = `${RATES}Bridge,on-site,Somali,70,,120,15,0,2,yes,,,,
Corner,on-site,Somali,65,,120,15,0,2,yes,,,,
Signs,on-site,American Sign Language,100,,120,30,0,1,no,,,,
`;

export const agencies = (
  lakes = LAKES,
) => `agency,order email,answers from,phone,hours,answer minutes,rank,account
Lakes,${lakes},lakes.example,555-0101,Mon-Fri 07:00-19:00,40,1,H-77
Bridge,${BRIDGE},,555-0102,Mon-Fri 07:00-19:00,40,2,
Corner,${CORNER},,555-0103,Mon-Fri 07:00-19:00,40,3,
Open Hands,${HANDS},dana@hands.example,555-0104,Mon-Fri 07:00-19:00,600,4,
Signs,${SIGNS},,555-0105,Mon-Fri 07:00-19:00,600,5,
`;

export const places = (rehab = "2 East Road") => `place,site,address,contact
ED,Main,1 Main Street,Charge nurse
Oncology,Main,1 Main Street,
Cardiology,Main,1 Main Street,
Rehab,East,${rehab},Pat at 555-0150
`;

/** At noon on the eve, with nothing planned yet. */
export async function mailEve({
  settings = {},
  patients = CLINIC.patients,
  smtp = {},
  env = {},
  guests = [] as any[],
} = {}) {
  const server = await startMailServer(smtp);
  const mailbox = new MemoryMailbox();
  const day = await clinicEve({
    mail: { env: { ...server.env, ...env }, mailbox },
    users: [...usersFor(CLINIC.roster), ...guests],
    settings,
    patients,
    rates: RIVALS,
    agencies: agencies(),
    places: places(),
  });
  onTestFinished(server.close);
  const sentTo = (address: string) => server.sent.filter(({ recipient }) => recipient === address);
  const deliver = async (raw: Buffer | string | Promise<Buffer>) => {
    mailbox.add(await raw);
    await day.settle();
  };
  return Object.assign(day, {
    server,
    mailbox,
    sentTo,
    deliver,
    lastTo: (address: string) => sentTo(address).at(-1)!,
    reply: (mail: Sent | string, words: string, writing?: Writing) =>
      deliver(replyTo(typeof mail === "string" ? sentTo(mail).at(-1)! : mail, words, writing)),
    /** The second look acts on what the first has read. */
    async until(time: string, date = EVE) {
      await day.moveTo(at(time, date));
      await day.settle();
    },
    after: (minutes: number) => day.moveTo(day.now() + minutes * MINUTE),
    states: () => Object.fromEntries(day.bookings().map(({ id, state }) => [id, state])),
    booking: (id: string) => day.bookings().find((booking) => booking.id === id),
    mentions: () => day.channel().filter(({ text }) => text?.includes("<@")).length,
  });
}

/** At 17:00, just approved: B0112-1 is Lakes' Somali 10:00–12:00 at Main, and B0112-2 Open Hands' run sheet at East. */
export async function mailedClinic(options: Parameters<typeof mailEve>[0] = {}) {
  const day = await mailEve(options);
  await day.manager.click(await day.evening(), "Approve");
  return day;
}
