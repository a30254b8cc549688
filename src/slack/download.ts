import { checkSize } from "../desk/records/upload.ts";
import { InputError } from "../domain/errors.ts";
import type { Environment } from "./environment.ts";
import { unreachable } from "./failure.ts";

export interface Attachment {
  size?: number;
  url_private_download?: string;
}

const SLACK_ORIGIN = /^https:\/\/([a-z0-9-]+\.)*slack(-gov)?\.com$/;
const MOST_REDIRECTS = 5;
const TIMEOUT = 60_000;
/** Not the file's own name, which could be a patient's and would be repeated in any error. */
const NAME = "The file";

const NOT_DOWNLOADED = "I could not download that file from Slack.";
const TRY_AGAIN = `${NOT_DOWNLOADED} Try again. If it keeps happening, ask whoever runs the desk's server to check that it can reach files.slack.com.`;

/** Fetches a file that someone attached to a form. */
export async function download(
  environment: Environment,
  { size, url_private_download: address = "" }: Attachment,
): Promise<{ name: string; bytes: Uint8Array }> {
  checkSize(NAME, size ?? 0);
  if (!URL.canParse(address) || !mayHaveToken(environment, new URL(address))) {
    throw new InputError(
      "That file is not stored in Slack, so I will not download it. Attach it from your computer.",
    );
  }
  try {
    const response = await follow(environment, new URL(address));
    const bytes = await read(response);
    // Some reports really are web pages, but those come at the size that Slack announced.
    if (bytes.length !== size && isWebPage(response, bytes))
      throw new InputError(
        `${NOT_DOWNLOADED} A sign-in page came instead. Ask whoever runs the desk's server to check the app's files:read scope, and any network filter.`,
      );
    return { name: NAME, bytes };
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { kind, code, fix } = unreachable(error);
    throw new InputError(
      kind === "busy"
        ? `${NOT_DOWNLOADED} Tell whoever runs the desk's server that ${code}. ${fix}`
        : TRY_AGAIN,
    );
  }
}

function mayHaveToken({ apiUrl }: Environment, { origin }: URL): boolean {
  return SLACK_ORIGIN.test(origin) || origin === new URL(apiUrl).origin;
}

/** Redirects are followed here, because each of Slack's hosts wants the token again, and no other host may see it. */
async function follow(environment: Environment, first: URL): Promise<Response> {
  const options = {
    headers: { authorization: `Bearer ${environment.botToken}` },
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT),
  };
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const response = await environment.network.fetch(url, options);
    if (response.ok) return response;
    await response.body?.cancel();
    const location = response.headers.get("location");
    if (!location) break;
    url = new URL(location, url);
    if (!mayHaveToken(environment, url))
      throw new InputError(
        `${NOT_DOWNLOADED} The download was redirected to ${url.hostname}, which does not belong to Slack, so I stopped. Ask whoever runs the desk's server whether a network filter is in the way.`,
      );
  }
  throw new InputError(TRY_AGAIN);
}

async function read({ body }: Response): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  for await (const piece of body ?? []) {
    size += piece.length;
    checkSize(NAME, size);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

function isWebPage({ headers }: Response, bytes: Buffer): boolean {
  return (
    headers.get("content-type")?.startsWith("text/html") === true ||
    /^\s*<(!doctype html|html)/i.test(bytes.toString("utf8", 0, 200))
  );
}
