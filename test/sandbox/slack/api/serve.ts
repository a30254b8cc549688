import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { BlamelessRefusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";
import type { Faults } from "./faults.ts";
import type { Rates } from "./rates.ts";
import { type Route, routeOf } from "./routes.ts";

/** Answers the bot's HTTP requests: each is journaled, then meets its planned fault or is carried out. */
export function serve(workspace: Workspace, faults: Faults, rates: Rates) {
  const { journal, origin } = workspace;

  async function outcomeOf(route: Route): Promise<Response | "lose-reply" | "hang"> {
    const call = await journal.receive(route.method, route.args);
    const fault = faults.take(call) ?? rates.take(call);
    const carryOut = (run: () => Response) => {
      try {
        return run();
      } catch (error) {
        return route.refused(journal.refuse(call, error));
      }
    };

    if (!fault) return carryOut(route.run);
    if (fault === "lose-reply") carryOut(route.run);
    if (typeof fault === "string") {
      call.error = fault;
      return fault;
    }
    if ("error" in fault) {
      const response = route.refused(journal.refuse(call, new BlamelessRefusal(fault.error)));
      if (fault.retryAfter) response.headers.set("retry-after", String(fault.retryAfter));
      return response;
    }
    if ("page" in fault) return new Response(Buffer.from(fault.page));
    call.error = `http_${fault.status}`;
    const headers =
      fault.status === 429 && fault.retryAfter !== null
        ? { "retry-after": String(fault.retryAfter ?? 1) }
        : undefined;
    return new Response(call.error, { status: fault.status, headers });
  }

  return async (incoming: IncomingMessage, outgoing: ServerResponse) => {
    // A bot that is killed in mid-request has asked for nothing.
    const body = await buffer(incoming).catch(() => undefined);
    if (!body) return;
    const { method, headers } = incoming;
    const request = new Request(origin + incoming.url, {
      method,
      headers,
      body: method === "POST" ? body : null,
    });
    const route = await routeOf(workspace, request);
    const outcome = route ? await outcomeOf(route) : new Response("Not found", { status: 404 });

    if (outcome === "lose-reply") incoming.socket.resetAndDestroy();
    if (outcome instanceof Response) {
      const bytes = Buffer.from(await outcome.arrayBuffer());
      outgoing.writeHead(outcome.status, {
        ...Object.fromEntries(outcome.headers),
        "content-length": bytes.length,
      });
      outgoing.end(bytes);
    }
    journal.changed();
  };
}
