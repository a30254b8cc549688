import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connect as connectTls } from "node:tls";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { CannotListen } from "../../src/desk/running/listen.ts";
import { DAY as ONE_DAY } from "../../src/domain/time.ts";
import { listenerChecks } from "../../src/feed/checks.ts";
import { LIMITS } from "../../src/feed/conversation.ts";
import { Listener } from "../../src/feed/listener.ts";
import { isAllowed, readFeedSettings } from "../../src/feed/settings.ts";
import { visitsOn } from "../../src/store/records/visits.ts";
import { DAY, openDesk, scratchFolder } from "../hospital.ts";
import { siu } from "./messages.ts";
import { frame, msaOf, openSender } from "./sender.ts";

async function listening({ env = {}, limits = {}, database = ":memory:" } = {}) {
  const { desk } = await openDesk({ patients: null, database });
  const listener = new Listener(desk, readFeedSettings({ HL7_PORT: "0", ...env }), { ...LIMITS, ...limits });
  await listener.start();
  onTestFinished(() => listener.stop());
  const port = listener.port!;
  return { desk, port, connect: () => openSender(port), visits: () => visitsOn(desk.db, DAY).length };
}

const booking = (id: string) => siu("S12", id, { msh: { 10: id } });

test("joined and split frames are each answered once, in order, even after the sender has finished writing", async () => {
  const { connect, visits } = await listening();
  const { socket, next } = await connect();
  const stream = ["A1", "A2", "A1", "A3"].map((id) => frame(booking(id))).join("\n");
  socket.write(stream.slice(0, -50));
  const acks = [await next(), await next(), await next()];
  socket.end(stream.slice(-50));
  acks.push(await next(), await next());
  expect(acks.map((ack) => msaOf(ack).join())).toEqual(["AA,A1", "AA,A2", "AA,A1", "AA,A3", ""]);
  expect(acks[0]).toMatch(/^MSH\|\^~\\&\|DESK\|GENERAL\|SCHED\|GENERAL\|20270111180000\+0000\|\|ACK\^S12/);
  expect(visits()).toBe(3);
});

test("a message is answered only once it is saved, and not at all if it cannot be", async () => {
  const database = join(scratchFolder(), "desk.db");
  const { connect, desk } = await listening({ database });
  const other = new Database(database);
  onTestFinished(() => void other.close());
  const sender = await connect();
  other.exec("BEGIN IMMEDIATE");
  const answer = sender.send(booking("A1"));
  expect(await Promise.race([answer, new Promise((resolve) => setTimeout(resolve, 150, "none"))])).toBe(
    "none",
  );
  other.exec("ROLLBACK");
  expect(msaOf(await answer)[0]).toBe("AA");
  expect(other.prepare("SELECT reference FROM visits").pluck().all()).toEqual(["A1"]);

  desk.db.pragma("query_only = ON");
  expect(await sender.send(booking("A2"))).toBeNull();
  desk.db.pragma("query_only = OFF");
  expect(msaOf(await (await connect()).send(booking("A2")))[0]).toBe("AA");
  expect(other.prepare("SELECT count(*) FROM visits").pluck().get()).toBe(2);
});

describe("limits", () => {
  test("an oversized frame is refused before its end, and the next connection is served", async () => {
    const { connect, visits } = await listening();
    const { socket, next, closed } = await connect();
    socket.write(`\x0b${booking("A1")}\rOBX|1|ED|||${"x".repeat(LIMITS.frameBytes)}`);
    expect(msaOf(await next()).slice(0, 2)).toEqual(["AR", "A1"]);
    await closed;
    expect(msaOf(await (await connect()).send(booking("A2")))[0]).toBe("AA");
    expect(visits()).toBe(1);
  });

  test("idle connections make way for a newcomer, and never push out the one that is sending", async () => {
    const { connect } = await listening({ limits: { connections: 3 } });
    const engine = await connect();
    await engine.send(booking("A1"));
    const idle = [await connect(), await connect(), await connect(), await connect()];
    await Promise.all([idle[0].closed, idle[1].closed]);
    for (const sender of [engine, idle[2], idle[3]])
      expect(msaOf(await sender.send(booking("A2")))[0]).toBe("AA");
  });

  test("a connection that says nothing is closed, and so is one whose frame only trickles in", async () => {
    await (await (await listening({ limits: { idle: 30 } })).connect()).closed;
    const { connect, visits } = await listening({ limits: { frame: 60 } });
    const { socket, next } = await connect();
    socket.write(`\x0b${booking("A1")}`);
    const trickle = setInterval(() => socket.write("x"), 10);
    onTestFinished(() => clearInterval(trickle));
    expect([await next(), visits()]).toEqual([null, 0]);
  });

  test("a sender that is not allowed is cut off unread", async () => {
    const { connect, visits } = await listening({ env: { HL7_ALLOW: "192.0.2.7" } });
    expect([await (await connect()).send(booking("A1")), visits()]).toEqual([null, 0]);
  });
});

describe("the environment", () => {
  const problems = (env: object) => listenerChecks({ HL7_PORT: "2575", ...env }, 0)[0];

  test("there is no listener without a port, and it is on loopback unless senders are listed", () => {
    expect(readFeedSettings({ HL7_HOST: "0.0.0.0" })).toBeNull();
    expect(readFeedSettings({ HL7_PORT: "2575" })).toMatchObject({ host: "127.0.0.1" });
    const settings = readFeedSettings({
      HL7_PORT: "2575",
      HL7_HOST: "::",
      HL7_ALLOW: "192.0.2.7, 198.51.100.0/24",
    })!;
    const senders = ["192.0.2.7", "::ffff:198.51.100.9", "192.0.2.8", "::1", undefined];
    expect(senders.map((each) => isAllowed(settings, each))).toEqual([true, true, false, false, false]);
    expect(problems({ HL7_HOST: "0.0.0.0", HL7_ALLOW: "192.0.2.7" })).toMatchObject({ status: "warning" });
  });

  test.each([
    [{ HL7_HOST: "0.0.0.0" }, "HL7_ALLOW is not set"],
    [{ HL7_ALLOW: "engine.example.org" }, "HL7_ALLOW is not valid"],
    [{ HL7_ALLOW: "192.0.2.0/33" }, "HL7_ALLOW is not valid"],
    [{ HL7_PORT: "mllp" }, "HL7_PORT is not valid"],
    [{ HL7_TLS_CERT: "missing.pem" }, "HL7_TLS_KEY is not set"],
  ])("%j is refused", (env, words) => {
    expect(problems(env)).toMatchObject({ status: "failed", message: expect.stringContaining(words) });
  });

  test("a port that is taken is named", async () => {
    const { desk, port } = await listening();
    const second = new Listener(desk, readFeedSettings({ HL7_PORT: String(port) }));
    await expect(second.start()).rejects.toThrow(CannotListen);
  });
});

test("with TLS, only a sender that is allowed, encrypts and shows the right certificate is heard", async () => {
  const folder = scratchFolder();
  const [desk, engine, stranger] = ["desk", "engine", "stranger"].map((name) => {
    const [cert, key] = ["crt", "key"].map((ending) => join(folder, `${name}.${ending}`));
    const options =
      "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 90 -addext subjectAltName=IP:127.0.0.1";
    execFileSync("openssl", [...options.split(" "), "-subj", `/CN=${name}`, "-out", cert, "-keyout", key], {
      stdio: "pipe",
    });
    return { cert, key };
  });
  const env = { HL7_TLS_CERT: desk.cert, HL7_TLS_KEY: desk.key, HL7_TLS_CA: engine.cert };
  const answerTo = async (port: number, own?: typeof desk) => {
    const identity = own && { cert: readFileSync(own.cert), key: readFileSync(own.key) };
    const socket = connectTls({ port, host: "127.0.0.1", ca: readFileSync(desk.cert), ...identity });
    return msaOf(await (await openSender(port, socket)).send(booking("A1")))[0];
  };
  const { port, connect, visits } = await listening({ env });
  expect(await (await connect()).send(booking("A1"))).toBeNull();
  expect([await answerTo(port), await answerTo(port, stranger), visits()]).toEqual([undefined, undefined, 0]);
  expect([await answerTo(port, engine), visits()]).toEqual(["AA", 1]);
  expect(await answerTo((await listening({ env: { ...env, HL7_TLS_CA: "" } })).port)).toBe("AA");
  expect(
    await answerTo((await listening({ env: { ...env, HL7_ALLOW: "192.0.2.7" } })).port, engine),
  ).toBeUndefined();

  const statusIn = (days: number, more = {}) =>
    listenerChecks({ HL7_PORT: "2575", ...env, ...more }, Date.now() + days * ONE_DAY)[0].status;
  expect([statusIn(0), statusIn(61), statusIn(91), statusIn(0, { HL7_TLS_KEY: engine.key })]).toEqual([
    "ok",
    "warning",
    "failed",
    "failed",
  ]);
});
