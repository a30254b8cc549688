import { expect, test } from "vitest";
import { run } from "../../../src/cli/program.ts";
import { ACTIONS } from "../../../src/slack/actions.ts";
import { startOffice } from "../../slack/office.ts";
import { findNames, heldNames } from "./names.ts";

test("no released command, flag, JSON field, column, setting or button has been dropped", async () => {
  const found = { ...(await findNames(run)), "Slack's buttons and forms": Object.keys(ACTIONS) };
  const dropped = Object.entries(heldNames()).flatMap(([subject, names]) =>
    names.filter((name) => !found[subject]?.includes(name)).map((name) => `${subject}: ${name}`),
  );
  expect(dropped).toEqual([]);
});

test("every released slash command still does its own job", async () => {
  const { manager, as } = await startOffice();
  const answers = {
    request: "How urgent",
    off: "First day",
    today: "the desk is closed now|waiting",
    bookings: "Bookings for",
    sessions: "Sessions on",
    replay: "nothing to replay",
    roster: "Ana Ruiz",
    patients: "Add a visit",
    import: "File",
    settings: "Time zone",
    link: "In Slack",
    forecast: "Spanish",
    report: "Report for|Nothing is recorded",
    help: "/whatif",
    plan: "Tue, Jan 12",
  };
  for (const [word, answer] of Object.entries(answers))
    expect.soft(await manager.type(`/interpreters ${word}`), word).toMatch(new RegExp(answer));
  expect(await manager.type("/whatif")).toContain("What changes");
  expect(await as("F1").type("/assignments")).toContain("Jan 11");
});
