import { asOrdered, isStanding } from "../../src/domain/booking-life.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { CLINIC, visits } from "../clinic.ts";
import { DAY, load } from "../hospital.ts";
import { startOffice, textOf } from "./office.ts";

export const SOMALI = "B0112-1 Somali 10:00–12:00 at Main";
export const SIGNING = "B0112-2 American Sign Language 13:00–15:00 at East";

/** The clinic's bot, with what its manager does most. */
export async function startClinic(options: Parameters<typeof startOffice>[0] = {}) {
  const office = await startOffice({
    ...CLINIC,
    ...options,
    settings: { ...CLINIC.settings, ...options.settings },
  });
  const { manager } = office;
  return Object.assign(office, {
    approve: async () => manager.click(await office.evening(), "Approve"),
    standing: () => textOf(office.posted("Bookings for")),
    ordered: (date = DAY) => bookingsOn(office.desk.db, date).filter(isStanding).map(asOrdered),
    async record(answers: object) {
      await manager.click(office.posted("Bookings for"), "Record answers");
      return manager.submit(answers);
    },
    async open(booking: string) {
      await manager.click(office.posted("Bookings for"), "Name or cancel one");
      return manager.click(manager.modal() ?? manager.reply(), "Open", { near: booking });
    },
    async relist(...rows: string[]) {
      await load(office.desk, "patients", visits(...rows), { force: true });
      await office.settle();
    },
    /** The text of what reaches the managers' channel during `act`. */
    async news(act: () => Promise<unknown>) {
      const before = new Set(office.channel().map(({ ts }) => ts));
      await act();
      await office.settle();
      return office.channel().flatMap((message) => (before.has(message.ts) ? [] : textOf(message)));
    },
  });
}
