import { createServer, STATUS_CODES } from "node:http";
import { connect, type Socket } from "node:net";
import { LOOPBACK, listen } from "./loopback.ts";

/** A hospital's web proxy. It tunnels to this machine only, and knows which connections came through it. */
export async function startProxy() {
  const server = createServer((_request, response) => response.writeHead(405).end());
  const tunnels = new Set<Socket>();
  const ports = new Set<number | undefined>();
  /** `login` is `user:password`. With a `status`, it refuses every tunnel. A test may change them at any time. */
  const rules: { login?: string; status?: number } = {};
  server.on("connect", ({ url = "", headers }, client: Socket, head) => {
    const [host, port] = url.split(":");
    const refuse = (status: number, header = "") =>
      void client.on("error", () => {}).end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${header}\r\n`);
    if (rules.login && headers["proxy-authorization"] !== `Basic ${btoa(rules.login)}`)
      return refuse(407, 'Proxy-Authenticate: Basic realm="hospital"\r\n');
    if (rules.status || host !== LOOPBACK) return refuse(rules.status ?? 403);
    const onward = connect(Number(port), LOOPBACK, () => {
      ports.add(onward.localPort);
      client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
      onward.write(head);
      client.pipe(onward).pipe(client);
    });
    for (const socket of [client, onward]) tunnels.add(socket.on("error", () => socket.destroy()));
  });
  const { origin, close } = await listen(server);
  return {
    origin,
    rules,
    /** Whether a connection that Slack saw from this port was the proxy's. */
    carried: (port: number | undefined) => ports.has(port),
    close() {
      for (const socket of tunnels) socket.destroy();
      return close();
    },
  };
}
