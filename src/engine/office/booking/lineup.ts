import { sum } from "../../common/lists.ts";
import type { Session } from "../rules/bill.ts";
import { Floor } from "../rules/floor.ts";
import type { Script } from "../rules/play.ts";
import { play } from "../rules/play.ts";
import { isToldRemote } from "../rules/promise.ts";
import type { Request } from "../rules/request.ts";
import { requestFor } from "../rules/request.ts";
import type { Shift } from "../rules/terms.ts";
import type { OfficeDay } from "./day.ts";
import type { Bookings } from "./judge.ts";
import { shiftsWith } from "./offers.ts";
import { slotsOn } from "./timetable.ts";

/** Everyone who is at work with a set of bookings, and what their timetable tells the clinics. */
export class Lineup {
  readonly shifts: Shift[];
  /** Their hours, in eight-hour shifts. */
  readonly fullTimers: number;
  /** When the timetable starts each visit that it gives to somebody, by id. */
  readonly starts: Map<string, number>;
  private readonly floor: Floor;
  /** The visits whose clinics would hear something new, by id. */
  private readonly retold = new Map<string, Request>();

  constructor(
    private readonly day: OfficeDay,
    bookings: Bookings,
  ) {
    const { terms, visits, orderedAt } = day;
    this.shifts = shiftsWith(day, bookings);
    this.fullTimers = sum(this.shifts.flatMap(({ hours }) => hours.map(({ from, to }) => to - from))) / 480;
    this.floor = new Floor(terms, this.shifts);
    this.starts = new Map(slotsOn(day, this.floor).map(({ visit, start }) => [visit, start]));
    for (const visit of visits) {
      const toldRemote = isToldRemote(terms, visit, this.starts.has(visit.id));
      if (visit.time > orderedAt && toldRemote !== (visit.toldRemote ?? false))
        this.retold.set(visit.id, requestFor(terms, visit, toldRemote));
    }
  }

  play(script: Script): Session[] {
    const { day, floor, retold } = this;
    const told = script.map((line) => {
      const request = line.request.listed && retold.get(line.request.id);
      return request ? { request, minutes: line.minutes, seenAt: line.seenAt } : line;
    });
    return play(floor, told, Math.ceil(day.orderedAt));
  }
}
