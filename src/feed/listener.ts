import { type AddressInfo, createServer, type Server, type Socket } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import type { Desk } from "../desk/desk.ts";
import { noteFeedOn, watchFeed } from "../desk/feed/watch.ts";
import { Cooldown } from "../desk/running/cooldown.ts";
import { listenOn } from "../desk/running/listen.ts";
import type { Companion, Schedule } from "../desk/schedule.ts";
import { MINUTE } from "../domain/time.ts";
import { converse, LIMITS, type Limits } from "./conversation.ts";
import { type FeedSettings, isAllowed } from "./settings.ts";

/** After a stop, the sender gets this long to come back before it is called silent. */
const TIME_TO_RECONNECT = 2 * MINUTE;

interface Caller {
  socket: Socket;
  /** The number of its latest message among everyone's. Zero before its first. */
  turn: number;
}

/** The running bot's MLLP listener. With no settings, it only records that the feed is off. */
export class Listener implements Companion {
  private server: Server | undefined;
  /** By address and port, which a connection keeps once TLS has wrapped it. */
  private readonly callers = new Map<string, Caller>();
  private turns = 0;
  private readonly logged: Cooldown;

  constructor(
    private readonly desk: Desk,
    private readonly settings: FeedSettings | null,
    private readonly limits: Limits = LIMITS,
  ) {
    this.logged = new Cooldown(desk.now);
  }

  get port(): number | undefined {
    return (this.server?.address() as AddressInfo | null | undefined)?.port;
  }

  join(schedule: Schedule): void {
    const { desk, settings } = this;
    noteFeedOn(desk, settings !== null);
    if (!settings) return;
    const starting = new Cooldown(desk.now);
    starting.start(TIME_TO_RECONNECT);
    schedule.add("feed", async () => {
      if (starting.left === 0) watchFeed(desk);
    });
  }

  async start(): Promise<void> {
    const { desk, settings, limits } = this;
    if (!settings) return;
    const { tls } = settings;
    const options = { allowHalfOpen: true, noDelay: true, keepAlive: true, keepAliveInitialDelay: MINUTE };
    const server: Server = tls
      ? createTlsServer({ ...options, ...tls, requestCert: Boolean(tls.ca), handshakeTimeout: limits.frame })
      : createServer(options);
    this.server = server;
    server.prependListener("connection", (socket) => this.admit(settings, socket));
    server.on(tls ? "secureConnection" : "connection", (socket: Socket) => this.hear(socket));
    server.on("tlsClientError", ({ code }: NodeJS.ErrnoException, socket: Socket) => {
      this.warn({ code }, "an HL7 sender's TLS handshake failed");
      socket.destroy();
    });
    await listenOn(server, settings, "HL7_PORT");
    server.on("error", (error) => desk.log.error({ err: error }, "the HL7 listener failed"));
    desk.log.info({ host: settings.host, port: this.port, tls: tls !== null }, "listening for HL7");
  }

  stop(): void {
    this.server?.close();
    for (const { socket } of this.callers.values()) socket.destroy();
  }

  private admit(settings: FeedSettings, socket: Socket): void {
    const { callers } = this;
    socket.on("error", () => {});
    if (!isAllowed(settings, socket.remoteAddress)) {
      this.warn({ address: socket.remoteAddress }, "an HL7 sender is not in HL7_ALLOW");
      // TLS is about to wrap it, and needs it whole until then. Nothing is read before this runs.
      process.nextTick(() => socket.destroy());
      return;
    }
    // Turning the newcomer away would let forgotten connections shut the real sender out.
    if (callers.size >= this.limits.connections) {
      const [key, idlest] = [...callers].reduce((a, b) => (b[1].turn < a[1].turn ? b : a));
      this.warn(
        { address: idlest.socket.remoteAddress },
        "too many HL7 connections, so the idlest was closed",
      );
      callers.delete(key);
      idlest.socket.destroy();
    }
    const key = keyOf(socket);
    callers.set(key, { socket, turn: 0 });
    socket.once("close", () => callers.get(key)?.socket === socket && callers.delete(key));
  }

  private hear(socket: Socket): void {
    const caller = this.callers.get(keyOf(socket));
    socket.on("error", () => {});
    if (!caller) return void socket.destroy();
    void converse(this.desk, socket, this.limits, () => {
      caller.turn = ++this.turns;
    });
  }

  /** At most once a minute, so that a sender which keeps trying does not fill the log. */
  private warn(details: object, message: string): void {
    if (this.logged.left > 0) return;
    this.logged.start(MINUTE);
    this.desk.log.warn(details, message);
  }
}

function keyOf({ remoteAddress, remotePort }: Socket): string {
  return `${remoteAddress} ${remotePort}`;
}
