import { type Dispatcher, Pool } from "undici";

/** The hospital's proxy opened no tunnel, so nothing was sent. Its own page is dropped, and so is its password. */
export class ProxyTrouble extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

/** What lies under a failed fetch, if the proxy is to blame. */
export function proxyTroubleIn(error: unknown): ProxyTrouble | undefined {
  const cause = (error as Error | undefined)?.cause;
  return cause instanceof ProxyTrouble ? cause : undefined;
}

/** The connections to a proxy. Left to itself, undici reports a refusal as an aborted request, with no status. */
export function proxyClient(proxy: URL, options: object): Dispatcher {
  const pool = new Pool(proxy, options);
  const connect = pool.connect.bind(pool) as Dispatcher["connect"];
  const tunnel = async (request: Dispatcher.ConnectOptions): Promise<Dispatcher.ConnectData> => {
    const answer = await connect(request).catch(({ code = "no answer" }: NodeJS.ErrnoException) => {
      throw new ProxyTrouble(
        `the proxy does not answer: ${code}`,
        `Check that ${proxy.host} is the proxy's address in HTTPS_PROXY, and that the proxy is running.`,
      );
    });
    if (answer.statusCode === 200) return answer;
    answer.socket.on("error", () => {}).destroy();
    throw refusal(answer.statusCode, request.path, Boolean(proxy.username));
  };
  return Object.assign(pool, { connect: tunnel });
}

function refusal(status: number, host: string, hasPassword: boolean): ProxyTrouble {
  if (status === 407)
    return new ProxyTrouble(
      `the proxy ${hasPassword ? "refused the password" : "wants a password"}: HTTP 407`,
      "Write HTTPS_PROXY as http://user:password@host:port, with any @, : or / in the password percent-encoded. NTLM and Kerberos are not supported.",
    );
  return status >= 500
    ? new ProxyTrouble(
        `the proxy cannot reach ${host}: HTTP ${status}`,
        "If this lasts, tell whoever runs the proxy.",
      )
    : new ProxyTrouble(
        `the proxy forbids ${host}: HTTP ${status}`,
        `Ask whoever runs the proxy to allow ${host} from this server.`,
      );
}
