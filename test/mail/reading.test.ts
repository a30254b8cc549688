import fc from "fast-check";
import { expect, test } from "vitest";
import { afterOpenTime, openTimeIn } from "../../src/domain/agency-hours.ts";
import { ownWords } from "../../src/domain/parse/quoted.ts";
import { answersIn } from "../../src/domain/parse/reply.ts";
import { parseSettings } from "../../src/domain/settings.ts";
import { HOUR, MINUTE } from "../../src/domain/time.ts";
import { readMail } from "../../src/mail/read.ts";
import { passesDmarc } from "../../src/mail/verified.ts";
import { at, ZONE } from "../hospital.ts";
import { compose } from "../sandbox/mail/compose.ts";

const said = (words) =>
  answersIn(words)
    ?.map(({ which, answer, name }) => [which, answer, name ?? []].flat().join(" "))
    .join("; ") ?? null;
const heard = (text: string) => said(ownWords(text));

/** An order, and an earlier answer under it. Either would change the result if it were read. */
const QUOTED = "Interpreter order for Tue, Jan 12, 2027\nB0112-4 no\nall yes";
const MARKED = QUOTED.replace(/^/gm, "> ");
const QUOTES = [
  "",
  `On Mon, Jan 11, 2027 at 5:00 PM Desk <desk@h.example> wrote:\n${MARKED}`,
  `On Mon, Jan 11, 2027 at 5:00 PM Interpreter Office <\ndesk@h.example> wrote:\n\n${MARKED}\n\n-- \nJo Park\nLakes`,
  `> On Jan 11, 2027, at 17:00, Desk wrote:\n>\n${MARKED}`,
  "On Monday, January 11, 2027, 05:00:01 PM CST, Desk wrote:\n\nB0112-4 no",
  "El lun, 11 ene 2027 a las 17:00, Desk escribió:\n> B0112-4 no",
  "From: Desk <desk@h.example>\nSent: Monday, January 11, 2027 5:00 PM\nTo: Lakes\n\nB0112-4 no",
  "________________________________\nFrom: Desk\nSent: Monday\n\nB0112-4 no",
  "-----Original Message-----\nB0112-4 no",
  "-------- Original message --------\nB0112-4 no",
  QUOTED,
];
const GREETINGS = [
  "",
  "Hi,",
  "Hello Maria,",
  "Good afternoon!",
  "Dear Interpreter Office:",
  "Thanks for the order.",
  "*** EXTERNAL EMAIL - Use caution ***",
  "[EXTERNAL]\nYou don't often get email from desk@h.example. Learn why this is important\nHi,",
];
const ENDINGS = [
  "",
  "Thanks,\nJo",
  "Thank you!",
  "Best regards,\n\nJo Park\nScheduling Coordinator\nLakes Language, LLC\n100 Lake St, Suite 4\nOffice: (612) 555-0101 | Fax: 612-555-0102\nwww.lakes.example\nBreaking language barriers since 1990",
  "Jo Park\nDispatch, Lakes Language\n612-555-0101",
  "-Jo",
  "Scheduling Team\nOn-Site | Video | Phone\n612-555-0101\nWe speak your language.",
  "-- \nJo Park (she/her)\nMon-Fri 8am-5pm",
  "Sent from my iPhone",
  "Get Outlook for iOS<https://aka.example/o0ukef>",
  "Regards\nJo\n\nCONFIDENTIALITY NOTICE: This email is only for the intended recipient.\nIf you are not that person, you may not copy it.",
];

const PLAIN = [
  ["all yes", "all yes"],
  ["ALL YES!", "ALL yes"],
  ["All yes, thanks", "All yes"],
  ["B0112-3 yes", "B0112-3 yes"],
  ["b0112-3 NO", "b0112-3 no"],
  ["B0112‑3\u00a0yes.", "B0112-3 yes"],
  ["B0112-3: yes - Ana Ruiz", "B0112-3 yes Ana Ruiz"],
  ["b0112-3 yes ana ruiz", "b0112-3 yes ana ruiz"],
  ["B0112-3 yes María-José de la Cruz O'Neil", "B0112-3 yes María-José de la Cruz O'Neil"],
  ["B0112-3 yes Will A. Nguyễn", "B0112-3 yes Will A. Nguyễn"],
  ['"all yes"', "all yes"],
  ["Yes to all", "all yes"],
  ["Hi Maria, *all yes* 👍. Thanks!", "all yes"],
  ["B0112-1 yes, B0112-2 no", "B0112-1 yes; B0112-2 no"],
  ["B0112-3 yes Mai See Her, CMI", "B0112-3 yes Mai See Her"],
  ["all yes\nLet me know if you need anything else.", "all yes"],
  ["- B0112-3 yes\n\n- B0112-5 no", "B0112-3 yes; B0112-5 no"],
];
const QUALIFIED = [
  "yes",
  "yes but only until 2",
  "B0112-3 yes but only until 2",
  "B0112-3 yes until two",
  "B0112-3 yes if remote is ok",
  "B0112-3 yes Ana running late",
  "B0112-3 YES TENTATIVE",
  "B0112-3 yes probably",
  "B0112-3 yes?",
  "B0112-3 yes Ana 10:30",
  "B0112-3 yes or no",
  "B0112-3 no problem",
  "B0112-3 not sure",
  "B0112-3 yesterday",
  "all yes except B0112-3",
  "all yes Ana Ruiz",
  "all yes\nAna will need to go at two",
  "all yes\nOnly Until 2",
  "all yes\nVIDEO ONLY",
  "all yes\nAna Leaves At 2",
  "Hi, we can't do these:\nall yes",
  "We are short today.\nB0112-3 yes",
  "all yes\nThanks, but Ana leaves early",
  "all yes\nThanks,\nJo\nP.S. Ana has a dentist at 2",
  "all yes\nThanks\nB0112-3 no",
  "all yes\nThis is confidential, but B0112-3 is off",
  "I do not think we can say\nall yes",
  "all yes\nB0112-3: Declined",
  "all yes\nThanks\nB0112-2: we have nobody",
  "all yes\nNo 2pm",
  "[EXTERNAL]\nWe can only stay until 2.\nall yes",
  "CAUTION: This email originated from outside the hospital.\nHodan can do video tomorrow.\n\nB0112-1 yes",
  "all yes\nShe needs to go at 11, call me at 612-555-0101",
  "all yes\nIt's by Zoom: https://zoom.example/1",
  "all yes\nThanks\nThe interpreter is male, hope that's ok",
  "all yes\nThanks\nJo\n612-555-0101\nShe gets there around 10:45",
  "all yes\nVia Zoom",
  "all yes\n\nThis is confidential: the interpreter knows the patient, and may need to step out early.",
  "all yes\nStarting 10:30",
  "all yes\nSubject To Availability",
  "all yes\nFrom: 10:30\nTo: 12:00",
  "B0112-1 yes unfilled",
  "B0112-1 yes Her",
];

test.each(PLAIN)("%j is an answer, with any greeting, signature and quote", (words, meaning) => {
  for (const [greeting, ending, quote] of GREETINGS.flatMap((a) =>
    ENDINGS.flatMap((b) => QUOTES.map((c) => [a, b, c])),
  )) {
    const text = [greeting, words, ending, quote].join("\n\n");
    expect(heard(text), text).toBe(meaning);
  }
});

test.each(QUALIFIED)("%j is for a manager", (words) => {
  for (const quote of QUOTES) expect(heard(`${words}\n\n${quote}`), quote).toBeNull();
});

test("a quote alone answers nothing, and words between its lines undo an answer above it", () => {
  for (const quote of QUOTES) expect(heard(`Thanks!\n\n${quote}`), quote).toBeNull();
  expect(heard(`${MARKED}\n\nall yes`)).toBeNull();
  expect(heard(`all yes\n\n${MARKED}\nnot this one\n> B0112-5`)).toBeNull();
});

test("whatever is quoted, it never changes the answer above it", () => {
  const line = fc.oneof(fc.string(), fc.constantFrom(...PLAIN.map(([words]) => words), ...QUALIFIED));
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const text = lines.join("\n");
      expect(heard(`B0112-1 no\n\n${text.replace(/^/gm, "> ")}`)).toBe("B0112-1 no");
      expect(heard(`B0112-1 no\n\nFrom: Desk\nSent: Monday\n${text}`)).toBe("B0112-1 no");
    }),
    { seed: 19, numRuns: 200 },
  );
});

test.each([
  [
    "Gmail's",
    '<div>B0112-3 yes<br>B0112-5 no</div><div class="gmail_quote"><div>On Mon, Jan 11, 2027, Desk wrote:</div><blockquote>all yes</blockquote></div>',
  ],
  [
    "Outlook's",
    '<style>p{margin:0}</style><p>B0112-3&nbsp;yes</p><p>B0112-5 no</p><img src="cid:logo"><hr><div><b>From:</b> Desk<br><b>Sent:</b> Monday</div><p>all yes</p>',
  ],
])("%s HTML, with a picture and no plain text, is read above its quote", async (_, html) => {
  const attachments = [{ filename: "logo.png", content: "x", cid: "logo" }];
  const { body } = await readMail(await compose({ from: "jo@lakes.example", html, attachments }), false);

  expect(said((body as any).words)).toBe("B0112-3 yes; B0112-5 no");
});

test.each([
  { subject: "Re: [ORD-BCDFGH] Interpreter order for Tue, Jan 12, 2027 - UNTIL 2 ONLY", text: "all yes" },
  { text: "all yes", html: "<s>all yes</s>" },
])("a condition in the subject, or a yes that is struck out, is for a manager", async (fields) => {
  const { body } = await readMail(await compose({ from: "jo@lakes.example", ...fields }), false);

  expect(said((body as any).words)).toBeNull();
});

test("a mail with two senders is from nobody", async () => {
  const raw = await compose({ from: "jo@lakes.example", text: "all yes" });

  expect(await readMail(raw, false)).toMatchObject({ from: "jo@lakes.example", isVerified: true });
  expect(await readMail(Buffer.from(`From: x@evil.example\r\n${raw}`), false)).toMatchObject({
    from: null,
    isVerified: false,
  });
  expect(
    (await readMail(await compose({ from: "x@evil.example, jo@lakes.example" }), false)).from,
  ).toBeNull();
});

test.each([
  [
    "mx.google.com; dkim=pass header.i=@lakes.example; dmarc=pass (p=NONE sp=NONE dis=NONE) header.from=lakes.example",
    true,
  ],
  [
    "spf=pass (sender IP is 192.0.2.1) smtp.mailfrom=lakes.example;dmarc=pass action=none header.from=Lakes.example;compauth=pass",
    true,
  ],
  ["mx; dmarc=pass header.from=evil.example", false],
  ['mx; dmarc=pass header.from="evil.example"', false],
  ["mx; dmarc=pass header.from=lakes.example.evil.example", false],
  ["mx; spf=pass; dkim=pass header.d=lakes.example", false],
  ["mx; dmarc=bestguesspass action=none header.from=lakes.example", false],
  ["mx; dmarc=passive", false],
  ["mx; spf=fail (x; dmarc=pass header.from=lakes.example; (y)) smtp.mailfrom=evil.example", false],
  ['mx; spf=pass smtp.mailfrom="; dmarc=pass ;"@evil.example', false],
  ["mx; arc=pass (i=1 dmarc=pass fromdomain=lakes.example); dmarc=fail header.from=lakes.example", false],
  ["mx; dmarc=pass header.from=lakes.example; dmarc=fail header.from=lakes.example", false],
])("Authentication-Results: %s", (header, passes) => {
  expect(passesDmarc(header, "lakes.example")).toBe(passes);
});

test("an agency's time runs in its own hours, or else the desk's, across a weekend and a clock change", () => {
  const settings = parseSettings({ timezone: ZONE, days: "Mon-Fri", closedDates: ["2027-03-15"] });
  const nights = { hours: [{ days: [6], hours: [{ from: 22 * 60, to: 30 * 60 }] }] };

  // Half an hour is left on Friday, Monday is closed, and the other half is on Tuesday.
  expect(afterOpenTime({ hours: null }, settings, at("15:30", "2027-03-12"), HOUR)).toBe(
    at("08:30", "2027-03-16"),
  );
  // The clocks skip 02:00 that night.
  expect(afterOpenTime(nights, settings, at("01:00", "2027-03-14"), 2 * HOUR)).toBe(
    at("04:00", "2027-03-14"),
  );
  fc.assert(
    fc.property(
      fc.nat(14 * 1440),
      fc.integer({ min: 1, max: 3000 }),
      fc.constantFrom(nights, { hours: null }),
      (from, length, agency) => {
        const start = at("00:00", "2027-03-08") + from * MINUTE;
        const end = afterOpenTime(agency, settings, start, length * MINUTE);
        expect(openTimeIn(agency, settings, { start, end })).toBe(length * MINUTE);
        expect(openTimeIn(agency, settings, { start, end: end - MINUTE })).toBe((length - 1) * MINUTE);
      },
    ),
    { seed: 19 },
  );
});
