import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { deliverDue } from "../../../src/desk/notices/channel.ts";
import { openDesk } from "../../../src/desk/open.ts";
import { createLog } from "../../../src/desk/running/log.ts";
import { MANAGERS, type Notice } from "../../../src/domain/notice.ts";
import { Client } from "../../../src/slack/client.ts";
import { readEnvironment } from "../../../src/slack/environment.ts";
import { Sender } from "../../../src/slack/outbox/sender.ts";
import type { Workspace } from "../../../src/slack/workspace.ts";
import { queueNotice, reviseNotice } from "../../../src/store/notices/outbox.ts";
import { at, DAY, loadHospital, ROSTER, solver } from "../../hospital.ts";
import { environmentFor, usersFor } from "../../sandbox/office.ts";
import { startSlack, textOf } from "../../sandbox/slack/stand-in.ts";

export const FILE: Notice = { kind: "report-file", from: DAY, to: DAY };

/** The outbox and its sender alone, with no schedule and no solver, at 10:00. */
export async function openOutbox(settings = {}, env = {}) {
  let time = at("10:00");
  const now = () => time;
  const slack = await startSlack({ transport: "socket", users: usersFor(ROSTER), now });
  const logged: object[] = [];
  const log = createLog({ write: (line) => logged.push(JSON.parse(line)) });
  const desk = openDesk({ database: ":memory:", now, solver, log });
  onTestFinished(() => desk.close().then(slack.close));
  await loadHospital(desk, { settings, patients: null });
  const environment = readEnvironment({ ...environmentFor(slack), ...env });
  const sender = new Sender({ desk, environment, client: new Client(environment, desk) } as Workspace);

  return {
    slack,
    desk,
    environment,
    logged,
    /** Text is a note, and its own subject. */
    queue(what: string | Notice, { to = MANAGERS, rank = 0 } = {}) {
      const subject = typeof what === "string" ? what : randomUUID();
      queueNotice(
        desk.db,
        subject,
        to,
        typeof what === "string" ? { kind: "note", text: what } : what,
        rank,
        time,
      );
      return subject;
    },
    reword(subject: string, text: string) {
      desk.db
        .prepare("UPDATE outbox SET notice = json_set(notice, '$.text', ?) WHERE subject = ?")
        .run(text, subject);
      reviseNotice(desk.db, subject);
    },
    /** Moves the clock on, and sends what is due. */
    send(after = 0) {
      time += after;
      return deliverDue(desk, sender);
    },
    calls: (method: string) => slack.calls.filter((call) => call.method === method),
    channel: () => slack.messages(slack.channel).map(textOf),
    inbox: (user: string) => slack.directMessages(user).map(textOf),
  };
}
