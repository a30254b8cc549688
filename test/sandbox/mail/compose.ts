// Mail as agencies and their servers write it.
import MailComposer from "nodemailer/lib/mail-composer";
import { DESK_ADDRESS, type Sent } from "./server.ts";

export type Writing = {
  from?: string;
  /** What the hospital's server says of it. Null leaves the header out. */
  dmarc?: string | null;
  /** How the order is quoted. */
  style?: "gmail" | "outlook" | "none";
  [field: string]: unknown;
};

export async function compose({ from = "", dmarc = "pass", style: _, ...fields }: Writing): Promise<Buffer> {
  const raw = await new MailComposer({ from, to: DESK_ADDRESS, ...fields }).compile().build();
  const domain = /@([\w.-]+)>?$/.exec(from)?.[1];
  const verdict = `Authentication-Results: mx.hospital.example;\r\n spf=pass smtp.mailfrom=${domain};\r\n dmarc=${dmarc} (p=NONE) header.from=${domain}\r\n`;
  return Buffer.concat([Buffer.from(dmarc === null ? "" : verdict), raw]);
}

const QUOTES = {
  gmail: ({ text }: Sent) =>
    `\n\nOn Mon, Jan 11, 2027 at 5:00 PM Interpreter Office <\n${DESK_ADDRESS}> wrote:\n\n${text.replace(/^/gm, "> ")}`,
  outlook: ({ text, subject, recipient }: Sent) =>
    `\n\nFrom: Interpreter Office <${DESK_ADDRESS}>\nSent: Monday, January 11, 2027 5:00 PM\nTo: ${recipient}\nSubject: ${subject}\n\n${text}`,
  none: () => "",
};

export function replyTo(mail: Sent, words: string, writing: Writing = {}) {
  return compose({
    from: mail.recipient,
    subject: `Re: ${mail.subject.replace(/^Re: /, "")}`,
    inReplyTo: mail.messageId,
    references: [mail.references ?? [], mail.messageId].flat(),
    text: words + QUOTES[writing.style ?? "gmail"](mail),
    ...writing,
  });
}

/** RFC 3464, with the mail's headers returned. */
export function bounceOf(mail: Sent, action: "failed" | "delayed" = "failed") {
  return [
    "From: Mail Delivery System <MAILER-DAEMON@mx.hospital.example>",
    `To: ${DESK_ADDRESS}`,
    "Subject: Delivery Status Notification",
    `Message-ID: <bounce-${action}-${mail.messageId?.slice(1, 9)}@mx.hospital.example>`,
    "Auto-Submitted: auto-replied",
    'Content-Type: multipart/report; report-type=delivery-status; boundary="part"',
    "",
    "--part",
    "Content-Type: text/plain",
    "",
    "all yes",
    "--part",
    "Content-Type: message/delivery-status",
    "",
    "Reporting-MTA: dns; mx.hospital.example",
    "",
    `Final-Recipient: rfc822; ${mail.recipient}`,
    `Action: ${action}`,
    `Status: ${action === "failed" ? "5.1.1" : "4.4.1"}`,
    "--part",
    "Content-Type: text/rfc822-headers",
    "",
    String(mail.raw.subarray(0, mail.raw.indexOf("\r\n\r\n"))),
    "--part--",
    "",
  ].join("\r\n");
}

/** The reply that a link in a mail's HTML opens. */
export function linksIn({ html }: Sent) {
  const unescaped = (text: string) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return [...html.matchAll(/<a href="(mailto:[^"]+)"[^>]*>([^<]+)<\/a>/g)].map(([, href, label]) => {
    const url = new URL(unescaped(href));
    const field = (name: string) =>
      decodeURIComponent(new RegExp(`[?&]${name}=([^&]*)`).exec(url.search)![1]);
    return { label, to: url.pathname, subject: field("subject"), text: field("body") };
  });
}
