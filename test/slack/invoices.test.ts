import { expect, test } from "vitest";
import { DAY } from "../hospital.ts";
import { FILES, orderTheDay } from "../invoices/office.ts";
import { NURSE, startOffice } from "./office.ts";

const invoice = (...lines: string[]) => ({
  File: {
    name: "lakes.csv",
    bytes: [
      "Lakes",
      "Invoice 7",
      "date,time,minutes,language,patient name,amount",
      ...lines.map((line) => `${DAY},${line}`),
    ].join("\n"),
  },
});

async function billedOffice(...lines: string[]) {
  const office = await startOffice(FILES);
  orderTheDay(office.desk, office.setClock);
  const { manager } = office;
  await manager.type("/interpreters import invoices");
  const preview = await manager.submit(invoice(...lines));
  await manager.click(manager.modal(), "Import");
  return { ...office, preview, shown: await manager.click(manager.modal(), "Check the lines") };
}

test("a manager uploads an invoice, accepts, disputes, changes her mind and copies the note", async () => {
  const { manager, preview, shown, as } = await billedOffice(
    "10:00,150,Somali,Pat Doe,150",
    "09:00,180,Spanish,Pat Doe,180",
  );
  const click = (label: string) => manager.click(manager.modal(), label);
  expect(preview).toMatch(/delete it from Slack[\s\S]*invoice 7 from Lakes, Jan 12, 2 lines, \$330\.00/);
  expect(shown).toMatch(/1 line asks for \$30\.00 too much[\s\S]*2 bookings have not been billed/);

  expect(await click("Accept 1 that agrees")).toContain("1 line accepted, billed at $180.00");
  expect(await click("Open")).toMatch(/Row 4, longer[\s\S]*we ordered 2 h/);
  expect(await click("Accept")).toContain("2 accepted");
  expect(await click("Dispute")).toContain("1 accepted and 1 disputed");
  expect(await click("Note to the agency")).toContain("a credit for $30.00");
  await click("All invoices");
  expect(await click("List them")).toContain(
    "B0112-2, Jan 12 13:00, American Sign Language, Open Hands: $185.00",
  );

  expect(await manager.type("/interpreters invoices 2026-12")).toContain("No invoice has been imported");
  await manager.type("/interpreters invoices last month");
  await manager.click(manager.reply(), "Open");
  expect(await manager.click(manager.reply(), "Remove this invoice")).toContain(
    "Invoice 7 from Lakes is removed",
  );
  expect(await as(NURSE).type("/interpreters invoices")).toContain("Only a manager");
});

test("an invoice with many wrong lines stays inside Slack's limits", async () => {
  const lines = Array.from({ length: 120 }, (_, index) => `17:00,${120 + index},Somali,,${120 + index}`);
  const { manager } = await billedOffice(...lines);
  await manager.type("/interpreters invoices");
  await manager.click(manager.reply(), "Open");
  expect(await manager.click(manager.reply(), "Next page")).toContain("Page 2 of 12");
  // The sum of 120 to 239.
  expect(await manager.click(manager.reply(), "Dispute 120 lines ($21,540.00)")).toContain(
    "120 lines disputed",
  );
  expect(await manager.click(manager.reply(), "Note to the agency")).toContain("goes on in the next page");
});
