import { createTransport } from "nodemailer";
import { oneLine } from "../domain/parse/text.ts";
import { failureOf } from "./failure.ts";
import type { MailSettings } from "./settings.ts";
import { type SignIn, TIMEOUT } from "./sign-in.ts";
import type { Mail } from "./views/mail.ts";

export interface Envelope {
  to: string;
  /** The same for every try, so that a second copy is known for one. */
  token: string;
  /** The tokens of the mails that it follows. */
  thread: string[];
}

type Transport = ReturnType<typeof createTransport>;

/** The way out. Every failure is a `MailFailure`. */
export class Smtp {
  constructor(
    private readonly settings: Pick<MailSettings, "from" | "smtp">,
    private readonly signIn: SignIn,
  ) {}

  get from(): MailSettings["from"] {
    return this.settings.from;
  }

  async send({ to, token, thread }: Envelope, { subject, text, html, file }: Mail): Promise<void> {
    const { from } = this;
    const idOf = (each: string): string => `<${each}@${from.address.split("@")[1]}>`;
    const references = thread.map(idOf);
    await this.using((transport) =>
      transport.sendMail({
        from,
        // With one recipient, a refusal rejects. With more, nodemailer would resolve.
        to: { name: "", address: to },
        subject: oneLine(subject),
        messageId: idOf(token),
        inReplyTo: references.at(-1),
        references,
        // "All" would hide bounces as well as absence notes.
        headers: { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "OOF" },
        text,
        html,
        attachments: file && [
          { filename: file.name, content: Buffer.from(file.bytes), contentType: "text/csv; charset=utf-8" },
        ],
      }),
    );
  }

  /** Connects and signs in, and sends nothing. */
  async verify(): Promise<void> {
    await this.using((transport) => transport.verify());
  }

  private async using(work: (transport: Transport) => Promise<unknown>): Promise<void> {
    const { host, port, secure, isLocal } = this.settings.smtp;
    try {
      const auth = await this.signIn.to(this.settings.smtp);
      await work(
        createTransport({
          host,
          port,
          secure,
          requireTLS: !isLocal,
          tls: { rejectUnauthorized: !isLocal },
          auth: auth && ("accessToken" in auth ? { type: "OAuth2", ...auth } : auth),
          connectionTimeout: TIMEOUT,
          greetingTimeout: TIMEOUT,
          socketTimeout: TIMEOUT,
          disableFileAccess: true,
          disableUrlAccess: true,
        }),
      );
    } catch (error) {
      const failure = failureOf(error, "SMTP_URL");
      if (failure.kind === "setup") this.signIn.forget();
      throw failure;
    }
  }
}
