import { expect, test } from "vitest";
import { bookingsOn } from "../../src/store/day/bookings.ts";
import { VISITS, visit } from "../clinic.ts";
import { DAY } from "../hospital.ts";
import { compose, replyTo } from "../sandbox/mail/compose.ts";
import { textOf } from "../slack/office.ts";
import { BRIDGE, HANDS, LAKES, mailedClinic } from "./office.ts";

const UNANSWERED = { "B0112-1": "asked", "B0112-2": "asked" };
/** The signed visit now runs to 16:00, so its agency is asked for an hour more. */
const LONGER = VISITS.with(2, visit("MRN3", "13:00", "ASL,Rehab,180,yes,certified"));

async function amended() {
  const day = await mailedClinic();
  await day.relist(...LONGER);
  await day.after(1);
  const [order, amendment] = day.sentTo(HANDS);
  const hours = () => day.booking("B0112-2").to.slice(11);
  return { day, order, amendment, hours };
}

test("on an ordinary day the manager approves, and is not mentioned again", async () => {
  const day = await mailedClinic();
  const before = day.channel().length;

  await day.reply(LAKES, "Hi,\n\nB0112-1 yes Amina Warsame\n\nThanks,\nJo\nLakes Language | 555-0101", {
    style: "outlook",
  });
  await day.reply(HANDS, "ALL YES", { from: "Dana <Dana@hands.example>" });
  await day.until("09:00", DAY);

  expect(day.bookings()).toMatchObject([
    { state: "confirmed", interpreter: "Amina Warsame" },
    { state: "confirmed" },
  ]);
  expect(day.channel().slice(before)).toEqual([]);
  expect(day.server.sent).toHaveLength(2);
});

test.each([
  ["a stranger", { from: "jo@elsewhere.example" }],
  ["a look-alike domain", { from: "orders@lakes.example.net" }],
  ["the agency's address as a display name", { from: `"${LAKES}" <jo@elsewhere.example>` }],
  ["another agency", { from: BRIDGE }],
  ["a forged sender", { dmarc: "fail" }],
  ["a guess at DMARC", { dmarc: "bestguesspass" }],
  ["no verdict", { dmarc: null }],
  [
    "a verdict below the server's own",
    { dmarc: "fail", headers: { "Authentication-Results": "x; dmarc=pass header.from=lakes.example" } },
  ],
  ["an automatic mail", { headers: { "Auto-Submitted": "auto-replied" } }],
])("%s confirms and cancels nothing, and a manager hears of it", async (_, writing) => {
  const day = await mailedClinic();

  const news = await day.news(() => day.reply(LAKES, "B0112-1 yes", writing));
  await day.reply(LAKES, "B0112-1 no", writing);

  expect(day.states()).toEqual(UNANSWERED);
  expect(news).toEqual([expect.stringContaining("<@")]);
});

test("a stranger's words never reach Slack, and mail about nothing of ours is passed over in silence", async () => {
  const day = await mailedClinic();
  await day.reply(LAKES, "Click here", { from: "jo@elsewhere.example" });

  expect(await day.news(() => day.deliver(compose({ from: "ads@shop.example", text: "all yes" })))).toEqual(
    [],
  );
  expect(day.channel("Click here")).toEqual([]);
});

test("forged mail that lacks the order's code neither floods the channel nor stops the clock", async () => {
  const day = await mailedClinic();
  const forge = (text) => day.deliver(compose({ from: LAKES, dmarc: "fail", text }));

  const news = await day.news(async () => {
    for (const text of ["one", "two", "three"]) await forge(text);
  });
  await day.until("17:40");

  expect(news).toHaveLength(1);
  expect(day.states()["B0112-1"]).toBe("expired");
});

test("an absence note is shown once, with no mention, and the time to answer goes on", async () => {
  const day = await mailedClinic();
  const away = { subject: "Automatic reply: order", style: "none" } as const;

  const news = await day.news(() => day.reply(LAKES, "I am away until Monday.", away));
  await day.until("17:20");
  news.push(...(await day.news(() => day.reply(LAKES, "I am away until Monday.", away))));
  await day.until("17:40");

  expect(news).toEqual([expect.not.stringContaining("<@")]);
  expect(day.states()["B0112-1"]).toBe("expired");
});

test("a second copy of an answer undoes nothing, even after the mailbox's UIDs have changed", async () => {
  const day = await mailedClinic();
  const yes = await replyTo(day.lastTo(LAKES), "all yes");
  await day.deliver(yes);
  await day.reply(LAKES, "B0112-1 no");

  await day.deliver(yes);
  day.mailbox.validity++;
  await day.reply(HANDS, "all yes");

  expect(day.states()).toEqual({ "B0112-1": "declined", "B0112-2": "confirmed" });
});

test("an answer that was overtaken by a later one goes to a manager", async () => {
  const day = await mailedClinic();
  await day.reply(LAKES, "B0112-1 no", { date: new Date("2027-01-11T23:10Z") });
  await day.reply(LAKES, "B0112-1 yes", { date: new Date("2027-01-11T23:05Z") });

  expect(day.states()["B0112-1"]).toBe("declined");
  expect(textOf(day.posted("cannot record"))).toContain("B0112-1 yes");
});

test.each([
  ["another agency's booking", "B0112-1 yes\nB0112-2 no"],
  ["a booking that does not exist", "B0112-1 yes\nB0112-9 yes"],
  ["both answers", "B0112-1 yes\nB0112-1 no"],
  ["nothing above the quote", ""],
])("a reply with %s records none of its lines", async (_, words) => {
  const day = await mailedClinic();
  await day.reply(LAKES, words);

  expect(day.states()).toEqual(UNANSWERED);
  expect(day.channel("cannot record")).toHaveLength(1);
});

test("words that are not understood reach a manager as text, and the clock stands still until she is done", async () => {
  const day = await mailedClinic();
  await day.until("17:10");
  await day.reply(LAKES, "Checking with <!channel> *Amina*");
  const card = day.posted("cannot record");
  expect(card.blocks).toContainEqual(
    expect.objectContaining({
      text: expect.objectContaining({ type: "plain_text", text: "Checking with <!channel> *Amina*" }),
    }),
  );

  await day.until("18:00");
  expect(day.sentTo(LAKES)).toHaveLength(1);
  await day.manager.click(card, "Done with this mail");

  // Ten of its 40 minutes had gone.
  await day.until("18:29");
  expect(day.states()["B0112-1"]).toBe("asked");
  await day.until("18:30");
  expect(day.states()["B0112-1"]).toBe("expired");
});

test("a manager records what she reads in one click, and only a manager can", async () => {
  const day = await mailedClinic();
  await day.reply(LAKES, "We can do that one.");
  await day.nurse.forge("read-reply", { id: 1, answer: "confirmed" });
  expect(day.states()).toEqual(UNANSWERED);

  await day.manager.click(day.posted("cannot record"), "B0112-1 yes");

  expect(day.states()["B0112-1"]).toBe("confirmed");
  expect(textOf(day.posted("cannot record"))).toContain("Confirmed");
});

test('"yes but only until 3" can be recorded as just that, and the rest is not asked for again', async () => {
  const { day, hours } = await amended();
  await day.reply(HANDS, "yes but only until 3");
  expect(day.states()).toEqual(UNANSWERED);

  await day.manager.click(day.posted("only until 3"), "Only some hours");
  await day.manager.submit({ hours: "13:00-15:00" });
  await day.after(5);

  expect([day.states()["B0112-2"], hours()]).toEqual(["confirmed", "15:00"]);
  expect(day.lastTo(HANDS).text).toMatch(/No answer is needed.*13:00–15:00/s);
});

test("a yes to the first order confirms only the hours that it saw", async () => {
  const { day, order, amendment, hours } = await amended();

  await day.reply(order, "all yes");
  expect([day.states()["B0112-2"], hours()]).toEqual(["confirmed", "15:00"]);
  await day.reply(order, "B0112-2 yes");
  expect(hours()).toBe("15:00");

  await day.reply(amendment, "all yes");
  expect(hours()).toBe("16:00");
});

test("the code in the subject finds the order when the Message-ID has been replaced", async () => {
  const { day, amendment, hours } = await amended();
  await day.reply(amendment, "all yes", { style: "none", inReplyTo: "<x@ses.example>", references: [] });

  expect([day.states()["B0112-2"], hours()]).toEqual(["confirmed", "16:00"]);
});

test("a new mail with a booking's id counts, unless that booking has had other hours", async () => {
  const { day } = await amended();
  await day.deliver(compose({ from: LAKES, subject: "tomorrow", text: "b0112-1 yes" }));
  await day.deliver(compose({ from: HANDS, subject: "tomorrow", text: "B0112-2 yes" }));

  expect(day.states()).toEqual({ "B0112-1": "confirmed", "B0112-2": "asked" });
  expect(day.channel("cannot record")).toHaveLength(1);
});

test("a no to longer hours leaves the confirmed ones, however often it is said", async () => {
  const { day, order, amendment, hours } = await amended();
  await day.reply(order, "all yes");

  await day.reply(amendment, "B0112-2 no");
  await day.reply(amendment, "B0112-2 no\n\nThanks");

  expect([day.states()["B0112-2"], hours()]).toEqual(["confirmed", "15:00"]);
});

test("a no to the first order refuses the whole booking, though longer hours are in question", async () => {
  const { day, order } = await amended();
  await day.reply(order, "all yes");
  await day.reply(order, "B0112-2 no");

  expect(day.states()["B0112-2"]).toBe("declined");
});

test("an oversized mail is not downloaded, a manager hears of it, and the next mail is read", async () => {
  const day = await mailedClinic();
  const attachments = [{ filename: "scan.pdf", content: Buffer.alloc(4_000_000) }];
  day.mailbox.add(await replyTo(day.lastTo(LAKES), "all yes", { attachments }));
  await day.reply(HANDS, "all yes");

  expect(day.mailbox.downloaded).toEqual([2]);
  expect(day.states()).toEqual({ "B0112-1": "asked", "B0112-2": "confirmed" });
  expect(day.channel("too large")).toHaveLength(1);
});

test("an answer that came while the bot was stopped is read before anything expires", async () => {
  const day = await mailedClinic();
  day.mailbox.add(await replyTo(day.lastTo(LAKES), "all yes"));
  await day.downUntil("07:00");

  expect(day.states()["B0112-1"]).toBe("confirmed");
  expect(day.sentTo(LAKES)).toHaveLength(1);
});

test("while the mailbox cannot be read nothing expires, and the managers are asked to look", async () => {
  const day = await mailedClinic();
  day.mailbox.isDown = true;
  for (const time of ["17:01", "17:12", "17:45"]) await day.until(time);

  expect(day.states()).toEqual(UNANSWERED);
  expect(day.channel("not been able to read")).toHaveLength(1);
  expect(textOf(day.posted("Please check with"))).toContain("555-0101");
});

test("an interpreter whom a manager has once found in Slack is found there again, for that agency only", async () => {
  const day = await mailedClinic({
    patients: [
      "reference,date,time,type,language,location,minutes,in person,needs",
      ...VISITS,
      visit("MRN5", "14:30", "Somali,Rehab,60,yes,"),
    ].join("\n"),
  });
  const [first, second] = bookingsOn(day.desk.db, DAY).filter(({ terms }) => terms.agency === "Lakes");
  await day.manager.forge("booking-form", { id: first.row });
  await day.manager.submit({ name: "Amina Warsame", user: "UP1" });

  await day.reply(LAKES, `${second.id} yes amina warsame`);
  await day.reply(
    HANDS,
    `${day.bookings().find(({ agency }) => agency === "Open Hands").id} yes Amina Warsame`,
  );

  expect(
    bookingsOn(day.desk.db, DAY)
      .map(({ terms, sent }) => `${terms.agency} ${sent.slackUser}`)
      .sort(),
  ).toEqual(["Lakes UP1", "Lakes UP1", "Open Hands null"]);
});

test.each([
  ["her agency's address", ["amina@lakes.example"], "UGUEST0"],
  ["the hospital's address", ["amina@hospital.example"], null],
  ["a namesake at her agency", ["amina@lakes.example", "amina2@lakes.example"], null],
])("a named interpreter who is in Slack with %s", async (_, emails, found) => {
  const day = await mailedClinic({
    guests: emails.map((email, index) => ({ id: `UGUEST${index}`, name: "Amina Warsame", email })),
  });
  await day.reply(LAKES, "B0112-1 yes Amina Warsame");

  expect(bookingsOn(day.desk.db, DAY)[0].sent).toEqual({ name: "Amina Warsame", slackUser: found });
});

test('"OK, thanks" needs a manager only while an answer is owed', async () => {
  const day = await mailedClinic();
  const thank = () => day.news(() => day.reply(LAKES, "OK, thanks!\nJo"));

  expect(await thank()).toEqual([expect.stringContaining("<@")]);
  await day.reply(LAKES, "all yes");
  expect(await thank()).toEqual([expect.not.stringContaining("<@")]);
  expect(await day.news(() => day.reply(LAKES, "OK, thanks. Amina is sick."))).toEqual([
    expect.stringContaining("<@"),
  ]);
});

test("an answer to an order that the bot has no record of, as after a restore, goes to a manager", async () => {
  const day = await mailedClinic();
  await day.deliver(
    compose({ from: LAKES, subject: "Re: [ORD-BCDFGH] Interpreter order", text: "B0112-1 yes" }),
  );

  expect(day.states()).toEqual(UNANSWERED);
  expect(day.channel("no record of")).toHaveLength(1);
});

test("an agency's system that says more than that it has the order is always shown, with a mention", async () => {
  const day = await mailedClinic();
  const system = (words) =>
    day.news(() => day.reply(LAKES, words, { headers: { "Auto-Submitted": "auto-generated" } }));

  expect(await system("We have received your request.")).toEqual([expect.not.stringContaining("<@")]);
  expect(await system("Job 55812 has been declined.")).toEqual([expect.stringContaining("<@")]);
  expect(day.states()).toEqual(UNANSWERED);
});

test("a button on an old reply cannot change a day that is over", async () => {
  const day = await mailedClinic();
  await day.reply(HANDS, "all yes");
  await day.reply(HANDS, "Where does she park?");
  await day.until("17:00", DAY);

  await day.manager.forge("read-reply", {
    id: 1,
    row: bookingsOn(day.desk.db, DAY)[1].row,
    answer: "declined",
  });

  expect(day.booking("B0112-2")).toMatchObject({ state: "confirmed", bill: 185 });
});
