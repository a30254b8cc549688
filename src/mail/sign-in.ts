import { z } from "zod";
import { proxyTroubleIn } from "../desk/running/proxy.ts";
import { MailFailure } from "./failure.ts";
import type { OAuth, Server } from "./settings.ts";

/** In milliseconds. */
export const TIMEOUT = 20_000;
/** A token is renewed this long before it ends. */
const MARGIN = 120_000;

const GRANTED = z.object({ access_token: z.string().min(1), expires_in: z.coerce.number().catch(3600) });
const REFUSED = z.object({ error: z.string().regex(/^[a-z_]{1,40}$/) });

export type Credentials = { user: string; pass: string } | { user: string; accessToken: string };

/** A password or a token for each server. One token serves both. */
export class SignIn {
  private token: { value: string; until: number } | undefined;

  constructor(private readonly oauth: OAuth | null) {}

  async to({ user, password }: Server): Promise<Credentials | undefined> {
    if (user === null) return undefined;
    if (password !== null || !this.oauth) return { user, pass: password ?? "" };
    if (!this.token || performance.now() >= this.token.until) this.token = await fetchToken(this.oauth);
    return { user, accessToken: this.token.value };
  }

  /** After a refusal, since a token can be revoked before its time. */
  forget(): void {
    this.token = undefined;
  }
}

async function fetchToken({ tokenUrl, grant, network }: OAuth): Promise<{ value: string; until: number }> {
  const unreachable = new MailFailure(
    "passing",
    "the sign-in service cannot be reached",
    `Have the firewall or HTTPS_PROXY let this server reach ${new URL(tokenUrl).host}.`,
  );
  const request = {
    method: "POST",
    body: new URLSearchParams(grant),
    redirect: "error",
    signal: AbortSignal.timeout(TIMEOUT),
  };
  const response = await network.fetch(tokenUrl, request).catch((error) => {
    const proxy = proxyTroubleIn(error);
    throw proxy
      ? new MailFailure("passing", `${unreachable.message} (${proxy.message})`, proxy.fix)
      : unreachable;
  });
  const answer: unknown = await response.json().catch(() => null);
  const granted = GRANTED.safeParse(answer).data;
  if (granted)
    return { value: granted.access_token, until: performance.now() + 1000 * granted.expires_in - MARGIN };
  const refused = response.status < 500 && REFUSED.safeParse(answer).data;
  if (!refused) throw unreachable;
  throw new MailFailure(
    "setup",
    `the sign-in service refused the app (${refused.error})`,
    "Check the MAIL_OAUTH settings. A client secret or a refresh token may have expired.",
  );
}
