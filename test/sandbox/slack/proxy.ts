import { createServer } from "node:http";
import { connect, type Socket } from "node:net";
import { LOOPBACK, listen } from "./loopback.ts";

/** A hospital's web proxy. It tunnels to this machine only, and knows which connections came through it. */
export async function startProxy() {
  const server = createServer((_request, response) => response.writeHead(405).end());
  const tunnels = new Set<Socket>();
  const ports = new Set<number | undefined>();
  server.on("connect", ({ url = "" }, client: Socket, head) => {
    const [host, port] = url.split(":");
    if (host !== LOOPBACK) return void client.end("HTTP/1.1 403 Forbidden\r\n\r\n");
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
    /** Whether a connection that Slack saw from this port was the proxy's. */
    carried: (port: number | undefined) => ports.has(port),
    close() {
      for (const socket of tunnels) socket.destroy();
      return close();
    },
  };
}
