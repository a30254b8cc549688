import type { DayBill } from "../../domain/bill.ts";
import type { Entry } from "../../domain/ledger.ts";
import { byId, groupBy, sum, unique } from "../../domain/lists.ts";
import { cashOf } from "../../domain/proposal.ts";
import type { Request } from "../../domain/request.ts";
import { WENT } from "../../domain/request.ts";
import type { IsoDate } from "../../domain/time.ts";
import { jobsOn } from "../../store/day/jobs.ts";
import { loadRequest } from "../../store/day/requests.ts";
import { idCalled } from "../../store/records/names.ts";
import type { Desk } from "../desk.ts";
import type { Encounter } from "./encounters.ts";

type Facts = Pick<Entry, "outcome" | "start" | "end">;

const UNCOUNTED: Facts = { outcome: null, start: null, end: null };
const NOBODYS = { ...UNCOUNTED, encounter: null, bookings: [], language: null };

/** A day's cash, line by line: each encounter's part, and then what no encounter caused. It adds up to the bill. */
export function ledgerOn(
  { db }: Desk,
  date: IsoDate,
  bill: DayBill,
  encounters: readonly Encounter[],
): Entry[] {
  const lines = byId(bill.bookings);
  const work = jobsOn(db, date).filter((job) => job.date === date && WENT.includes(job.state));
  const workFor = groupBy(work, ({ request }) => request);
  const entriesFor = ({ id, ticket, language, ending }: Request, facts: Facts): Entry[] => {
    const booked = unique((workFor.get(id) ?? []).flatMap(({ interpreter }) => lines.get(interpreter) ?? []));
    const [cost, callPart] = [bill.shares[id] ?? 0, bill.callShares?.[id]];
    const common = { ...facts, id: `encounter ${id}`, encounter: id, item: ticket, language };
    const session: Entry = {
      ...common,
      kind: "session",
      bookings: booked.map((line) => line.id),
      agency: booked[0]?.agency ?? null,
      cost,
    };
    if (!ending?.call || !facts.outcome) return [session];
    const call: Entry = {
      ...common,
      kind: "call",
      bookings: [],
      agency: ending.call.service?.agency ?? null,
      cost,
    };
    return callPart === undefined
      ? [call]
      : [
          { ...call, cost: callPart },
          { ...session, ...UNCOUNTED, id: `interpreter ${id}`, cost: cost - callPart },
        ];
  };
  const own = new Set(encounters.map(({ request }) => request.id));
  const worked = new Set(work.map(({ interpreter }) => interpreter));
  const entries: Entry[] = [
    ...encounters.flatMap(({ request, outcome, start, end }) =>
      entriesFor(request, { outcome: outcome ?? "open", start, end }),
    ),
    // A night's shift also serves the next day's first patients.
    ...Object.keys(bill.shares).flatMap((id) => {
      const request = own.has(Number(id)) ? undefined : loadRequest(db, Number(id));
      return request ? entriesFor(request, UNCOUNTED) : [];
    }),
    ...bill.bookings
      .filter(({ id, total }) => total !== 0 && !worked.has(id))
      .map(
        ({ id, agency, languages, total }): Entry => ({
          ...NOBODYS,
          id: `booking ${id}`,
          kind: "booking",
          item: id,
          bookings: [id],
          agency,
          language: languages[0] ?? null,
          cost: total,
        }),
      ),
    ...(bill.invoiced ?? []).flatMap(({ line, agency, difference: cost }): Entry | [] => {
      // Two agencies may use the same number.
      const id = `invoice ${idCalled(db, "agency", agency ?? "")} ${line}`;
      return line ? { ...NOBODYS, id, kind: "invoice", item: `Invoice ${line}`, agency, cost } : [];
    }),
  ];
  const rest = Math.round(cashOf(bill.actual)) - sum(entries.map(({ cost }) => cost));
  return rest === 0
    ? entries
    : [
        ...entries,
        { ...NOBODYS, id: "rest", kind: "other", item: "Other fees and hours", agency: null, cost: rest },
      ];
}
