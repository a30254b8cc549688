import { CALL_TIMEOUT } from "./client.ts";
import { CallFailed, failureNamed } from "./failure.ts";

/** Posts to an address that Slack gave for one reply or one upload. Such an address needs no token, and gets none. */
export async function postTo(url: string, body: FormData | object): Promise<void> {
  const content =
    body instanceof FormData
      ? { body }
      : { body: JSON.stringify(body), headers: { "content-type": "application/json" } };
  const { status, text } = await fetch(url, {
    method: "POST",
    ...content,
    signal: AbortSignal.timeout(CALL_TIMEOUT),
  })
    .then(async (response) => ({ status: response.status, text: await response.text() }))
    .catch(() => {
      throw new CallFailed({ kind: "unsure", code: "no answer from Slack" });
    });
  // A refusal comes as JSON or as its bare code, under any status.
  const code = (/"error":\s*"(\w+)"/.exec(text) ?? /^(\w+_\w+)$/.exec(text))?.[1];
  if (code) throw new CallFailed(failureNamed(code));
  if (status >= 300) throw new CallFailed({ kind: "unsure", code: `HTTP ${status}` });
}
