import { readFileSync } from "node:fs";
import { BlockList, isIP } from "node:net";
import { createSecureContext } from "node:tls";
import { Variables } from "../desk/running/variables.ts";

export interface FeedSettings {
  port: number;
  host: string;
  /** Null lets in whoever can reach the port, which is only this machine. */
  allowed: BlockList | null;
  /** With `ca`, a sender must show a certificate that it has signed. */
  tls: { cert: Buffer; key: Buffer; ca?: Buffer } | null;
}

const LOOPBACK = ["127.0.0.1", "::1"];

export function isLoopback({ host }: Pick<FeedSettings, "host">): boolean {
  return LOOPBACK.includes(host);
}

export function isAllowed({ allowed }: FeedSettings, address = ""): boolean {
  return allowed === null || (isIP(address) !== 0 && allowed.check(address, familyOf(address)));
}

/** Null unless HL7_PORT is set. */
export function readFeedSettings(env: NodeJS.ProcessEnv): FeedSettings | null {
  const variables = new Variables(env);
  const port = variables.optional(
    "HL7_PORT",
    (text) => /^\d+$/.test(text) && Number(text) <= 65_535,
    "Use a port number, such as 2575.",
  );
  if (port === undefined) return null;
  const host =
    variables.optional(
      "HL7_HOST",
      (text) => isIP(text) !== 0,
      "Use one of this machine's IP addresses, or 0.0.0.0 for all of them.",
    ) ?? "127.0.0.1";
  const allow = variables.optional(
    "HL7_ALLOW",
    (text) => sendersIn(text) !== null,
    "List IP addresses or ranges, with commas between, such as 10.1.2.3,10.4.0.0/24.",
  );
  if (allow === undefined && !isLoopback({ host }))
    variables.refuse(
      "HL7_ALLOW is not set. MLLP has no sign-in, so with this HL7_HOST you must list the senders' IP addresses, such as 10.1.2.3,10.4.0.0/24.",
    );
  const tls = tlsIn(variables);
  variables.finish("The HL7 feed cannot start.");
  return { port: Number(port), host, allowed: allow === undefined ? null : sendersIn(allow), tls };
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}

function sendersIn(text: string): BlockList | null {
  const senders = new BlockList();
  for (const item of text.split(/[\s,;]+/).filter(Boolean)) {
    const [, address = "", bits] = /^([^/]+)(?:\/(\d+))?$/.exec(item) ?? [];
    const most = isIP(address) === 6 ? 128 : 32;
    if (isIP(address) === 0 || Number(bits) > most) return null;
    senders.addSubnet(address, Number(bits ?? most), familyOf(address));
  }
  return senders.rules.length > 0 ? senders : null;
}

function tlsIn(variables: Variables): FeedSettings["tls"] {
  const names = ["HL7_TLS_CERT", "HL7_TLS_KEY", "HL7_TLS_CA"];
  if (!names.some((name) => variables.text(name))) return null;
  const [cert, key, ca] = names.map((name) => {
    const path = variables.text(name);
    try {
      if (path === undefined && name === "HL7_TLS_CA") return undefined;
      const bytes = readFileSync(path ?? "");
      if (bytes.includes("-----BEGIN ")) return bytes;
      variables.refuse(`${name} does not name a PEM file. Convert it with openssl.`);
    } catch {
      variables.refuse(
        `${name} ${path ? "cannot be read" : "is not set"}. Name a PEM file that this user may read.`,
      );
    }
    return undefined;
  });
  if (!cert || !key) return null;
  try {
    createSecureContext({ cert, key, ca });
  } catch {
    variables.refuse("HL7_TLS_KEY cannot be used. It must be the key of HL7_TLS_CERT, with no passphrase.");
  }
  return { cert, key, ca };
}
