import type { WebClient } from "@slack/web-api";
import type { Network } from "../desk/running/network.ts";
import { CALL_TIMEOUT } from "./client.ts";
import { CallFailed, failureNamed, failureWithStatus, rateLimited, unreachable } from "./failure.ts";

/** Posts to an address that Slack gave for one reply or one upload. Such an address needs no token, and gets none. */
export async function postTo(network: Network, url: string, body: FormData | object): Promise<void> {
  const content =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const { response, text } = await network
    .fetch(url, { method: "POST", ...content, signal: AbortSignal.timeout(CALL_TIMEOUT) })
    .then(async (response) => ({ response, text: await response.text() }))
    .catch((error) => {
      throw new CallFailed(unreachable(error));
    });
  const { status, headers } = response;
  if (status === 429) throw new CallFailed(rateLimited(Number(headers.get("retry-after")) || 1));
  // A refusal comes as JSON or as its bare code, under any status.
  const code = (/"error":\s*"(\w+)"/.exec(text) ?? /^(\w+_\w+)$/.exec(text))?.[1];
  if (code) throw new CallFailed(failureNamed(code));
  if (status >= 300) throw new CallFailed(failureWithStatus(status));
  // A network filter's page says 200 too.
  if (text.trimStart().startsWith("<")) throw new CallFailed(failureNamed(text));
}

/** The middle one of an upload's three steps. */
export function sendFile(network: Network, url: string, name: string, bytes: Uint8Array): Promise<void> {
  const body = new FormData();
  body.append("body", new Blob([Buffer.from(bytes)]), name);
  return postTo(network, url, body);
}

/** All three steps, for a file that is not worth looking for if an answer is lost. Gives its id. */
export async function uploadOnce(
  { files }: WebClient,
  network: Network,
  channel: string,
  { name, bytes }: { name: string; bytes: Uint8Array },
): Promise<string> {
  const { upload_url = "", file_id: id = "" } = await files.getUploadURLExternal({
    filename: name,
    length: bytes.length,
  });
  await sendFile(network, upload_url, name, bytes);
  await files.completeUploadExternal({ files: [{ id, title: name }], channel_id: channel });
  return id;
}
