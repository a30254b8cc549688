import { once } from "node:events";
import { connect, type Socket } from "node:net";

export const frame = (message: string) => `\x0b${message}\x1c\r`;

/** The fields of an acknowledgment's MSA. */
export const msaOf = (ack: string | null) => /\rMSA\|([^\r]*)/.exec(ack ?? "")?.[1].split("|") ?? [];

/** An interface engine's end of a connection, on loopback. */
export async function openSender(port: number, socket: Socket = connect(port, "127.0.0.1")) {
  let received = "";
  let isClosed = false;
  let wake = () => {};
  socket.setNoDelay().on("error", () => {});
  socket.on("data", (chunk) => {
    received += chunk;
    wake();
  });
  const closed = new Promise<void>((resolve) =>
    socket.once("close", () => {
      isClosed = true;
      wake();
      resolve();
    }),
  );
  await Promise.race([once(socket, "connect").catch(() => {}), closed]);

  /** The next acknowledgment, or null if the connection ends first. */
  async function next() {
    while (!received.includes("\x1c\r") && !isClosed) await new Promise<void>((resolve) => (wake = resolve));
    const end = received.indexOf("\x1c\r");
    if (end < 0) return null;
    const ack = received.slice(1, end);
    received = received.slice(end + 2);
    return ack;
  }
  return {
    socket,
    closed,
    next,
    send(message: string) {
      socket.write(frame(message));
      return next();
    },
  };
}
