import { EventEmitter } from "node:events";
import { extname } from "node:path";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { App, Receiver } from "@slack/bolt";
import type { Level } from "pino";
import type { Desk } from "../../desk/desk.ts";
import { tell } from "../../desk/notices/tell.ts";
import { CannotListen } from "../../desk/running/listen.ts";
import { Threads } from "../../desk/solver/threads.ts";
import { healthOf } from "../../desk/upkeep/health.ts";
import { momentName } from "../../domain/wording.ts";
import type { Environment } from "../environment.ts";
import { CallFailed } from "../failure.ts";
import type { Envelope } from "./late.ts";
import { line, type Remote } from "./line.ts";
import type { BackOffice, Briefing, Receptionist } from "./receptionist.ts";

/** In milliseconds, of the three seconds that Slack allows. The rest is for the disk and the network. */
const PATIENCE = 2000;

/** It serves every bot in the process. */
const thread = new Threads({
  count: 1,
  callsEach: 100,
  module: new URL(`./receptionist${extname(import.meta.url)}`, import.meta.url),
});

/** The desk's end of the thread that answers Slack. To Bolt, it is where the requests come from. */
export class Reception implements Receiver {
  readonly events = new EventEmitter<{ changed: [] }>();
  /** Whether Slack's requests can reach the bot. */
  isOpen = false;
  private app: App | undefined;
  private readonly port: MessagePort;
  private readonly receptionist: Remote<Receptionist>;
  private readonly handling = new Set<Promise<void>>();

  constructor(
    private readonly desk: Desk,
    { network, ...environment }: Environment,
    patience = PATIENCE,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.receptionist = line<Receptionist>(port1, {
      handle: (id, envelope) => this.handle(id, envelope),
      apologize: (user, at) => apologize(desk, user, at),
      health: () => readHealth(desk),
      connected: (isOpen) => {
        this.isOpen = isOpen;
        this.events.emit("changed");
      },
      log: (text) => relay(desk, text),
    } satisfies BackOffice);
    const tray = `${desk.db.name}-tray`;
    const briefing: Briefing = { port: port2, environment, proxies: network.proxies, tray, patience };
    // Not caught: a crash there must end the process, as one here would, so that the service starts it again.
    void thread.call("attend", briefing, { transferList: [port2] });
  }

  init(app: App): void {
    this.app = app;
  }

  admit(): Promise<void> {
    return this.receptionist.admit();
  }

  /** Answers `/health` from now on. */
  async listen(): Promise<void> {
    const trouble = await this.receptionist.listen();
    if (trouble) throw new CannotListen(trouble);
  }

  /** Takes up whatever the last run acknowledged and did not finish. */
  resume(): Promise<void> {
    return this.receptionist.resume();
  }

  /** One try at opening the socket, if there is one. */
  async start(): Promise<void> {
    const failure = await this.receptionist.open();
    if (failure) throw new CallFailed(failure);
  }

  stop(): Promise<void> {
    return this.receptionist.stopTaking();
  }

  /** Resolves once all that has reached the desk has been handled. */
  async idle(): Promise<void> {
    await Promise.all(this.handling);
  }

  longestHold(): Promise<number> {
    return this.receptionist.longestHold();
  }

  async close(): Promise<void> {
    await this.idle();
    await this.receptionist.leave();
    this.port.close();
  }

  private handle(id: number, body: Envelope): Promise<void> {
    const handled = (async () => {
      try {
        await this.app?.processEvent({ body, ack: (answer) => this.receptionist.acknowledge(id, answer) });
      } catch (error) {
        this.desk.log.error({ err: error }, "someone could not be answered");
      }
    })().finally(() => this.handling.delete(handled));
    this.handling.add(handled);
    return handled;
  }
}

function apologize(desk: Desk, user: string, at: number): void {
  const when = momentName(at, desk.settings.timezone);
  const text = `I was stopped before I could act on what you typed or clicked at ${when}. If it is still needed, please do it again.`;
  desk.transact(() => tell(desk, user, { kind: "note", text }, `stopped:${user}:${at}`));
}

function readHealth(desk: Desk): { ok: boolean } {
  try {
    return healthOf(desk);
  } catch (error) {
    desk.log.error({ err: error }, "the health check failed");
    return { ok: false };
  }
}

/** Writes a line of the other thread's log in this one's. */
function relay({ log }: Desk, text: string): void {
  const { level, time, msg, err, ...fields } = JSON.parse(text);
  log[level as Level]({ ...fields, ...(err && { err: { ...err, name: err.type } }) }, msg);
}
