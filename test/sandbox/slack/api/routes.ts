import { directChannelOf } from "../conversations.ts";
import { APP } from "../identity.ts";
import { BlamelessRefusal, Refusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";
import { chatMethods, reply } from "./chat.ts";
import { fileMethods, receiveUpload } from "./files.ts";
import { userMethods } from "./users.ts";
import { viewMethods } from "./views.ts";

/** One request, understood: how the journal names it, how it is done, and how a refusal of it looks. */
export type Route = { method: string; args: any; run(): Response; refused(refusal: Refusal): Response };

const JSON_FIELDS = new Set(["blocks", "view", "metadata", "files", "inclusive", "include_all_metadata"]);

const SIGN_IN_PAGE = "<!DOCTYPE html><html><head><title>Slack</title></head><body>Sign in</body></html>";

const bearerOf = (request: Request) => request.headers.get("authorization")?.replace(/^Bearer /, "");

/** What does not parse stays a string, for the schemas to refuse. */
function parsed(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function authorize({ scopes }: Workspace, token: string | undefined, expected: string, scope?: string) {
  if (!token) throw new Refusal("not_authed", "no token was sent");
  if (token !== expected) throw new Refusal("invalid_auth", "the token is wrong");
  if (scope && !scopes.includes(scope)) throw new Refusal("missing_scope", `the app needs ${scope}`);
}

/** What an admin has ruled, and can lift. */
function applyRules({ traits, conversations }: Workspace, args) {
  if (traits.limitsNetworks) throw new BlamelessRefusal("accesslimited");
  const named = [args.channel, args.channel_id, args.users, args.user, args.user_id];
  const person = conversations.users.find(
    ({ id }) => named.includes(id) || named.includes(directChannelOf(id)),
  );
  if (traits.teamsWithoutApp.includes(args.team_id ?? person?.team))
    throw new BlamelessRefusal("team_access_not_granted");
}

async function webApi(workspace: Workspace, request: Request, method: string): Promise<Route> {
  const methods = {
    ...chatMethods(workspace),
    ...userMethods(workspace),
    ...viewMethods(workspace),
    ...fileMethods(workspace),
    "apps.connections.open": {
      token: APP.appToken,
      run: () => ({ url: `${workspace.origin.replace("http", "ws")}/socket` }),
    },
  };
  const form = [...new URLSearchParams(await request.text())];
  const { token, ...args } = Object.fromEntries(
    form.map(([name, value]) => [name, JSON_FIELDS.has(name) ? parsed(value) : value]),
  );
  const answer = (body) => Response.json(body, { headers: { "x-oauth-scopes": workspace.scopes.join(",") } });
  return {
    method,
    args,
    run() {
      if (!Object.hasOwn(methods, method))
        throw new Refusal("unknown_method", `the stand-in has no ${method}`);
      const { scope, run, token: expected = APP.botToken } = methods[method];
      authorize(
        workspace,
        token ?? bearerOf(request),
        expected,
        typeof scope === "function" ? scope(args) : scope,
      );
      applyRules(workspace, args);
      return answer({ ok: true, ...run(args) });
    },
    refused: ({ code, reasons }) =>
      answer({ ok: false, error: code, response_metadata: { messages: reasons } }),
  };
}

async function responseUrl(workspace: Workspace, request: Request, id: string): Promise<Route> {
  const args = parsed(await request.text());
  return {
    method: "response_url",
    args,
    run() {
      reply(workspace, workspace.grants.spendResponse(id), args);
      return new Response("ok");
    },
    refused: ({ code }) => new Response(code, { status: code.endsWith("_url") ? 404 : 400 }),
  };
}

async function upload(workspace: Workspace, request: Request, id: string): Promise<Route> {
  const isForm = request.headers.get("content-type")?.startsWith("multipart/");
  const part = isForm ? (await request.formData()).get("body") : request.body;
  const bytes = Buffer.from(await new Response(part).arrayBuffer());
  return {
    method: "file_upload",
    // As text, so that a search of the calls for a secret looks inside files too.
    args: { id, content: bytes.toString() },
    run() {
      receiveUpload(workspace, id, bytes);
      return new Response(`OK - ${bytes.length}`);
    },
    refused: ({ code }) => new Response(code, { status: 400 }),
  };
}

async function download(workspace: Workspace, request: Request, id: string): Promise<Route> {
  return {
    method: "file_download",
    args: { id },
    run() {
      authorize(workspace, bearerOf(request), APP.botToken, "files:read");
      if (workspace.traits.redirectsDownloads && !request.url.endsWith("?origin"))
        return new Response(null, { status: 302, headers: { location: `${request.url}?origin` } });
      const file = workspace.files.find((other) => other.id === id);
      if (!file) throw new Refusal("file_not_found", `there is no file ${id}`);
      return new Response(file.bytes, { headers: { "content-type": "application/octet-stream" } });
    },
    // Slack answers a bad token as it would a browser, with a 200.
    refused: () => new Response(SIGN_IN_PAGE, { headers: { "content-type": "text/html; charset=utf-8" } }),
  };
}

const ROUTES = new Map(Object.entries({ api: webApi, respond: responseUrl, upload, files: download }));

export function routeOf(workspace: Workspace, request: Request): Promise<Route> | undefined {
  const [, kind, name] = new URL(request.url).pathname.split("/");
  return ROUTES.get(kind)?.(workspace, request, name);
}
