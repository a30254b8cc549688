/** Why a mail server did not do what was asked, in our own words. Its own can quote a password, and are dropped. */
export class MailFailure extends Error {
  override name = "MailFailure";

  constructor(
    /** `passing` may mend itself, `setup` waits for an administrator, and `final` is about this one mail. */
    readonly kind: "passing" | "setup" | "final",
    message: string,
    readonly fix: string = "",
  ) {
    super(message);
  }
}

/** What nodemailer and imapflow put on their errors. */
interface Reported {
  code?: string;
  message?: string;
  command?: string;
  responseCode?: number;
  authenticationFailed?: boolean;
  mailboxMissing?: boolean;
  tlsFailed?: boolean;
}

export function failureOf(error: unknown, variable: "SMTP_URL" | "IMAP_URL"): MailFailure {
  if (error instanceof MailFailure) return error;
  const { code = "", message = "", command, responseCode, ...imap } = error as Reported;
  const status = responseCode ? ` (${responseCode})` : "";
  if (imap.authenticationFailed || ["EAUTH", "ENOAUTH"].includes(code) || responseCode === 530)
    return new MailFailure(
      "setup",
      `the mail server refused the sign-in${status}`,
      `Check the user and password in ${variable}, or the OAuth app's rights to the mailbox.`,
    );
  if (
    imap.tlsFailed ||
    code === "ETLS" ||
    /TLS|SSL|certificate/i.test(`${code} ${responseCode ? "" : message}`)
  )
    return new MailFailure(
      "setup",
      "the mail server offered no TLS, or a certificate that is not trusted",
      `Check the host and port in ${variable}. For the hospital's own certificates, set NODE_EXTRA_CA_CERTS.`,
    );
  if (imap.mailboxMissing)
    return new MailFailure(
      "setup",
      "the mailbox has no such folder",
      `Check the folder at the end of ${variable}.`,
    );
  if (responseCode && responseCode >= 500) {
    if (command === "RCPT TO")
      return new MailFailure("final", `the mail server refused the address${status}`);
    if (command === "DATA") return new MailFailure("final", `the mail server refused the mail${status}`);
    return new MailFailure(
      "setup",
      `the mail server refused the sender${status}`,
      "Check MAIL_FROM, and that this user may send as it.",
    );
  }
  return new MailFailure(
    "passing",
    responseCode ? `the mail server asked to be tried later${status}` : "the mail server cannot be reached",
    `Check the host and port in ${variable}, and that the firewall lets this server through.`,
  );
}
