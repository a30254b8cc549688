// A real SMTP server on loopback, which keeps what it takes and can be told to misbehave.
import type { AddressInfo } from "node:net";
import { type ParsedMail, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

export const DESK_ADDRESS = "interpreters@hospital.example";

export type Sent = ParsedMail & {
  recipient: string;
  raw: Buffer;
  subject: string;
  text: string;
  html: string;
};

type Faults = {
  /** Refuses every connection, with a 421. */
  isDown?: boolean;
  /** Addresses that get a 550. */
  unknown?: string[];
  /** Takes this many mails, and hangs up on each without saying so. */
  loseReplies?: number;
};

const refusal = (responseCode: number, message: string) =>
  Object.assign(new Error(message), { responseCode });

export async function startMailServer(options: object = {}) {
  const sent: Sent[] = [];
  const faults: Faults = {};
  const listeners: ((mail: Sent) => unknown)[] = [];
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 100,
    onConnect: (_, done) => done(faults.isDown ? refusal(421, "Try later") : undefined),
    onRcptTo: ({ address }, _, done) =>
      done(faults.unknown?.includes(address) ? refusal(550, "No such user") : undefined),
    async onData(stream, session, done) {
      const chunks = await stream.toArray().catch(() => null);
      // Its sender has died partway.
      if (!chunks) return;
      const raw = Buffer.concat(chunks);
      const parsed = await simpleParser(raw, { skipTextToHtml: true, skipHtmlToText: true });
      const mail = {
        ...parsed,
        raw,
        recipient: session.envelope.rcptTo.map(({ address }) => address).join(),
      } as Sent;
      sent.push(mail);
      for (const listener of listeners) await listener(mail);
      if (!faults.loseReplies) return done();
      faults.loseReplies--;
      for (const connection of server.connections) connection.close();
    },
    ...options,
  });
  server.on("error", () => {});
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.server.address() as AddressInfo;
  return {
    port,
    sent,
    faults,
    env: { SMTP_URL: `smtp://127.0.0.1:${port}`, MAIL_FROM: `Interpreter Office <${DESK_ADDRESS}>` },
    onMail: (listener: (mail: Sent) => unknown) => void listeners.push(listener),
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  };
}

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;
