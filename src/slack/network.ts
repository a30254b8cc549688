import { EnvHttpProxyAgent } from "undici";

/** The way out to Slack: directly, or through the hospital's proxy. Every connection takes it. */
export class Network {
  readonly dispatcher: EnvHttpProxyAgent;

  /** An empty string means no proxy. Left undefined, undici would read this process's own variables. */
  constructor(proxies: { httpProxy: string; httpsProxy: string; noProxy: string }) {
    this.dispatcher = new EnvHttpProxyAgent(proxies);
  }

  // Node's types come from an older undici, whose dispatchers are called in the same way.
  readonly fetch = (url: string | URL, init?: object): Promise<Response> =>
    fetch(url, { ...init, dispatcher: this.dispatcher } as unknown as RequestInit);
}
