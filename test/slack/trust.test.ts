import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { ACTIONS } from "../../src/slack/actions.ts";
import { download } from "../../src/slack/download.ts";
import { readEnvironment } from "../../src/slack/environment.ts";
import { pendingProposal } from "../../src/store/day/proposals.ts";
import { at, DAY, ROSTER } from "../hospital.ts";
import { environmentFor } from "../sandbox/office.ts";
import { DEPUTY, NURSE, startOffice, textOf } from "./office.ts";

/** All that is stored, but for the outbox, where a refusal may pass through. */
function stored({ desk: { db } }) {
  const tables = db
    .prepare(
      "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT IN ('outbox', 'marks', 'sqlite_sequence')",
    )
    .pluck()
    .all();
  return tables.map((table) => db.prepare(`SELECT * FROM ${table}`).all());
}

describe("a click approves nothing", () => {
  test.each([
    ["with a wrong signature", "http", { signature: "wrong" }, 401],
    ["with an old timestamp", "http", { ageSeconds: 600 }, 401],
    ["from another workspace, over HTTP", "http", { team: "TOTHER" }, 200],
    ["from another workspace, over the socket", "socket", { team: "TOTHER" }, 200],
  ] as const)("%s", async (_, transport, options, status) => {
    const office = await startOffice({ transport });
    const receipt = await office.manager.person.click(await office.evening(), "Approve", options);
    await office.settle();
    expect(receipt.status).toBe(status);
    expect(pendingProposal(office.desk.db, DAY)).toBeDefined();
  });

  test("with a forged value", async () => {
    const office = await startOffice();
    await office.evening();
    const before = stored(office);
    const forged = [
      "",
      "1",
      "null",
      "{",
      { id: "1", choice: "best" },
      { id: 1, choice: "constructor" },
      { id: 1, choice: "goal" },
      { id: 2, choice: "best" },
      { id: -1, choice: "best" },
    ];
    for (const value of forged)
      expect(await office.manager.forge("approve", value)).toMatch(/do not recognize|no such/);
    expect(await office.manager.forge("toString", {})).toContain("do not recognize");
    expect(await office.manager.forge("approve-edit", { draft: 1 })).toContain("expired");
    expect(stored(office)).toEqual(before);
  });

  test("from someone who was a manager when the form was opened", async () => {
    const office = await startOffice();
    const deputy = office.as(DEPUTY);
    await deputy.click(await office.evening(), "Reject");
    await office.stop();
    await office.start({ DESK_MANAGERS: office.manager.id });
    expect(await deputy.submit({ why: "No" })).toContain("Only a manager");
    expect(pendingProposal(office.desk.db, DAY)).toBeDefined();
  });
});

describe("someone who is not a manager", () => {
  const FOR_ALL_STAFF = ["request-form", "request", "long-text"];
  const FOR_AN_INTERPRETER = ["day", "calendar", "time-off-list", "time-off-form", "time-off"];

  test("is refused every other button and form", async () => {
    const office = await startOffice();
    await office.covered();
    await office.manager.type("/interpreters off Hodan friday");
    await office.moveTo(at("08:00"));
    await office.manager.type("/interpreters request somali ED");
    await office.manager.type("/interpreters request somali ED thursday 14:00");
    await office.manager.type("/interpreters plan friday");
    const before = stored(office);
    // One value that satisfies every action, and names things that exist and are someone else's.
    const value = {
      id: 1,
      date: DAY,
      from: DAY,
      to: DAY,
      draft: 1,
      hire: 1,
      row: 1,
      fee: 0,
      ticket: "V8",
      text: crypto.randomUUID(),
      choice: "best",
      action: "start",
      part: "costs",
      interpreter: "P1",
      group: "live",
      goal: "lowest-bill",
      kind: "roster",
      outcome: "phone",
      who: "P3",
      hours: "09:00-11:00",
      site: null,
      bill: 0,
      name: "Lingua",
      invoice: 1,
      line: 1,
      decision: "accepted",
      upload: crypto.randomUUID(),
    };

    for (const [who, allowed] of [
      [NURSE, FOR_ALL_STAFF],
      ["F1", [...FOR_ALL_STAFF, ...FOR_AN_INTERPRETER]],
    ] as const) {
      for (const name of Object.keys(ACTIONS).filter((other) => !allowed.includes(other))) {
        const answer = name === "share" ? crypto.randomUUID() : "declined";
        const said = await office
          .as(who)
          .forge(name, { ...value, answer, ...(name === "order-booking" && { id: "P3" }) });
        expect(said, name).toMatch(
          /Only a manager|Only they or a manager|Only whoever asked|cannot find you/,
        );
      }
    }
    expect(stored(office)).toEqual(before);
  });

  test.each([
    "/whatif",
    "/whatif arrival-rate 1.4",
    ...[
      "plan",
      "today",
      "roster",
      "roster Bea",
      "patients",
      "import",
      "settings",
      "link",
      "link Bea <@UNURSE>",
      "forecast",
      "report",
      "bookings",
      "sessions",
      "replay",
      "off Bea friday",
    ].map((words) => `/interpreters ${words}`),
  ])("is refused %s", async (line) => {
    const office = await startOffice();
    expect(await office.as(NURSE).type(line)).toContain("Only a manager");
  });

  test("cannot change a colleague's request or visit, but can their own", async () => {
    const office = await startOffice({ patients: null, time: at("09:00") });
    const [nurse, colleague] = [office.as(NURSE), office.as("F1")];
    await nurse.type("/interpreters request blorvian ED");
    await nurse.type("/interpreters request somali ED thursday 14:00");
    const before = stored(office);
    const value = { id: 1, ticket: "V1" };
    for (const name of [
      "complete-form",
      "complete",
      "cancel-request",
      "move-visit-form",
      "move-visit",
      "cancel-visit",
    ])
      expect(await colleague.forge(name, value), name).toContain("Only whoever asked");
    // Having asked gives no right to a manager's tools.
    for (const name of ["correct-form", "correct", "reassign-form", "reassign"])
      expect(await nurse.forge(name, value), name).toContain("Only a manager");
    expect(stored(office)).toEqual(before);
    expect(await nurse.forge("complete-form", value)).toContain("Complete the request");
    expect(await nurse.forge("move-visit-form", value)).toContain("Move visit V1");
  });

  test("loses their day when they leave the roster", async () => {
    const office = await startOffice();
    await office.covered();
    const schedule = structuredClone(office.as("F2").message("likely schedule"));
    await office.manager.forge("remove-interpreter", { interpreter: "F2" });
    expect(await office.as("F2").click(schedule, "Calendar file")).toContain("cannot find you");
    expect(textOf(await office.as("F2").home())).not.toContain("Somali ·");
  });
});

describe("the bot's token", () => {
  async function otherServer(answer) {
    const seen: unknown[] = [];
    const server = createServer((request, response) => {
      seen.push(request.headers.authorization);
      answer(response);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    return { seen, url: `http://127.0.0.1:${(server.address() as any).port}` };
  }

  test("does not go to a file's address on another host, nor after a redirect to one", async () => {
    const office = await startOffice();
    const elsewhere = await otherServer((response) => response.end(ROSTER));
    const environment = readEnvironment(environmentFor(office.slack));
    await expect(
      download(environment, { url_private_download: `${elsewhere.url}/roster.csv` }),
    ).rejects.toThrow("not stored in Slack");

    const proxy = await otherServer((response) => response.writeHead(302, { location: elsewhere.url }).end());
    await expect(
      download(
        { ...environment, apiUrl: `${proxy.url}/api/` },
        { url_private_download: `${proxy.url}/roster.csv` },
      ),
    ).rejects.toThrow("does not belong to Slack");
    expect(proxy.seen).toEqual([`Bearer ${environment.botToken}`]);
    expect(elsewhere.seen).toEqual([]);
  });

  test("that gets a sign-in page instead of a file is reported as such", async () => {
    const office = await startOffice();
    const slack = await otherServer((response) =>
      response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end("<html>Sign in"),
    );
    const environment = { ...readEnvironment(environmentFor(office.slack)), apiUrl: `${slack.url}/api/` };
    await expect(download(environment, { url_private_download: `${slack.url}/roster.csv` })).rejects.toThrow(
      "files:read",
    );
  });
});
