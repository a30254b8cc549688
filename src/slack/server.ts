import { createServer, type RequestListener, type Server } from "node:http";
import { listenOn } from "../desk/running/listen.ts";
import type { Environment } from "./environment.ts";

interface Routes {
  health?: RequestListener;
  /** Undefined until Slack's requests can be handled. */
  events(): RequestListener | undefined;
}

/** With no port there is no server. */
export async function startServer({ port, host }: Environment, routes: Routes): Promise<Server | undefined> {
  if (port === undefined) return undefined;
  const server = createServer((request, response) => {
    const route = `${request.method} ${request.url?.split("?")[0]}`;
    const listener =
      route === "POST /slack/events" ? routes.events() : /^(GET|HEAD) \/health$/.test(route) && routes.health;
    if (listener) listener(request, response);
    else response.writeHead(404).end();
  });
  await listenOn(server, { port, host }, "PORT");
  return server;
}
