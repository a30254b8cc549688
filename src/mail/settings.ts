import { isIP } from "node:net";
import addressparser from "nodemailer/lib/addressparser";
import { Network, proxiesIn } from "../desk/running/network.ts";
import { isWebAddress, Variables } from "../desk/running/variables.ts";

export interface Server {
  host: string;
  port: number;
  /** TLS from the first byte, and not by STARTTLS. */
  secure: boolean;
  /** On this machine, where TLS is not required and a certificate is not checked. */
  isLocal: boolean;
  /** Null for a relay that needs no sign-in. */
  user: string | null;
  password: string | null;
}

export interface OAuth {
  tokenUrl: string;
  /** What is posted there for a token. */
  grant: Record<string, string>;
  network: Network;
}

export interface MailSettings {
  from: { name: string; address: string };
  smtp: Server;
  /** Without it, the managers read the replies and record them. */
  imap: (Server & { folder: string }) | null;
  oauth: OAuth | null;
}

const PORTS: Record<string, number> = { "smtp:": 587, "smtps:": 465, "imap:": 143, "imaps:": 993 };
const MICROSOFT_SCOPE = "https://outlook.office365.com/.default";
const GOOGLE_TOKENS = "https://oauth2.googleapis.com/token";

/** Null for an office that uses no mail. */
export function readMailSettings(env: NodeJS.ProcessEnv): MailSettings | null {
  const variables = new Variables(env);
  if (!variables.text("SMTP_URL") && !variables.text("IMAP_URL")) return null;
  const fix = (scheme: string): string =>
    `Write it as ${scheme}://user:password@host:${PORTS[`${scheme}:`]}, or as ${scheme}s:// for TLS from the start. In the user and password, write / as %2F, # as %23, ? as %3F and % as %25.`;
  const smtp = variables.required("SMTP_URL", (text) => isServer(text, "smtp"), fix("smtp"));
  const imap = variables.optional("IMAP_URL", (text) => isServer(text, "imap"), fix("imap"));
  const from = variables.required(
    "MAIL_FROM",
    (text) => senderIn(text) !== null,
    "Give the one address that orders come from and answers go to, such as Interpreter Office <interpreters@example.org>.",
  );
  const oauth = readOAuth(variables);
  const heading =
    "Mail is not set up rightly. Correct .env as docs/mail.md shows, or take the mail settings out.";
  variables.finish(heading);

  const sender = senderIn(from) as MailSettings["from"];
  const serverAt = (name: string, text: string): Server => {
    const server = serverIn(new URL(text));
    // With OAuth, the mailbox is the sender's unless the address names another.
    const user = server.user ?? (oauth && name === "IMAP_URL" ? sender.address : null);
    if (!oauth && server.password === null && (user !== null || name === "IMAP_URL"))
      variables.refuse(
        `${name} has no password. Add one after the user, or set MAIL_OAUTH_CLIENT_ID and its kin.`,
      );
    return { ...server, user: user ?? (oauth && server.port !== 25 ? sender.address : null) };
  };
  const settings = {
    from: sender,
    smtp: serverAt("SMTP_URL", smtp),
    imap: imap
      ? {
          ...serverAt("IMAP_URL", imap),
          folder: decodeURIComponent(new URL(imap).pathname.slice(1)) || "INBOX",
        }
      : null,
    oauth,
  };
  variables.finish(heading);
  return settings;
}

function isServer(text: string, scheme: string): boolean {
  try {
    const url = new URL(text);
    decodeURIComponent(url.username + url.password + url.pathname);
    // An unescaped / ? or # in a password moves the real host into the path.
    const rest = (scheme === "smtp" ? url.pathname.slice(1) : "") + url.search + url.hash;
    return (
      [`${scheme}:`, `${scheme}s:`].includes(url.protocol) &&
      url.hostname !== "" &&
      rest === "" &&
      !url.pathname.includes("@")
    );
  } catch {
    return false;
  }
}

function serverIn({ protocol, hostname, port, username, password }: URL): Server {
  const host = hostname.replace(/^\[|\]$/g, "").toLowerCase();
  const number = Number(port) || (PORTS[protocol] as number);
  return {
    host,
    port: number,
    secure: protocol.endsWith("s:") || number === PORTS["smtps:"] || number === PORTS["imaps:"],
    isLocal: isLoopback(host),
    user: decodeURIComponent(username) || null,
    password: decodeURIComponent(password) || null,
  };
}

function isLoopback(host: string): boolean {
  return ["localhost", "::1", "[::1]"].includes(host) || (isIP(host) === 4 && host.startsWith("127."));
}

function senderIn(text: string): MailSettings["from"] | null {
  const [first, ...others] = addressparser(text, { flatten: true });
  const isOne = first?.address && others.length === 0 && !/[\r\n]/.test(text);
  return isOne && /^[^\s@<>]+@[^\s@<>]+$/.test(first.address)
    ? { name: first.name, address: first.address.toLowerCase() }
    : null;
}

/** A tenant means Microsoft's client credentials, and a refresh token alone means Google. */
function readOAuth(variables: Variables): OAuth | null {
  const names = ["CLIENT_ID", "CLIENT_SECRET", "TENANT", "REFRESH_TOKEN", "TOKEN_URL", "SCOPE"];
  if (!names.some((name) => variables.text(`MAIL_OAUTH_${name}`))) return null;
  const given = (name: string): string =>
    variables.required(`MAIL_OAUTH_${name}`, () => true, "Copy it from the app's registration.");
  const client = { client_id: given("CLIENT_ID"), client_secret: given("CLIENT_SECRET") };
  const tenant = variables.optional(
    "MAIL_OAUTH_TENANT",
    (text) => /^[\w.-]+$/.test(text),
    "Use the directory's ID or its domain.",
  );
  const refresh = variables.text("MAIL_OAUTH_REFRESH_TOKEN");
  const url = variables.optional(
    "MAIL_OAUTH_TOKEN_URL",
    (text) => isWebAddress(text) && (text.startsWith("https:") || isLoopback(new URL(text).hostname)),
    "Use a full https:// address.",
  );
  if (!tenant && !refresh && !url)
    variables.refuse("Set MAIL_OAUTH_TENANT for Microsoft 365, or MAIL_OAUTH_REFRESH_TOKEN for Google.");
  const scope = variables.text("MAIL_OAUTH_SCOPE") ?? (refresh ? undefined : MICROSOFT_SCOPE);
  return {
    tokenUrl:
      url ?? (tenant ? `https://login.microsoftonline.com/${tenant}/oauth2/v2.0/token` : GOOGLE_TOKENS),
    grant: {
      ...client,
      ...(refresh
        ? { grant_type: "refresh_token", refresh_token: refresh }
        : { grant_type: "client_credentials" }),
      ...(scope && { scope }),
    },
    network: new Network(proxiesIn(variables)),
  };
}
