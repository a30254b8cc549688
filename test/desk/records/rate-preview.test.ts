import { expect, test } from "vitest";
import { storedRates } from "../../../src/store/records/rates.ts";
import { load, openDesk } from "../../hospital.ts";

const HEADER = "agency,mode,languages,hourly rate,minimum hours,from,until";
const STORED = `${HEADER}\nLakes,on-site,Somali; Hmong,55,2,,\nLakes,on-site,spoken,70,2,,`;
const OTHERS = "Lakes,on-site,spoken,70,2,,";

async function preview(...rows: string[]) {
  const { desk } = await openDesk({ rates: STORED, roster: null, patients: null });
  const before = storedRates(desk.db);
  const result = await load(desk, "rates", [HEADER, ...rows].join("\n"), { dryRun: true });
  expect(storedRates(desk.db)).toEqual(before);
  const changes = result.sections!.flatMap(({ lines }) => lines.filter(({ isChange }) => isChange));
  const amounts = changes.flatMap(({ text }) => text.match(/(?<=\$)[\d.]+/g)?.map(Number) ?? []);
  return { ...result, amounts };
}

test.each([
  ["the same row", ["Lakes,on-site,Somali; Hmong,480,2,,"]],
  ["a row with another language too", ["Lakes,on-site,Somali; Hmong; Lao,480,2,,"]],
  ["next year's row", ["Lakes,on-site,Somali; Hmong,55,2,,", "Lakes,on-site,Somali,480,2,2028-01-01,"]],
  ["a row whose agency is spelled otherwise", ["LAKES,on-site,Somali; Hmong,480,2,,"]],
])("$480 for $55 in %s is shown beside the old price and bill, with a warning", async (_, rows) => {
  const { amounts, warnings } = await preview(...rows, OTHERS);
  expect(amounts).toEqual([55, 480, 2 * 55, 2 * 480]);
  expect(warnings.filter((warning) => /\$55.*\$480/.test(warning))).toHaveLength(1);
});

test("a language that gets a row of its own is compared with the row for the rest", async () => {
  const { amounts } = await preview("Lakes,on-site,Somali; Hmong,55,2,,", "Lakes,on-site,Lao,75,2,,", OTHERS);
  expect(amounts).toEqual([70, 75, 2 * 70, 2 * 75]);
});

test("an ordinary rise is shown with no warning, and a longer minimum that doubles the bill has one", async () => {
  expect(await preview("Lakes,on-site,Somali; Hmong,58,2,,", OTHERS)).toMatchObject({
    amounts: [55, 58, 110, 116],
    warnings: [],
  });
  const longer = await preview("Lakes,on-site,Somali; Hmong,55,4,,", OTHERS);
  expect([longer.amounts, longer.warnings.length]).toEqual([[110, 220], 1]);
});

test("a contract that has ended gets a warning, unless another follows it", async () => {
  const ended = "Lakes,on-site,Somali; Hmong,55,2,,2026-12-31";
  expect((await preview(ended, OTHERS)).warnings).toHaveLength(1);
  expect((await preview(ended, "Lakes,on-site,Somali; Hmong,58,2,2027-01-01,", OTHERS)).warnings).toEqual([]);
});
