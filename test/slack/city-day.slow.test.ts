import { expect, test } from "vitest";
import { planTime } from "../../src/domain/calendar.ts";
import { unique } from "../../src/domain/lists.ts";
import { range } from "../../src/engine/common/lists.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { requestsBetween } from "../../src/store/day/requests.ts";
import { cityFile, importCity, recordedRows } from "../real-day.ts";
import { usersFor } from "../sandbox/office.ts";
import { workCityDay } from "./city-day.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

const DATE = "2026-11-03";
const SENT = range(16).map((number) => ({
  id: `UAGENCY${number}`,
  name: `Agency ${number}`,
  email: `agency${number}@example.org`,
}));

test("on a recorded day of the city, managers get at most 10 messages besides news of a person for the clinics, and a listed visit takes two taps", async () => {
  const office = await startOffice({
    time: Date.parse("2026-11-02T18:00Z"),
    users: [...usersFor(cityFile("roster")), ...SENT],
    prepare: (desk) =>
      importCity(desk, (date, kind) => date <= DATE && !(kind === "patients" && date === "2026-11-02")),
  });
  const { desk, slack, manager } = office;
  const { db, settings } = desk;
  const rows = recordedRows(desk, DATE);
  const taps = { manager: 0 };

  await office.moveTo(planTime(settings, DATE));
  await manager.click(office.posted("Likely bill"), "Approve");
  await manager.click(office.posted("Bookings for"), "Record answers");
  await manager.submit({ agencies: unique(bookingsOn(db, DATE).map(({ terms }) => terms.agency)) });
  taps.manager += 3;
  for (const [index, { row, id }] of bookingsOn(db, DATE)
    .filter(({ terms }) => !terms.sheet)
    .entries()) {
    await manager.forge("booking-form", { id: row });
    await manager.submit({ name: id, user: SENT[index].id });
    taps.manager += 2;
  }
  const inboxes = () =>
    slack.users.filter(({ id }) => id !== NURSE.id).flatMap(({ id }) => slack.directMessages(id)).length;
  const evening = { channel: office.channel().length, interpreters: inboxes() };

  const { tapsFor, taps: dayTaps } = await workCityDay(office, DATE, rows);

  const requests = requestsBetween(db, DATE);
  const duringDay = office
    .channel()
    .slice(evening.channel)
    .map(textOf)
    .filter((text) => !text.includes("Nov 4"));
  if (process.env.SHOW_COUNTS)
    console.log({
      requests: requests.length,
      jobs: tapsFor.size,
      taps: { ...taps, ...dayTaps },
      evening,
      duringDay,
      tomorrow: office.channel("Nov 4").length,
      toInterpreters: inboxes() - evening.interpreters,
      toStaff: slack.directMessages(NURSE.id).length,
    });
  expect(requests).toHaveLength(rows.length);
  // These mention nobody, and each is a visit that gains a person.
  const gains = duringDay.filter((text) => text.includes("in person after all") && !text.includes("<@"));
  expect(gains.length).toBeLessThanOrEqual(5);
  expect(office.channel().length - evening.channel - gains.length).toBeLessThanOrEqual(10);
  const listed = requests.filter(
    ({ id, listed, state }) => listed && state === "in-person" && tapsFor.has(id),
  );
  expect(listed.length).toBeGreaterThan(40);
  expect(new Set(listed.map(({ id }) => tapsFor.get(id)))).toEqual(new Set([2]));
}, 600_000);
