import type { Server } from "node:http";
import { type BlockButtonAction, HTTPReceiver } from "@slack/bolt";
import type { WebClient } from "@slack/web-api";
import { CannotListen } from "../../desk/running/listen.ts";
import { InputError } from "../../domain/errors.ts";
import { Answers } from "../answers.ts";
import { createApp } from "../app.ts";
import { slackLogger } from "../client.ts";
import type { Environment } from "../environment.ts";
import { startServer } from "../server.ts";
import { Socket } from "../socket.ts";

/** Listens as the bot would, for the button and the form that carry `id`. */
export class Ears {
  readonly click: Promise<BlockButtonAction>;
  readonly answers: Promise<Answers>;
  private onClick = (_click: BlockButtonAction): void => {};
  private onAnswers = (_answers: Answers): void => {};
  private readonly transport: Socket | HTTPReceiver;
  private server: Server | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly id: string,
  ) {
    const { transport } = environment;
    this.transport =
      "appToken" in transport
        ? new Socket(environment, transport.appToken)
        : new HTTPReceiver({ ...transport, logger: slackLogger() });
    this.click = new Promise((resolve) => {
      this.onClick = resolve;
    });
    this.answers = new Promise((resolve) => {
      this.onAnswers = resolve;
    });
  }

  async open(client: WebClient): Promise<void> {
    const { environment, transport, id } = this;
    const receiver = transport instanceof Socket ? transport.receiver : transport;
    const app = createApp(environment, await client.auth.test(), receiver);
    app.action<BlockButtonAction>(id, ({ ack, body }) => ack().then(() => this.onClick(body)));
    app.view(id, ({ ack, view }) => ack().then(() => this.onAnswers(new Answers(view.state.values))));
    app.command(/./, ({ ack }) =>
      ack(
        "The interpreter desk is being tested, so your command was not carried out. Please call the interpreter office.",
      ),
    );
    if (transport instanceof Socket) return transport.open();
    this.server = await startServer(environment, { events: () => transport.requestListener }).catch(
      (error) => {
        throw error instanceof CannotListen ? new InputError(error.message) : error;
      },
    );
  }

  async close(): Promise<void> {
    if (this.transport instanceof Socket) await this.transport.close();
    this.server?.close().closeAllConnections();
  }
}
