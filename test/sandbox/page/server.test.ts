import { afterAll, expect, test } from "vitest";
import { startSlack } from "../slack/stand-in.ts";
import { startToyApp, USERS } from "../slack/toy-app.ts";
import { startPage } from "./server.ts";

const slack = await startSlack({ transport: "socket", users: USERS });
const app = await startToyApp(slack);
const page = await startPage({
  slack,
  people: [
    { ...USERS[0], role: "manager" },
    { ...USERS[1], role: "interpreter" },
  ],
  clock: { label: () => "Monday", moves: [] },
});

afterAll(async () => {
  await page.close();
  await app.stop();
  await slack.close();
});

const act = (request, headers = {}) =>
  fetch(`${page.url}/act`, { method: "POST", body: JSON.stringify(request), headers });

async function shownTo(userId: string) {
  const { messages } = await (await fetch(`${page.url}/snapshot?as=${userId}`)).json();
  return messages.map(({ text }) => text);
}

test("each person is shown only their own channels and replies", async () => {
  app.command("/assignments", ({ ack }) => ack("Your day"));
  await app.client.chat.postMessage({ channel: slack.channel, text: "Costs" });
  await act({ as: "U0BEN", act: "command", text: "/assignments" });
  expect([await shownTo("U0ANA"), await shownTo("U0BEN")]).toEqual([["Costs"], ["Your day"]]);
});

test("a request made by another site's page is refused", async () => {
  const response = await act({ as: "U0ANA", act: "openHome" }, { origin: "https://example.org" });
  expect(response.status).toBe(403);
});
