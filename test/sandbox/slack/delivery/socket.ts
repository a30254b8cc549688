import { randomUUID } from "node:crypto";
import type { Server } from "node:http";
import { type WebSocket, WebSocketServer } from "ws";
import { APP } from "../identity.ts";
import type { Workspace } from "../workspace.ts";
import { noAck, PATIENCE_MS, type Transport } from "./transport.ts";

/** For one app. */
const MOST_CONNECTIONS = 10;
/** How long a connection stays in use after Slack has said that it will end. */
const NOTICE_MS = 10_000;

export function socketTransport(server: Server, { journal, traits }: Workspace): Transport {
  const sockets = new Set<WebSocket>();
  const dismiss = (socket: WebSocket, reason: string) =>
    socket.send(JSON.stringify({ type: "disconnect", reason }));
  let turn = 0;

  const verifyClient = ({ req }, answer) => {
    if (traits.sockets === "hung")
      req.socket
        .on("error", () => {})
        .on("end", () => req.socket.destroy())
        .resume();
    else answer(traits.sockets !== "refused", 403);
  };

  new WebSocketServer({ server, path: "/socket", verifyClient }).on("connection", (socket) => {
    // A killed bot resets its socket; "close" follows.
    socket.on("error", () => socket.terminate());
    if (traits.sockets === "off") return dismiss(socket, "link_disabled");
    if (sockets.size >= MOST_CONNECTIONS) return dismiss(socket, "too_many_websockets");
    sockets.add(socket);
    socket.setMaxListeners(0);
    socket.on("close", () => {
      sockets.delete(socket);
      journal.changed();
    });
    socket.send(JSON.stringify({ type: "hello", num_connections: sockets.size }));
    journal.changed();
  });

  return {
    env: { SLACK_APP_TOKEN: APP.appToken },

    async connected(bots = 1) {
      const explain = () =>
        `${sockets.size} of ${bots} bots connected. Refused: ${JSON.stringify(journal.refusals)}`;
      await journal.until(() => sockets.size >= bots, PATIENCE_MS, explain);
    },

    async deliver({ type, payload, attempt, signature, ageSeconds }) {
      if (signature || ageSeconds) throw new Error("Only requests over HTTP are signed.");
      if (sockets.size === 0) throw new Error("No bot is connected.");
      // In turn, so that with two bots a repeated click reaches the other one.
      const socket = [...sockets][turn++ % sockets.size];
      const envelope = {
        envelope_id: randomUUID(),
        type,
        payload,
        accepts_response_payload: type !== "events_api",
        ...(attempt > 0 && { retry_attempt: attempt, retry_reason: "timeout" }),
      };
      socket.send(JSON.stringify(envelope));
      return { status: 200, ack: await acknowledgment(socket, envelope.envelope_id, traits.ackMs) };
    },

    drop(reason) {
      for (const socket of sockets) {
        if (reason) dismiss(socket, reason);
        else socket.terminate();
      }
      sockets.clear();
    },

    refresh(reason) {
      const old = [...sockets];
      const end = () => {
        clearTimeout(timer);
        for (const socket of old) {
          sockets.delete(socket);
          socket.terminate();
        }
      };
      const timer = setTimeout(end, NOTICE_MS).unref();
      for (const socket of old) dismiss(socket, reason);
      return end;
    },
  };
}

function acknowledgment(socket: WebSocket, envelopeId: string, withinMs: number) {
  return new Promise((resolve, reject) => {
    const finish = (settle, outcome) => {
      clearTimeout(timer);
      socket.off("message", onMessage).off("close", onClose);
      settle(outcome);
    };
    const onMessage = (data) => {
      const { envelope_id, payload } = JSON.parse(String(data));
      if (envelope_id === envelopeId)
        finish(resolve, Object.keys(payload ?? {}).length > 0 ? payload : undefined);
    };
    const onClose = () => finish(reject, new Error("The bot's socket closed before it acknowledged."));
    const timer = setTimeout(() => finish(reject, noAck()), withinMs);
    socket.on("message", onMessage).on("close", onClose);
  });
}
