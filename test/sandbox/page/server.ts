import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { PATIENCE_MS } from "../slack/delivery/transport.ts";
import { listen } from "../slack/loopback.ts";
import { FormError } from "../slack/people/form.ts";
import { actsOf } from "./acts.ts";
import { bundle } from "./bundle.ts";
import { type Sandbox, snapshotFor } from "./snapshot.ts";

const ONLY_FROM_HERE = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

/** Serves a small workspace page, on which a visitor can be any of `people` and use the bot. */
export async function startPage({ port: wanted, ...sandbox }: Sandbox & { port?: number }) {
  // The stand-in shares the desk's thread, so its three seconds would time the machine and not the bot's reception.
  sandbox.slack.traits.ackMs = PATIENCE_MS;
  const assets = await bundle();
  const server = createServer();
  const { origin, port, close } = await listen(server, wanted);

  const watchers = new Set<ServerResponse>();
  let announcement: NodeJS.Timeout | undefined;
  // Sixty offers sent in a burst should not redraw the page sixty times.
  const announceChange = () => {
    if (announcement) return;
    announcement = setTimeout(() => {
      announcement = undefined;
      for (const watcher of watchers) watcher.write("data: changed\n\n");
    }, 30);
  };
  const stopWatching = sandbox.slack.onChange(announceChange);

  /** Other sites that are open in the visitor's browser can reach loopback too. */
  function isOwn({ headers }: IncomingMessage) {
    const isOwnHost = [origin, `http://localhost:${port}`].includes(`http://${headers.host}`);
    return isOwnHost && (!headers.origin || headers.origin === `http://${headers.host}`);
  }

  async function act(request: IncomingMessage) {
    try {
      const { as, act, ...details }: any = await json(request);
      await actsOf(sandbox, as)[act](details);
      return {};
    } catch (error) {
      return error instanceof FormError ? { errors: error.errors } : { problem: (error as Error).message };
    } finally {
      announceChange();
    }
  }

  server.on("request", async (request, response) => {
    const send = (status: number, type: string, body: string | Uint8Array) =>
      response
        .writeHead(status, { "content-type": type, "content-security-policy": ONLY_FROM_HERE })
        .end(body);
    if (!isOwn(request)) return send(403, "text/plain", "The sandbox answers only its own page.");

    const { pathname, searchParams } = new URL(request.url!, origin);
    if (sandbox.inbox && /^\/mail\b/.test(pathname)) {
      response.setHeader("content-security-policy", ONLY_FROM_HERE);
      return sandbox.inbox(request, response, new URL(request.url!, origin));
    }
    if (pathname === "/act") return send(200, "application/json", JSON.stringify(await act(request)));
    if (pathname === "/snapshot") {
      return send(200, "application/json", JSON.stringify(snapshotFor(sandbox, searchParams.get("as"))));
    }
    if (pathname === "/changes") {
      watchers.add(response.on("close", () => watchers.delete(response)));
      return response.writeHead(200, { "content-type": "text/event-stream" }).write("data: connected\n\n");
    }
    const file = sandbox.slack.files.find(({ id }) => pathname === `/files/${id}`);
    if (file) return send(200, "application/octet-stream", file.bytes);
    const asset = assets.get(pathname);
    return asset
      ? send(200, `${asset.type}; charset=utf-8`, asset.text)
      : send(404, "text/plain", "Not found");
  });

  return {
    url: origin,
    async close() {
      stopWatching();
      await close();
    },
  };
}
