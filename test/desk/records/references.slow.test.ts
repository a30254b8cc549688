// Random changes to three days' lists, beside an account of the patients that the test keeps for itself.
import { describe, expect, test } from "vitest";
import { addDays } from "../../../src/domain/time.ts";
import { visitEntries, visitsOn } from "../../../src/store/records/visits.ts";
import { DAY, load, openDesk } from "../../hospital.ts";

const list = (...rows: string[]) =>
  ["reference,date,time,type,language,location,until,status", ...rows].join("\n");

describe.each(["row numbers", "own numbers"])("a changing schedule with %s", (style) => {
  const DATES = [0, 1, 2].map((days) => addDays(DAY, days));
  const LANGUAGES = ["spa", "spa", "som"];

  test.each(Array.from({ length: 15 }, (_, seed) => seed + 1))(
    "is stored as it stands, with seed %i",
    async (seed) => {
      let state = seed * 7919;
      const below = (size: number) => {
        state = (state * 48271) % 2147483647;
        return state % size;
      };
      // Each patient has a minute of their own, by which the test knows them.
      const patients: { minute: number; date: string; language: string; isStay: boolean; status: string }[] =
        [];
      const book = (date: string) =>
        patients.push({
          minute: 540 + patients.length,
          date,
          language: LANGUAGES[below(3)],
          isStay: below(6) === 0,
          status: "",
        });
      for (const date of DATES) for (let left = 4 + below(12); left > 0; left--) book(date);
      const standing = (date: string) => patients.filter((each) => each.date === date && !each.status);
      const fileFor = (date: string) =>
        list(
          ...patients
            .filter((each) => each.date === date)
            .map(({ minute, language, isStay, status }, row) => {
              const time = `${Math.floor(minute / 60)}:${String(minute % 60).padStart(2, "0")}`;
              const reference = style === "row numbers" ? row + 1 : `C${minute}`;
              return `${reference},${date},${time},${isStay ? "IP" : "OP"},${language},Clinic,,${status}`;
            }),
        );

      const { desk } = await openDesk({ patients: null });
      const ticketOf = new Map<number, string>();
      const send = async (date: string) => {
        await load(desk, "patients", fileFor(date), { force: true });
        const stored = visitEntries(desk.db);
        expect(await load(desk, "patients", fileFor(date))).toMatchObject({
          added: 0,
          changed: 0,
          removed: 0,
        });
        expect(visitEntries(desk.db)).toEqual(stored);
      };
      for (const date of DATES) await send(date);

      for (let step = 0; step < 12; step++) {
        const from = DATES[below(3)];
        const to = DATES[below(3)];
        const patient = standing(from).filter(({ isStay }) => !isStay)[below(4)];
        const act = below(3);
        if (act === 0 || !patient) book(from);
        else if (act === 1) patient.status = "Canceled";
        else {
          patient.date = to;
          await send(to);
          // A row number cannot show that it is the same patient.
          if (style === "row numbers") ticketOf.delete(patient.minute);
        }
        await send(from);

        for (const date of DATES)
          expect(visitsOn(desk.db, date).map(({ time, language }) => [time, language])).toEqual(
            standing(date).map(({ minute, language }) => [minute, language]),
          );
        const all = DATES.flatMap((date) => visitsOn(desk.db, date));
        expect(new Set(all.map(({ ticket }) => ticket)).size).toBe(all.length);
        for (const { time, ticket } of all) {
          expect(ticket).toBe(ticketOf.get(time) ?? ticket);
          ticketOf.set(time, ticket);
        }
      }
    },
  );
});
