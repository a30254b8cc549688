import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { cancelBooking } from "../../src/desk/orders/cancel.ts";
import { healthOf } from "../../src/desk/upkeep/health.ts";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { VISITS, visit } from "../clinic.ts";
import { BOSS, DAY } from "../hospital.ts";
import { bounceOf, linksIn } from "../sandbox/mail/compose.ts";
import { DESK_ADDRESS } from "../sandbox/mail/server.ts";
import { textOf } from "../slack/office.ts";
import { agencies, HANDS, LAKES, mailEve, mailedClinic, places } from "./office.ts";

const rowsOf = (mail) => parse(mail.attachments[0].content, { columns: true, bom: true }) as any[];
const withSigning = (time: string, minutes = 60) =>
  VISITS.with(2, visit("MRN3", time, `ASL,Rehab,${minutes},yes,certified`));

test("an approval mails each agency its own order at once, and leaves the manager nothing to paste", async () => {
  const day = await mailedClinic();

  expect(day.server.sent.map(({ recipient }) => recipient).sort()).toEqual([HANDS, LAKES]);
  const order = day.lastTo(HANDS);
  for (const part of [order.text, order.html])
    for (const fact of [
      "B0112-2",
      "13:00–15:00",
      "2 East Road",
      "Pat at 555-0150",
      "certified",
      "13:00 V3, Rehab, 60 min",
    ])
      expect(part).toContain(fact);
  expect(rowsOf(order)).toMatchObject([
    { id: "B0112-2", action: "book", address: "2 East Road", amendment: "0" },
  ]);
  expect(order.headers.get("auto-submitted")).toBe("auto-generated");
  expect(day.lastTo(LAKES).text).toContain("H-77");
  // Neither hears of the other's booking, or of the hospital's references.
  expect(String(order.raw) + order.text).not.toMatch(/B0112-1|MRN/);
  expect(day.channel("Paste this")).toEqual([]);
});

test("an agency with no order email keeps the text to paste", async () => {
  const day = await mailEve();
  await day.load("agencies", agencies(""));
  await day.manager.click(await day.evening(), "Approve");

  expect(day.server.sent.map(({ recipient }) => recipient)).toEqual([HANDS]);
  expect(textOf(day.posted("Paste this"))).toMatch(/Lakes.*B0112-1.*1 Main Street/s);
});

test("a link in the order opens a reply that confirms it", async () => {
  const day = await mailedClinic();
  const order = day.lastTo(LAKES);
  const { to, subject, text } = linksIn(order).find(({ label }) => label === "Yes")!;

  // A mailto: link starts a new mail, with no In-Reply-To.
  await day.reply(order, "", { subject, text, inReplyTo: undefined, references: undefined });

  expect(to).toBe(DESK_ADDRESS);
  expect(day.states()).toEqual({ "B0112-1": "confirmed", "B0112-2": "asked" });
});

test("changes that come close together make one amendment, in the order's thread", async () => {
  const day = await mailedClinic();
  await day.relist(...withSigning("13:15"));
  await day.after(0.5);
  await day.relist(...withSigning("13:30"));
  await day.after(0.9);
  expect(day.sentTo(HANDS)).toHaveLength(1);

  await day.after(0.1);

  const [order, amendment, ...more] = day.sentTo(HANDS);
  expect(more).toEqual([]);
  expect(amendment).toMatchObject({ inReplyTo: order.messageId, references: order.messageId });
  expect(rowsOf(amendment)).toMatchObject([
    { action: "change", amendment: "1", "run sheet": "13:30 V3, Rehab, 60 min" },
  ]);
  // The agency never heard of 13:15.
  for (const body of [amendment.text, amendment.html])
    expect(body).toContain("The run sheet was: 13:00 V3, Rehab, 60 min");
  expect(amendment.text).not.toContain("The address was");
  expect(day.order().find(({ id }) => id === "B0112-2").amendment).toBe(1);
  expect(day.sentTo(LAKES)).toHaveLength(1);
});

test("a change that is undone within the minute is never mailed", async () => {
  const day = await mailedClinic();
  await day.relist(...withSigning("13:15"));
  await day.relist(...VISITS);
  await day.after(5);

  expect(day.sentTo(HANDS)).toHaveLength(1);
});

test("a stream of changes holds an amendment for three minutes at most", async () => {
  const day = await mailedClinic();
  for (const time of ["13:05", "13:10", "13:15", "13:20"]) {
    await day.relist(...withSigning(time));
    await day.after(0.75);
  }

  expect(day.sentTo(HANDS)).toHaveLength(2);
});

test("a cancellation leaves at once when its fee is about to begin", async () => {
  const day = await mailedClinic();
  await day.reply(LAKES, "all yes");
  // Lakes charges half with under 12 hours' notice of 10:00.
  await day.until("21:59");
  cancelBooking(day.desk, BOSS, bookingsOn(day.desk.db, DAY)[0].row, 0);
  await day.settle();

  expect(rowsOf(day.lastTo(LAKES))).toMatchObject([{ action: "cancel", "cancellation fee": "0" }]);
});

test("a new address is an amendment, for the agency that is going there", async () => {
  const day = await mailedClinic();
  await day.load("places", places("9 New Road"));
  await day.after(1);

  expect(day.lastTo(HANDS).text).toMatch(/Address: 9 New Road.*The address was: 2 East Road/s);
  expect(day.sentTo(LAKES)).toHaveLength(1);
});

test("names and notes stay text in the headers and the HTML", async () => {
  const day = await mailEve({ env: { MAIL_FROM: `"Desk <b> & Co" <${DESK_ADDRESS}>` } });
  await day.load("places", places('"<script>x</script>\r\nBcc: spy@example.org"'));
  await day.manager.click(await day.evening(), "Approve");

  const order = day.lastTo(HANDS);
  expect(order.html).not.toMatch(/<script|Desk <b>/);
  expect(order.text).toContain("<script>x</script>, Bcc: spy@example.org");
  expect(order.headers.has("bcc")).toBe(false);
  expect(order.from?.value).toEqual([{ name: "Desk <b> & Co", address: DESK_ADDRESS }]);
});

test("while the mail server is down the order waits, its time to answer does not run, and a manager gets the text", async () => {
  const day = await mailEve();
  day.server.faults.isDown = true;
  await day.manager.click(await day.evening(), "Approve");
  expect(day.channel("has not had")).toEqual([]);

  await day.until("17:02");
  const paste = day.posted("Lakes has not had");
  expect(paste.text).toContain("<@");
  expect(textOf(paste)).toMatch(/555-0101.*B0112-1, Somali, 10:00–12:00/s);

  await day.until("18:00");
  expect(healthOf(day.desk).mail).toMatchObject({ waiting: 2, stuck: true });
  day.server.faults.isDown = false;
  await day.until("18:05");

  expect(day.sentTo(LAKES)).toHaveLength(1);
  expect(day.lastTo(LAKES).text).toContain("by 18:45");
  expect(day.states()).toEqual({ "B0112-1": "asked", "B0112-2": "asked" });
  expect(day.channel("has not had")).toEqual([]);
});

test("near the agencies' deadline, a manager hears at the first failure", async () => {
  const day = await mailEve();
  const proposal = await day.evening();
  await day.until("18:50");
  day.server.faults.isDown = true;
  await day.manager.click(proposal, "Approve");

  expect(day.channel("has not had")).toHaveLength(2);
});

test("after an outage, an amendment never overtakes its order", async () => {
  const day = await mailEve();
  day.server.faults.isDown = true;
  await day.manager.click(await day.evening(), "Approve");
  for (const time of ["17:01", "17:02", "17:03", "17:04", "17:05", "17:06", "17:07"]) await day.until(time);
  await day.relist(...withSigning("13:30"));
  day.server.faults.isDown = false;
  await day.after(1);

  expect(day.sentTo(HANDS).map((mail) => rowsOf(mail)[0].action)).toEqual(["book", "change"]);
});

test("an order that is canceled during an outage is never mailed, though its cancellation is", async () => {
  const day = await mailEve();
  day.server.faults.isDown = true;
  await day.manager.click(await day.evening(), "Approve");
  await day.until("17:02");
  cancelBooking(day.desk, BOSS, bookingsOn(day.desk.db, DAY)[0].row, 0);
  await day.until("17:05");
  day.server.faults.isDown = false;
  await day.until("17:15");

  const actionsTo = (address: string) => day.sentTo(address).map((mail) => rowsOf(mail)[0].action);
  expect([actionsTo(LAKES), actionsTo(HANDS)]).toEqual([["cancel"], ["book"]]);
  expect(day.channel("has not had")).toEqual([]);
  expect(healthOf(day.desk).mail).toMatchObject({ waiting: 0 });
});

test("a mail whose fate is unknown is sent again under the same Message-ID and code", async () => {
  const day = await mailEve();
  day.server.faults.loseReplies = 2;
  await day.manager.click(await day.evening(), "Approve");
  await day.after(0.1);
  await day.after(5);

  const [first, second, ...more] = day.sentTo(LAKES);
  expect([second.messageId, second.subject, more]).toEqual([first.messageId, first.subject, []]);
});

test("a refused address goes to the manager, nothing expires, and a corrected one gets the order", async () => {
  const day = await mailEve();
  day.server.faults.unknown = [LAKES];
  await day.manager.click(await day.evening(), "Approve");
  expect(textOf(day.posted("Lakes has not had"))).toContain("550");

  await day.until("18:00");
  expect(day.states()["B0112-1"]).toBe("asked");
  await day.load("agencies", agencies("desk@lakes.example"));

  expect(day.lastTo("desk@lakes.example").text).toMatch(/by 18:40.*B0112-1/s);
  await day.reply("desk@lakes.example", "all yes");
  expect(day.states()["B0112-1"]).toBe("confirmed");
});

test("a bounce changes no booking: a delay is ignored, and a failure goes to the manager", async () => {
  const day = await mailedClinic();
  const order = day.lastTo(LAKES);
  expect(await day.news(() => day.deliver(bounceOf(order, "delayed")))).toEqual([]);

  await day.deliver(bounceOf(order));
  await day.until("18:30");

  expect(textOf(day.posted("Lakes has not had"))).toContain("5.1.1");
  expect(day.states()["B0112-1"]).toBe("asked");
  expect(day.sentTo(LAKES)).toHaveLength(1);
});

test("a bot that is started without mail hands over what was queued, and pastes from then on", async () => {
  const day = await mailEve();
  day.server.faults.isDown = true;
  await day.manager.click(await day.evening(), "Approve");
  await day.stop();
  await day.start({ SMTP_URL: "" });
  await day.after(1);
  expect(day.channel("the bot has no mail server")).toHaveLength(2);

  await day.relist(...withSigning("13:30"));

  expect(textOf(day.posted("Paste this"))).toContain("13:30 V3");
  expect(day.server.sent).toEqual([]);
});

test("a late bounce from an address that has been corrected is no news", async () => {
  const day = await mailedClinic();
  await day.load("agencies", agencies("desk@lakes.example"));

  expect(await day.news(() => day.deliver(bounceOf(day.lastTo(LAKES))))).toEqual([]);
  await day.until("17:40");
  expect(day.states()["B0112-1"]).toBe("expired");
});
