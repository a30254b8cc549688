import { createHmac } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { APP } from "../identity.ts";
import { LOOPBACK, listen } from "../loopback.ts";
import type { Workspace } from "../workspace.ts";
import { type Delivery, noAck, PATIENCE_MS, type Transport } from "./transport.ts";

function bodyOf({ type, payload }: Delivery) {
  if (type === "events_api") return JSON.stringify(payload);
  if (type === "interactive") return String(new URLSearchParams({ payload: JSON.stringify(payload) }));
  return String(
    new URLSearchParams(Object.entries<string>(payload).filter(([, value]) => value !== undefined)),
  );
}

function headersOf({ type, attempt, signature, ageSeconds = 0 }: Delivery, body: string) {
  const timestamp = Math.floor(Date.now() / 1000) - ageSeconds;
  const secret = signature === "wrong" ? "some-other-secret" : APP.signingSecret;
  return {
    "content-type": type === "events_api" ? "application/json" : "application/x-www-form-urlencoded",
    "x-slack-request-timestamp": timestamp,
    "x-slack-signature": `v0=${createHmac("sha256", secret).update(`v0:${timestamp}:${body}`).digest("hex")}`,
    ...(attempt > 0 && { "x-slack-retry-num": attempt, "x-slack-retry-reason": "http_timeout" }),
  };
}

async function isListening(port: number) {
  const probe = connect(port, LOOPBACK);
  const listening = await once(probe, "connect").then(
    () => true,
    () => false,
  );
  probe.destroy();
  return listening;
}

export async function httpTransport({ traits }: Workspace): Promise<Transport> {
  const { port, origin, close: leaveToBot } = await listen(createServer());
  await leaveToBot();

  return {
    env: { SLACK_SIGNING_SECRET: APP.signingSecret, PORT: String(port) },

    // An HTTP bot does not announce itself, so the only way to know is to knock.
    async connected() {
      const deadline = Date.now() + PATIENCE_MS;
      while (!(await isListening(port))) {
        if (Date.now() > deadline) throw new Error(`No bot is listening on port ${port}.`);
        await pause(25);
      }
    },

    async deliver(delivery) {
      const body = bodyOf(delivery);
      const signal = AbortSignal.timeout(traits.ackMs);
      // No kept-alive connection, which a restarted bot would not know.
      const options = { method: "POST", headers: headersOf(delivery, body), agent: false, signal };
      try {
        const [response] = await once(request(`${origin}/slack/events`, options).end(body), "response");
        const answer = await text(response);
        const isJson = response.headers["content-type"]?.includes("json");
        return {
          status: response.statusCode,
          ack: isJson ? JSON.parse(answer) : answer ? { text: answer } : undefined,
        };
      } catch (error) {
        throw signal.aborted ? noAck() : error;
      }
    },

    drop() {},
  };
}
