// Rules that hold on every day, checked on seeded random ones by code that shares nothing with the rule.
import fc from "fast-check";
import { expect, test } from "vitest";
import { decide } from "../../../../src/engine/office/rules/dispatch.ts";
import { Floor } from "../../../../src/engine/office/rules/floor.ts";
import { requestFor } from "../../../../src/engine/office/rules/request.ts";
import { hours, played, staffer, TERMS, visit } from "../../office.ts";

const language = fc.constantFrom("spa", "spa", "som");
const rarely = fc.nat(4).map((roll) => roll === 0);
const people = fc.array(
  fc.record({
    languages: fc.uniqueArray(language, { minLength: 1 }),
    site: fc.nat(1),
    from: fc.nat(200),
    length: fc.integer({ min: 30, max: 280 }),
    isBooked: fc.boolean(),
    hasLunch: rarely,
    isTagged: fc.boolean(),
  }),
  { maxLength: 5 },
);
const patients = fc.array(
  fc.record({
    language,
    site: fc.nat(1),
    time: fc.nat(400),
    kind: fc.constantFrom("listed", "listed", "emergency", "routine"),
    inPerson: rarely,
    hasNeed: rarely,
    isForTwo: rarely,
    telehealth: fc.nat(9).map((roll) => roll === 0),
    toldRemote: rarely,
    remote: fc.constantFrom({ perMinute: 100 }, { perMinute: 100 }, { perMinute: null }, null),
    real: fc.option(fc.integer({ min: 1, max: 90 }), { freq: 8 }),
  }),
  { minLength: 5, maxLength: 25, size: "max" },
);

const goal = fc.constantFrom(undefined, "lowest-bill");
/** Minutes to connect: quicker than a walk, or slower. */
const video = fc.constantFrom(undefined, undefined, 2, 8);

const anyDay = fc.record({ people, patients, waitsForEver: rarely, goal, video }).map((day) => ({
  terms: {
    ...TERMS,
    maxWait: day.waitsForEver ? null : TERMS.maxWait,
    longTrips: day.video === 8 ? [8, 20] : [20],
    goal: day.goal,
    video: day.video,
  },
  shifts: day.people.map(({ languages, site, from, length, isBooked, hasLunch, isTagged }, index) =>
    staffer(`S${index}`, {
      languages,
      site,
      tags: isTagged ? ["female"] : [],
      hours: hasLunch ? hours([from, from + 10], [from + 25, from + length]) : hours([from, from + length]),
      booked: isBooked ? { from, to: from + length } : null,
    }),
  ),
  visits: day.patients.map(({ kind, hasNeed, isForTwo, real, ...patient }, index) =>
    visit(`p${index}`, patient.time, {
      ...patient,
      listed: kind === "listed",
      telehealth: patient.telehealth && kind === "listed" && !patient.inPerson,
      toldRemote: patient.toldRemote && kind === "listed" && !day.waitsForEver,
      urgency: kind === "emergency" ? kind : "routine",
      needs: hasNeed ? ["female"] : [],
      count: isForTwo && kind === "listed" ? 2 : 1,
      spread: 12,
    }),
  ),
  real: Object.fromEntries(
    day.patients.map(({ kind, real }, index) => [`p${index}`, kind === "listed" ? real : (real ?? 20)]),
  ),
}));

const onEveryDay = (check: (day) => void, numRuns = 300) =>
  fc.assert(fc.property(anyDay, check), { seed: 10, numRuns });

test("no schedule breaks a rule", () => {
  const seen = new Set<string>();
  onEveryDay(({ terms, shifts, visits, real }) => {
    const { sessions } = played(shifts, visits, real, terms);
    for (const patient of visits) {
      const own = sessions.filter(({ request }) => request.id === patient.id);
      const [{ outcome, shift, start }] = own;
      const limit =
        patient.remote && terms.maxWait ? patient.time + terms.maxWait[patient.urgency] : Infinity;
      seen.add(outcome);
      expect(own, "a patient has all of their interpreters, or none").toHaveLength(shift ? patient.count : 1);
      expect(outcome === "no-show").toBe(real[patient.id] === null);
      if (outcome === "no-show") continue;
      expect(new Set(own.map((session) => session.start)).size, "two start together").toBe(1);
      expect(start).toBeGreaterThanOrEqual(patient.time);
      if (!patient.inPerson) expect(start, "nobody waits past the limit").toBeLessThanOrEqual(limit);
      if (patient.toldRemote && patient.remote) {
        if (shift) expect(own[0].leaves, "a person is announced in time").toBeLessThan(patient.time);
        else expect(start, "a promised call starts on time").toBe(patient.time);
      }
      const isOutOfReach = patient.telehealth && (terms.video === undefined || patient.count > 1);
      const mayCall = limit < Infinity || (isOutOfReach && patient.remote);
      if (!shift) expect(outcome).toBe(mayCall ? "remote" : "unserved");
    }
    for (const shift of shifts) {
      let [site, freeAt] = [shift.site, -Infinity];
      for (const { request, outcome, leaves, start, end, byVideo } of sessions.filter(
        (session) => session.shift === shift,
      )) {
        const came = leaves + (byVideo ? terms.video : site === request.site ? 5 : 20);
        if (byVideo) expect([request.inPerson, request.count, shift.booked]).toEqual([false, 1, null]);
        else expect(request.telehealth, "nobody is sent to a patient at home").toBe(false);
        expect(shift.languages).toContain(request.language);
        expect(shift.tags).toEqual(expect.arrayContaining(request.needs));
        expect(
          shift.hours.some(({ from, to }) => from <= leaves && leaves < to),
          "they set off in their hours",
        ).toBe(true);
        expect(leaves, "one patient at a time").toBeGreaterThanOrEqual(freeAt);
        expect(start, "travel takes its time").toBeGreaterThanOrEqual(came);
        expect(end).toBe(
          outcome === "no-show" ? Math.max(came, request.time + 15) : start + real[request.id],
        );
        if (!request.listed) expect(leaves, "nobody foresees a request").toBeGreaterThanOrEqual(request.time);
        if (shift.booked) expect(request.site).toBe(shift.site);
        [site, freeAt] = [byVideo ? site : request.site, end];
      }
    }
  });
  expect([...seen].sort()).toEqual(["in-person", "no-show", "remote", "staff-video", "unserved"]);
});

test("a changed afternoon changes no decision of the morning", () => {
  const NOON = 240;
  let changed = 0;
  onEveryDay(({ terms, shifts, visits, real }) => {
    const before = played(shifts, visits, real, terms);
    // Unlisted requests after noon vanish, and every session that has not ended by then runs an hour longer.
    const longer = before.sessions
      .filter(({ end, outcome }) => end > NOON && outcome !== "no-show")
      .map(({ request }) => [request.id, real[request.id] + 60]);
    const after = played(
      shifts,
      visits.filter(({ listed, time }) => listed || time <= NOON),
      { ...real, ...Object.fromEntries(longer) },
      terms,
    );
    const morning = ({ sessions }) =>
      sessions
        .filter(({ leaves }) => leaves <= NOON)
        .map(({ request, shift, leaves, start }) => [request.id, shift?.id, leaves, start])
        .sort();
    expect(morning(after)).toEqual(morning(before));
    changed += Number(String(before.told) !== String(after.told));
  });
  expect(changed).toBeGreaterThan(100);
});

test("a desk that asks every minute makes the moves of a simulation that skips ahead", () => {
  onEveryDay(({ terms, shifts, visits, real }) => {
    const floor = new Floor(terms, shifts);
    const ends = new Map();
    const moves: string[] = [];
    let left = visits.map((patient) => requestFor(terms, patient));
    for (let now = -60; left.length > 0; now++) {
      for (const seat of floor.seats) {
        if (!seat.job || ends.get(seat).end > now) continue;
        seat.load += ends.get(seat).minutes;
        seat.job = null;
      }
      floor.requests = left.filter(({ listed, time }) => listed || time <= now);
      const decision = decide(floor, now);
      for (const move of decision.moves) {
        const { request } = move;
        left = left.filter((other) => other !== request);
        if (move.kind !== "send") moves.push(`${request.id} undefined ${now}`);
        for (const seat of move.kind === "send" ? move.seats : []) {
          const { start, byVideo } = move as { start: number; byVideo: boolean };
          const minutes = real[request.id];
          const came = now + (byVideo ? terms.video : seat.site === request.site ? 5 : 20);
          ends.set(seat, {
            end: minutes === null ? Math.max(came, request.time + 15) : start + minutes,
            minutes: minutes ?? 0,
          });
          Object.assign(seat, {
            site: byVideo ? seat.site : request.site,
            job: { start, usual: request.usual, spread: request.spread },
          });
          moves.push(`${request.id} ${seat.shift.id} ${now}`);
        }
      }
      if (decision.moves.length > 0) now--;
    }
    const { sessions } = played(shifts, visits, real, terms);
    expect(moves.sort()).toEqual(
      sessions.map(({ request, shift, leaves }) => `${request.id} ${shift?.id} ${leaves}`).sort(),
    );
  });
});
