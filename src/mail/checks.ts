// The mail's half of `doctor`.

import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { type Check, check } from "../desk/upkeep/check.ts";
import { describeError, InputError } from "../domain/errors.ts";
import { listed } from "../domain/wording.ts";
import { MailFailure } from "./failure.ts";
import type { Mailbox } from "./imap.ts";
import { serversOf } from "./post.ts";
import { LARGEST_MAIL } from "./read.ts";
import { type MailSettings, readMailSettings } from "./settings.ts";
import type { Smtp } from "./smtp.ts";
import { page, paragraph } from "./views/mail.ts";

/** In milliseconds, between looks for the test mail. */
const LOOK_AGAIN = 1000;

export interface MailTrial {
  /** Those that have an email address, and so count on mail. */
  addressees: string[];
  /** If given, a mail is sent, and waited for this long. */
  seconds?: number;
}

export async function mailChecks(
  env: NodeJS.ProcessEnv,
  { addressees, seconds }: MailTrial,
): Promise<Check[]> {
  let settings: MailSettings | null;
  try {
    settings = readMailSettings(env);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [check("mail", describeError(error), "")];
  }
  if (!settings) {
    const trouble = `It is not set up, so a manager has to reach ${listed(addressees, 5)}. Set SMTP_URL and MAIL_FROM, as docs/mail.md shows.`;
    return [check("mail", addressees.length > 0 && trouble, "It is not set up, and is optional.", "warning")];
  }
  const { smtp, imap } = serversOf(settings);
  try {
    const checks = [
      await attempt("mail out", async () => {
        await smtp.verify();
        return `${settings.smtp.host} ${settings.smtp.user ? "took the sign-in" : "answered, and no sign-in is set"}.`;
      }),
      imap
        ? await attempt("mail in", async () => {
            await imap.open();
            return `${settings.imap?.folder} at ${settings.imap?.host} can be read.`;
          })
        : check(
            "mail in",
            "IMAP_URL is not set, so a manager has to read each answer and record it.",
            "",
            "warning",
          ),
    ];
    if (seconds === undefined || checks.some(({ status }) => status === "failed")) return checks;
    return [...checks, await attempt("test mail", () => roundTrip(smtp, imap, seconds))];
  } finally {
    imap?.close();
  }
}

async function attempt(name: string, work: () => Promise<string>): Promise<Check> {
  try {
    return check(name, false, await work());
  } catch (error) {
    if (!(error instanceof MailFailure)) throw error;
    return check(name, `It failed: ${error.message}. ${error.fix}`.trim(), "");
  }
}

async function roundTrip(smtp: Smtp, mailbox: Mailbox | null, seconds: number): Promise<string> {
  const { address } = smtp.from;
  const token = randomUUID();
  const subject = "A test from interpreter-desk";
  const text = `The doctor command sent this, and it can be deleted. ${token}`;
  let last = (await mailbox?.latest(1))?.[0]?.uid ?? 0;
  await smtp.send(
    { to: address, token, thread: [] },
    { subject: `${subject} ${token}`, text, html: page(subject, paragraph(text)) },
  );
  if (!mailbox) return `It went to ${address}. Look for it there.`;
  const began = performance.now();
  do {
    await mailbox.open();
    for (const { uid, size } of await mailbox.after(last)) {
      last = uid;
      // Its text is searched, since a server may replace the Message-ID and fold the subject.
      if (size < LARGEST_MAIL && (await mailbox.fetch(uid, "source"))?.includes(token))
        return `It went to ${address}, and was read back. Mail from inside the hospital does not show whether DMARC is checked, so have an agency answer one order.`;
    }
    await pause(LOOK_AGAIN);
  } while (performance.now() - began < 1000 * seconds);
  throw new MailFailure(
    "setup",
    `the mail to ${address} was not in the mailbox after ${seconds} seconds`,
    "Check that IMAP_URL is the mailbox of MAIL_FROM, and look in its junk folder.",
  );
}
