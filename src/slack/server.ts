import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { Desk } from "../desk/desk.ts";
import { healthOf } from "../desk/upkeep/health.ts";
import { InputError } from "../domain/errors.ts";
import type { Environment } from "./environment.ts";

/** Serves `/health` and, once `events` gives a listener, Slack's requests. With no port there is no server. */
export async function startServer(
  desk: Desk,
  { port, host }: Environment,
  events: () => RequestListener | undefined,
): Promise<Server | undefined> {
  if (port === undefined) return undefined;
  const server = createServer((request, response) => {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    const forSlack = route === "POST /slack/events" && events();
    if (forSlack) return forSlack(request, response);
    if (route !== "GET /health" && route !== "HEAD /health") return void response.writeHead(404).end();
    const health = readHealth(desk);
    response
      .writeHead(health.ok ? 200 : 503, { "content-type": "application/json" })
      .end(JSON.stringify(health));
  });
  await once(server.listen(port, host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    throw new InputError(
      `Cannot listen on port ${port} (${code}). Stop whatever is using it, or set another PORT.`,
    );
  });
  return server;
}

function readHealth(desk: Desk): { ok: boolean } {
  try {
    return healthOf(desk);
  } catch (error) {
    desk.log.error({ err: error }, "the health check failed");
    return { ok: false };
  }
}
