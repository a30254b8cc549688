import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { book } from "../../src/engine/office/booking/offers.ts";
import { parseCaseFile } from "../../src/engine/office/booking/parse.ts";
import { orderedBill } from "../../src/engine/office/rules/pay.ts";
import { openDatabase } from "../../src/store/database/database.ts";
import { storedRates } from "../../src/store/records/rates.ts";
import { moment, priced } from "../desk/day/billing.ts";
import { officeCase } from "../engine/office.ts";
import { released } from "./releases/released.ts";

const OLD_RATE = {
  ...{ agency: "Lakes", mode: "on-site", languages: ["som"], hourlyRate: 6000, perMinute: null },
  ...{ minimumMinutes: 120, incrementMinutes: 15, tripFee: 4500, mostAtOnce: null, takesJobs: false },
  regularHours: [{ days: [1, 2, 3, 4, 5], hours: [{ from: 480, to: 1080 }] }],
  ...{ offHoursRate: 8000, noticeHours: 24, shortNoticeRate: 10_000, cancelHours: 48, cancelPercent: null },
};

test("format 2's rates keep their prices, and their export imports with no change", async () => {
  const { database, json, folder } = released(2).openCopy();
  const old = new Database(database);
  old.exec("DELETE FROM rates");
  const call = { mode: "phone", hourlyRate: null, perMinute: 110, minimumMinutes: null, tripFee: null };
  for (const changes of [{}, { languages: ["hmn"], offHoursRate: 1500 }, { ...call, offHoursRate: 160 }])
    old.prepare("INSERT INTO rates VALUES (NULL, ?)").run(JSON.stringify({ ...OLD_RATE, ...changes }));
  old.close();

  await json("export", "rates", "--out", `${folder}/rates.csv`);
  expect(await json("import", "rates", `${folder}/rates.csv`)).toMatchObject({
    added: 0,
    changed: 0,
    removed: 0,
  });
  const db = openDatabase(database);
  const [usual, tooLow, phone] = storedRates(db);
  db.close();
  const [tuesday, saturday] = [moment("2027-01-12 10:00"), moment("2027-01-16 10:00")];
  expect([
    priced(usual!, tuesday, 45).cents,
    priced(usual!, saturday, 130).cents,
    priced(usual!, tuesday, 60, tuesday - 3_600_000).cents,
    priced(usual!, tuesday, 60).feeAt(tuesday - 3_600_000),
    priced(tooLow!, saturday, 60).cents,
    priced(phone!, saturday, 15).cents,
  ]).toEqual([
    4500 + 2 * 6000,
    4500 + 2.25 * 8000,
    4500 + 2 * 10_000,
    4500 + 2 * 6000,
    4500 + 2 * 6000,
    15 * 160,
  ]);
});

test("a case that version 0.1 saved keeps its prices", () => {
  const {
    office: { contracts: _, ...office },
    ...periods
  } = officeCase({});
  const card = {
    ...{ agency: "Lakes", language: "spa", tripFee: 4500, hourly: 6000, minimumMinutes: 120, increment: 15 },
    ...{ mostAtOnce: null, takesJobs: true, offHours: { regular: [{ from: 60, to: 300 }], hourly: 8000 } },
    ...{ shortNotice: { minutes: 930, hourly: 10_000 }, cancellation: { minutes: 1440, share: 0.5 } },
  };
  const day = (parseCaseFile({ ...periods, office: { ...office, cards: [card] } }) as any).office;
  const bookings = [0, 30, 60, 300].map((from) =>
    book(day, day.contracts[0], { from, to: from + 60, site: 0 }),
  );
  expect(bookings.map((booking) => (orderedBill(booking.pay, booking) - 4500) / 2)).toEqual([
    10_000, 8000, 6000, 8000,
  ]);
  expect(bookings[0]!.cancellation).toEqual(card.cancellation);
});
