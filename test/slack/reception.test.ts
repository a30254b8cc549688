// The thread that answers Slack, while the desk's own thread is held.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { HOUR } from "../../src/domain/time.ts";
import { senderOf } from "../../src/slack/reception/late.ts";
import { Tray } from "../../src/slack/reception/tray.ts";
import { at, EVE, scratchFolder } from "../hospital.ts";
import { NURSE, startOffice, textOf } from "./office.ts";

type Office = Awaited<ReturnType<typeof startOffice>>;

const trayOf = (office: Office) => `${office.database}-tray`;
const inTray = (office: Office) => (existsSync(trayOf(office)) ? readdirSync(trayOf(office)) : []);
const requests = ({ desk }: Office) => desk.db.prepare("SELECT language FROM requests").pluck().all();
const busyOffice = (options = {}) =>
  startOffice({ time: at("09:00", EVE), patients: null, patience: 20, ...options });

/** Holds this thread, which is the desk's, in the next handler until what it handles is in the tray. Gives that file. */
function holdNextHandler(office: Office) {
  const { desk } = office;
  const file = { name: "", bytes: Buffer.alloc(0) };
  desk.waitForLock = async () => {
    Reflect.deleteProperty(desk, "waitForLock");
    const deadline = Date.now() + 60_000;
    while (file.bytes.length === 0 && Date.now() < deadline) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      [file.name] = inTray(office);
      if (file.name) file.bytes = readFileSync(join(trayOf(office), file.name));
    }
  };
  return file;
}

test.each(["socket", "http"])(
  "over %s, a nurse is asked to wait, and then gets her interpreter",
  async (transport) => {
    const office = await busyOffice({ transport });
    const file = holdNextHandler(office);
    const { ack } = await office.slack.as(NURSE.id).command("/interpreters request somali ED");
    await office.settle();
    expect(ack.text).toContain("in a moment");
    expect(file.bytes.toString("latin1")).not.toContain("somali");
    expect(office.desk.db.prepare("SELECT interpreter FROM jobs").pluck().all()).toEqual(["F2"]);
    expect(inTray(office)).toEqual([]);
  },
);

test("a form that waited shows its result, or why nothing was saved", async () => {
  const office = await busyOffice();
  const { manager, slack } = office;
  const submitLate = async (walkMinutes: string) => {
    await manager.type("/interpreters settings");
    await manager.click(manager.reply(), "Change", { near: "Sites and travel" });
    holdNextHandler(office);
    const { ack } = await manager.person.submit({ walkMinutes });
    expect(textOf(ack.view)).toContain("in a moment");
    await office.settle();
    return textOf(slack.modal(manager.id));
  };
  expect(await submitLate("7")).toContain("Saved.");
  expect(await submitLate("soon")).toContain("Nothing was saved");
  expect(office.desk.settings.walkMinutes).toBe(7);
});

/** Stops the bot with a request in its tray, as a kill would leave it. */
async function leftInTray() {
  const first = await busyOffice();
  const file = holdNextHandler(first);
  await first.as(NURSE).type("/interpreters request somali ED");
  await first.stop();
  writeFileSync(join(trayOf(first), file.name), file.bytes);
  return { office: first, name: file.name };
}

test("a request that was saved just before a kill is not made twice", async () => {
  const { office } = await leftInTray();
  await office.start();
  expect(office.logged.filter((line) => line.includes("before the last stop"))).toHaveLength(1);
  expect(requests(office)).toHaveLength(1);
  expect(inTray(office)).toEqual([]);
});

test("after a long stop, whoever was asked to wait hears that it was not done", async () => {
  const { office, name } = await leftInTray();
  const older = name.replace(/^\d+/, String(Date.now() - HOUR));
  renameSync(join(trayOf(office), name), join(trayOf(office), older));
  await office.start();
  expect(office.as(NURSE).inbox("please do it again")).toHaveLength(1);
  expect(inTray(office)).toEqual([]);
});

test("nobody is asked to repeat what they did not type or click", async () => {
  const office = await busyOffice();
  await office.stop();
  // Under another token they cannot be read, and so cannot be done.
  const tray = new Tray(trayOf(office), "xoxb-former");
  for (const event of [
    { type: "app_home_opened", user: "UF1" },
    { type: "message", user: "UBOT", bot_id: "B1" },
    { type: "message", subtype: "message_changed" },
    { type: "message", user: NURSE.id },
  ])
    await tray.keep(senderOf({ event }), { event });
  await office.start();
  const told = office.desk.db.prepare("SELECT recipient FROM outbox WHERE subject LIKE 'stopped:%'");
  expect(told.pluck().all()).toEqual([NURSE.id]);
  expect(inTray(office)).toEqual([]);
});

test("the tray opens only under its own token, and still says whose a file is", async () => {
  const folder = join(scratchFolder(), "tray");
  await new Tray(folder, "xoxb-one").keep("U1", { text: "somali ED" });
  expect(await new Tray(folder, "xoxb-one").contents()).toMatchObject([{ body: { text: "somali ED" } }]);
  expect(await new Tray(folder, "xoxb-two").contents()).toMatchObject([{ user: "U1", body: null }]);
});
