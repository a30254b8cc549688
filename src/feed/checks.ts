import { X509Certificate } from "node:crypto";
import { type Check, check } from "../desk/upkeep/check.ts";
import { describeError, InputError } from "../domain/errors.ts";
import { DAY, type Instant } from "../domain/time.ts";
import { isLoopback, readFeedSettings } from "./settings.ts";

const NAME = "feed listener";
const RENEW_WITHIN = 30 * DAY;

/** For `doctor`: how the listener is set up. Empty if it is off. */
export function listenerChecks(env: NodeJS.ProcessEnv, now: Instant): Check[] {
  try {
    const settings = readFeedSettings(env);
    if (!settings) return [];
    const where = `It is set to listen on ${settings.host}, port ${settings.port}`;
    if (!settings.tls) {
      const risk = `${where}, without TLS. MLLP has no encryption, so patients' details cross the network as plain text. Set HL7_TLS_CERT and HL7_TLS_KEY.`;
      return [check(NAME, !isLoopback(settings) && risk, `${where}.`, "warning")];
    }
    const ends = Date.parse(new X509Certificate(settings.tls.cert).validTo);
    const renewal = `Its certificate is valid until ${new Date(ends).toISOString().slice(0, 10)}. Renew HL7_TLS_CERT, and restart the bot.`;
    return [
      check(
        NAME,
        ends < now + RENEW_WITHIN && renewal,
        `${where}, with TLS.`,
        ends < now ? "failed" : "warning",
      ),
    ];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [check(NAME, describeError(error), "")];
  }
}
