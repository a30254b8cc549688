import { expect, onTestFinished, test } from "vitest";
import { describeError } from "../../src/domain/errors.ts";
import { serversOf } from "../../src/mail/post.ts";
import { readMailSettings } from "../../src/mail/settings.ts";
import { startMailServer } from "../sandbox/mail/server.ts";

const MAIL_FROM = "Desk <Desk@Hospital.example>";
const APP = { MAIL_OAUTH_CLIENT_ID: "id", MAIL_OAUTH_CLIENT_SECRET: "s3cret" };
const read = (env) => readMailSettings({ MAIL_FROM, ...env })!;

test("with neither server named, there is no mail", () => {
  expect(readMailSettings({ MAIL_FROM, SMTP_URL: " " })).toBeNull();
});

test.each([
  ["smtp://relay.example:25", { port: 25, secure: false, isLocal: false, user: null }],
  [
    "smtp://desk@h.example:p@ss:w%2F@mail.example",
    { host: "mail.example", port: 587, user: "desk@h.example", password: "p@ss:w/" },
  ],
  ["smtps://u:p@mail.example", { port: 465, secure: true }],
  ["smtp://u:p@mail.example:465", { secure: true }],
  ["smtp://[::1]:2525", { host: "::1", isLocal: true }],
  ["smtp://127.0.0.1.mail.example", { isLocal: false }],
])("%s is read", (SMTP_URL, server) => {
  expect(read({ SMTP_URL }).smtp).toMatchObject(server);
});

test("with OAuth, the sender signs in, and the token comes from Microsoft or from Google", () => {
  const servers = { SMTP_URL: "smtp://mail.example", IMAP_URL: "imaps://mail.example", ...APP };
  const microsoft = read({ ...servers, MAIL_OAUTH_TENANT: "abc-123" });

  expect([microsoft.smtp.user, microsoft.imap?.user]).toEqual([
    "desk@hospital.example",
    "desk@hospital.example",
  ]);
  expect(microsoft.oauth?.tokenUrl).toBe("https://login.microsoftonline.com/abc-123/oauth2/v2.0/token");
  expect(read({ ...servers, MAIL_OAUTH_REFRESH_TOKEN: "r" }).oauth?.tokenUrl).toBe(
    "https://oauth2.googleapis.com/token",
  );
});

test.each([
  [{ IMAP_URL: "imap://u:s3cret@mail.example" }, "SMTP_URL is not set"],
  [{ SMTP_URL: "smtp://u:s3cret#x@mail.example" }, "# as %23"],
  [{ SMTP_URL: "smtp://u:12/s3cret@mail.example" }, "/ as %2F"],
  [{ SMTP_URL: "smtp://u:s3cret%@mail.example" }, "% as %25"],
  [{ SMTP_URL: "imap://u:s3cret@mail.example" }, "SMTP_URL is not valid"],
  [{ SMTP_URL: "smtp://u@mail.example" }, "SMTP_URL has no password"],
  [{ SMTP_URL: "smtp://mail.example", IMAP_URL: "imap://mail.example" }, "IMAP_URL has no password"],
  [{ SMTP_URL: "smtp://mail.example", MAIL_FROM: "a@h.example, b@h.example" }, "MAIL_FROM is not valid"],
  [{ SMTP_URL: "smtp://mail.example", MAIL_FROM: "a@h.example\r\nBcc: b" }, "MAIL_FROM is not valid"],
  [{ SMTP_URL: "smtp://mail.example", ...APP }, "MAIL_OAUTH_TENANT"],
  [
    { SMTP_URL: "smtp://mail.example", ...APP, MAIL_OAUTH_TOKEN_URL: "http://login.example/token" },
    "https://",
  ],
])("%j is refused with its mend, and without its secret", (env, mend) => {
  const words = (() => {
    try {
      return JSON.stringify(read(env));
    } catch (error) {
      return describeError(error as any);
    }
  })();

  expect(words).toContain(mend);
  expect(words).not.toContain("s3cret");
});

async function serverThatWants(password: string, options = {}) {
  const heard: string[] = [];
  const server = await startMailServer({
    authOptional: false,
    onAuth({ username, password: given }, _, done) {
      heard.push(given);
      done(given === password ? null : new Error(`Bad password ${given}`), { user: username });
    },
    ...options,
  });
  onTestFinished(server.close);
  const smtp = (given: string, changes = {}) => {
    const settings = read({ SMTP_URL: `smtp://desk:${given}@127.0.0.1:${server.port}` });
    return serversOf({ ...settings, smtp: { ...settings.smtp, ...changes } }).smtp;
  };
  return { heard, smtp };
}

test("a password signs in, and a refusal waits for a fix and does not repeat what the server said", async () => {
  const { smtp } = await serverThatWants("right");

  await expect(smtp("right").verify()).resolves.toBeUndefined();
  await expect(smtp("s3cret").verify()).rejects.toMatchObject({
    kind: "setup",
    message: "the mail server refused the sign-in (535)",
  });
});

test.each([
  ["no TLS", {}],
  ["a certificate that nobody vouches for", { disabledCommands: [] }],
])("away from loopback, a server with %s never hears the password", async (_, options) => {
  const { smtp, heard } = await serverThatWants("right", options);

  await expect(smtp("right", { isLocal: false }).verify()).rejects.toMatchObject({
    kind: "setup",
    message: expect.stringContaining("TLS"),
  });
  expect(heard).toEqual([]);
  await expect(smtp("right").verify()).resolves.toBeUndefined();
});
