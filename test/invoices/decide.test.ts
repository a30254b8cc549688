import { expect, test } from "vitest";
import { decideAll, decideLines, removeInvoice } from "../../src/desk/invoices/decide.ts";
import { notesOf } from "../../src/desk/invoices/note.ts";
import { billOn } from "../../src/desk/report/bill.ts";
import { checkRules } from "../../src/desk/upkeep/rules.ts";
import { cashOf } from "../../src/domain/proposal.ts";
import { BOSS, DAY, load, staff } from "../hospital.ts";
import { billedClinic, HEADER, JANUARY } from "./office.ts";

/** $120 + $185 + $180, and $60 for the late cancellation. */
const BY_OUR_RECORDS = 545;

async function office() {
  const clinic = await billedClinic();
  const { desk, review } = clinic;
  const idOf = (row: number, number: string) =>
    review().lines.find((line) => line.row === row && line.invoice === number)!.id;
  return {
    ...clinic,
    decide: (decision, row: number, number = "1") => decideLines(desk, BOSS, [idOf(row, number)], decision),
    all: (decision) => decideAll(desk, BOSS, { days: JANUARY }, decision),
    decisions: () => review().lines.map(({ decision }) => decision),
    /** How far the day's bill is from our own arithmetic, in dollars. */
    rise() {
      expect(checkRules(desk)).toEqual([]);
      return cashOf(billOn(desk, DAY).actual) / 100 - BY_OUR_RECORDS;
    },
  };
}

test("a day's bill follows what is accepted, through every change of mind", async () => {
  const { desk, bill, decide, rise, review } = await office();
  await bill("Lakes", "1", "10:00,150,Somali,,,150", "16:00,120,Somali,,,120");
  expect(rise()).toBe(0);
  decide("accepted", 2);
  expect([rise(), review().lines[0]]).toMatchObject([30, { verdict: "longer", overbilled: 0 }]);
  decide("accepted", 3);
  expect(rise()).toBe(150);
  decide("disputed", 2);
  expect(rise()).toBe(120);
  decide(null, 3);
  expect(rise()).toBe(0);
  decide("accepted", 2);
  removeInvoice(desk, BOSS, review().invoices[0].id);
  expect(rise()).toBe(0);
});

test("a line is accepted with the fees that agree, and a fee alone adds only what is beyond the contract", async () => {
  const { bill, decide, decisions, rise } = await office();
  await bill("Open Hands", "1", "13:00,120,ASL,,,160", ",,,,,25,Trip fee", ",,,,,9,Parking");
  decide("accepted", 2);
  expect([decisions(), rise()]).toEqual([["accepted", "accepted", null], 0]);
  decide("accepted", 4);
  expect(rise()).toBe(9);
  decide("disputed", 2);
  expect(rise()).toBe(9);
});

test("all at once takes neither a doubtful line nor one that has been decided", async () => {
  const { bill, all, decide, decisions } = await office();
  await bill(
    "Lakes",
    "1",
    "10:40,120,Somali,,,120",
    "09:00,180,Spanish,,,180",
    "08:00,,Somali,,,60,Cancelled",
    "13:00,120,Spanish,,,120",
  );
  decide("disputed", 4);
  expect([all("accepted").billed, all("disputed").billed, all("accepted").billed]).toEqual([18000, 12000, 0]);
  expect(decisions()).toEqual([null, "accepted", "disputed", "disputed"]);
});

test("the same invoice again replaces itself, and keeps the decisions on the lines that stay", async () => {
  const { bill, decide, decisions, rise, review, desk } = await office();
  const [right, padded] = ["09:00,180,Spanish,,,180", "10:00,150,Somali,,,150"];
  await bill("Lakes", "1", right, right, padded);
  expect(await bill("lakes", "1", right, right, padded)).toMatchObject({ added: 0, changed: 0, removed: 0 });
  decide("accepted", 2);
  decide("disputed", 3);
  decide("accepted", 4);
  const stale = review().lines[2].id;

  const { warnings } = await bill("Lakes", "1", "10:00,120,Somali,,,120", right);
  expect(warnings).toEqual([expect.stringContaining("1 line that had been accepted")]);
  expect([decisions(), rise()]).toEqual([[null, "accepted"], 0]);
  expect(() => decideLines(desk, BOSS, [stale], "accepted")).toThrow("That line is gone");
});

test("the note asks for a credit, and the credit ends the dispute", async () => {
  const { desk, bill, all, rise, review, verdicts } = await office();
  await load(desk, "agencies", "agency,account\nLakes,CH-7");
  await bill("Lakes", "1", "10:00,120,Somali,,,140", "09:00,180,Spanish,,,180", "09:00,180,Spanish,,,180");
  all("disputed");
  const [note] = notesOf(desk, review());
  // $20 on the first, and all $180 of the last.
  expect(note).toMatchObject({ agency: "Lakes", credit: 20000 });
  expect(note.text).toMatch(
    /account CH-7[\s\S]*row 2 .*2 h × \$60\.00 = \$120\.00[\s\S]*row 4 .*also billed in row 3/,
  );

  await bill("Lakes", "CM-1", "10:00,,Somali,,,-20,Credit", "09:00,,Spanish,,,-180,Credit");
  expect(verdicts()).toEqual(["agrees 140", "agrees 180", "agrees 180", "agrees -20", "agrees -180"]);
  expect(notesOf(desk, review())).toEqual([]);
  expect([all("accepted").lines.length, rise()]).toEqual([5, 0]);
});

test("a credit for a line that was paid takes it off the bill", async () => {
  const { bill, all, decide, rise } = await office();
  await bill("Lakes", "1", "10:00,120,Somali,,,120", "13:00,120,Spanish,,,120");
  decide("accepted", 3);
  expect(rise()).toBe(120);
  await expect(bill("Lakes", "1", "13:00,120,Spanish,,,-120")).rejects.toThrow("a number of its own");
  await bill("Lakes", "2", "13:00,120,Spanish,,,-120");
  all("accepted");
  expect(rise()).toBe(0);
});

test("a misspelled agency needs confirming, a legal name is understood, and a stranger's number is dropped", async () => {
  const { desk, bill, review } = await office();
  await expect(bill("Open Hnads", "1", "13:00,120,ASL,,,185")).rejects.toThrow('looks like "Open Hands"');
  await load(desk, "invoices", `${HEADER}\n"Open Hands, LLC",1,${DAY},13:00,120,ASL,,4471902,185`);
  expect(review().lines).toMatchObject([{ agency: "Open Hands", verdict: "agrees", booking: null }]);
  expect(() => decideLines(desk, staff("F1"), [review().lines[0].id], "accepted")).toThrow("Only a manager");
});

test("a disputed fee stays on the bill at what the contract owes", async () => {
  const { bill, all, decide, rise } = await office();
  await bill("Open Hands", "1", "13:00,120,ASL,,,160", ",,,,,35,Trip fee");
  all("accepted");
  all("disputed");
  expect(rise()).toBe(0);
  decide("accepted", 3);
  expect(rise()).toBe(10);
  decide(null, 3);
  expect(rise()).toBe(0);
});

test("one credit for all that is disputed ends the dispute, and is not taken off twice", async () => {
  const { desk, bill, all, decide, rise, review } = await office();
  await bill("Lakes", "1", "10:00,150,Somali,,,150", "13:00,120,Spanish,,,120");
  all("disputed");
  const memos = [-150, -7].map((amount) => `Lakes,CM,2027-01-20,,,,,,${amount},Credit memo`);
  await load(desk, "invoices", [HEADER, ...memos].join("\n"));
  expect(decide("accepted", 3, "CM").warnings).toEqual([expect.stringContaining("$150.00 is in dispute")]);
  expect(decide("accepted", 2, "CM").lines).toHaveLength(3);
  const credited = cashOf(billOn(desk, "2027-01-20").actual) / 100;
  expect([rise(), credited, notesOf(desk, review())]).toEqual([150, -157, []]);
});

test("accepting all is one change for each invoice, so that an adjustment can name its cause", async () => {
  const { desk, bill, all } = await office();
  // Less than the three hours ordered, so it agrees and lowers the bill.
  await bill("Lakes", "1", "09:00,150,Spanish,,,150");
  await bill("Open Hands", "2", "13:00,120,ASL,,,185");
  const bills: number[] = [];
  desk.events.on("changed", () => bills.push(cashOf(billOn(desk, DAY).actual) / 100));
  all("accepted");
  expect(bills).toEqual([BY_OUR_RECORDS - 30, BY_OUR_RECORDS - 30]);
});
