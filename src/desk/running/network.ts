import { EnvHttpProxyAgent } from "undici";
import { proxyClient } from "./proxy.ts";
import { isWebAddress, type Variables } from "./variables.ts";

/** An empty string means no proxy. Left undefined, undici would read this process's own variables. */
export type Proxies = Record<"httpProxy" | "httpsProxy" | "noProxy", string>;

/** As with curl, the lowercase name wins, and an address may leave out its http://. */
export function proxiesIn(variables: Variables): Proxies {
  const spelled = (name: string): string => (variables.text(name.toLowerCase()) ? name.toLowerCase() : name);
  const proxy = (name: string): string => {
    const whole = (address: string): string => (address.includes("://") ? address : `http://${address}`);
    const address = variables.optional(
      spelled(name),
      (text) => isWebAddress(whole(text)),
      "Use the proxy's address, such as http://proxy.example.org:8080.",
    );
    return address && isWebAddress(whole(address)) ? whole(address) : "";
  };
  return {
    httpProxy: proxy("HTTP_PROXY"),
    httpsProxy: proxy("HTTPS_PROXY"),
    noProxy: variables.text(spelled("NO_PROXY")) ?? "",
  };
}

/** The way out to Slack and to a sign-in service: directly, or through the hospital's proxy. */
export class Network {
  readonly dispatcher: EnvHttpProxyAgent;

  constructor(readonly proxies: Proxies) {
    this.dispatcher = new EnvHttpProxyAgent({ ...proxies, clientFactory: proxyClient });
  }

  // Node's types come from an older undici, whose dispatchers are called in the same way.
  readonly fetch = (url: string | URL, init?: object): Promise<Response> =>
    fetch(url, { ...init, dispatcher: this.dispatcher } as unknown as RequestInit);
}
