import { checkSize } from "../desk/records/upload.ts";
import { InputError } from "../domain/errors.ts";
import type { Environment } from "./environment.ts";

export interface Attachment {
  size?: number;
  url_private_download?: string;
}

const FILE_HOSTS = ["https://files.slack.com", "https://files.slack-gov.com"];
const TIMEOUT = 60_000;

/** Fetches a file that someone attached to a form. */
export async function download(
  { botToken, apiUrl }: Environment,
  { size: announced = 0, url_private_download: address = "" }: Attachment,
): Promise<{ name: string; bytes: Uint8Array }> {
  // Not the file's own name, which could be a patient's and would be repeated in any error.
  const name = "The file";
  checkSize(name, announced);
  const url = URL.canParse(address) ? new URL(address) : null;
  if (!url || ![...FILE_HOSTS, new URL(apiUrl).origin].includes(url.origin)) {
    throw new InputError(
      "That file is not stored in Slack, so I will not fetch it. Attach it from your computer.",
    );
  }
  const failed = (): never => {
    throw new InputError(
      "Slack did not hand that file over. Try again; if it keeps happening, check the app's files:read scope.",
    );
  };
  // A redirect is not followed: it leads to a sign-in page, and the token must go nowhere else.
  const response = await fetch(url, {
    headers: { authorization: `Bearer ${botToken}` },
    redirect: "manual",
    signal: AbortSignal.timeout(TIMEOUT),
  }).catch(failed);
  if (!response.ok || !response.body || response.headers.get("content-type")?.startsWith("text/html"))
    return failed();

  const pieces: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const piece of response.body) {
      size += piece.length;
      checkSize(name, size);
      pieces.push(piece);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    failed();
  }
  return { name, bytes: Buffer.concat(pieces) };
}
