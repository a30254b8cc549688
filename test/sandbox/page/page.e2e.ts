// Needs Chromium. Run with `npx tsx --test test/sandbox/page/page.e2e.ts`; SCREENSHOTS names a folder for pictures.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { startSlack } from "../slack/stand-in.ts";
import {
  actions,
  button,
  chart,
  EVERY_INPUT,
  modal,
  mrkdwn,
  option,
  plain,
  section,
  startToyApp,
  table,
  USERS,
} from "../slack/toy-app.ts";
import { openBrowser } from "./browser.ts";
import { startPage } from "./server.ts";

const HOSTILE = "<!channel> A & B <lead> <img src=x onerror=alert(1)>";
const ESCAPED = HOSTILE.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

const confirm = {
  title: plain("Reject the plan?"),
  text: mrkdwn("*Nobody* is hired."),
  confirm: plain("Yes"),
  deny: plain("No"),
};

const costs = table([
  ["Language", "Hires", "Who"],
  ["Spanish", "4", HOSTILE],
]);
costs.rows[1][1] = { type: "raw_number", value: 4, text: "4" };

const EVERY_BLOCK = [
  { type: "header", text: plain("Plan for Tuesday :calendar:") },
  section(
    `:warning: *Check* with <@U0BEN>, _today_, by \`17:00\`.\n${ESCAPED}\n> A quoted line\n\`\`\`a  1\nb  2\`\`\``,
  ),
  { type: "section", fields: [mrkdwn("*Cost*\n$1,240"), mrkdwn("*Wait*\n3 minutes"), plain(HOSTILE)] },
  { type: "divider" },
  section("Amina", {
    accessory: { type: "overflow", action_id: "more", options: ["Drop", "Call"].map(option) },
  }),
  section("Boris", {
    accessory: { type: "overflow", action_id: "more", options: [{ ...option("Drop"), value: "boris" }] },
  }),
  costs,
  chart(["Low", "Usual", "High"]),
  { type: "context", elements: [mrkdwn("Planned at *16:00*"), plain("Tentative")] },
  actions(button("Edit", { style: "primary" }), button("Reject", { style: "danger", confirm }), {
    type: "static_select",
    placeholder: plain("Show"),
    options: ["Leaner", "Safer"].map(option),
  }),
];

const slack = await startSlack({ transport: "socket", users: USERS });
const app = await startToyApp(slack);
const used: string[] = [];
let submitted;
let hour = "3:00 PM";

app.command("/whatif", ({ ack, command }) => ack(`You asked about ${command.text}`));
app.action(/./, async ({ ack, action, body, client }) => {
  used.push(action.selected_option?.value ?? action.action_id);
  if (action.action_id === "edit")
    await client.views.open({ trigger_id: body.trigger_id, view: modal(EVERY_INPUT) });
  await ack();
});
app.view("form", ({ ack, view }) => {
  submitted = view.state.values;
  return ack(
    submitted.name.answer.value === "Nobody"
      ? { response_action: "errors", errors: { name: "Not on the roster" } }
      : undefined,
  );
});
app.event("app_home_opened", ({ event, client }) => {
  const blocks = [
    section(`Hello <@${event.user}>`),
    chart(["8", "9", "10"], "line"),
    actions(button("Refresh")),
  ];
  return client.views.publish({ user_id: event.user, view: { type: "home", blocks } });
});

async function evening() {
  hour = "4:00 PM";
  await app.client.chat.postMessage({ channel: slack.channel, text: "Plan", blocks: EVERY_BLOCK });
}

const page = await startPage({
  slack,
  people: USERS.map((user, index) => ({ ...user, role: index === 0 ? "manager" : "interpreter" })),
  clock: { label: () => `Monday, ${hour}`, moves: [{ label: "To the evening", run: evening }] },
  samples: [{ name: "sample.csv", bytes: Buffer.from("name\nSample") }],
});
const browser = await openBrowser(page.url);

async function photograph(name: string) {
  if (process.env.SCREENSHOTS) await browser.screenshot(join(process.env.SCREENSHOTS, `${name}.png`));
}

after(async () => {
  await browser.close();
  await page.close();
  await app.stop();
  await slack.close();
});

test("moving the clock brings a message, in which people's text stays text", async () => {
  await browser.click("To the evening");
  const text = await browser.text();
  assert.match(text, /Monday, 4:00 PM/);
  assert.match(text, /Check with @Ben Okafor, today, by 17:00\./);
  assert.equal(text.split(HOSTILE).length - 1, 3, "in mrkdwn, in plain text and in the table");
  await photograph("channel");
});

test("menus act at once, and a button with a confirm dialog only on a yes", async () => {
  await browser.click("Drop", { near: "Amina" });
  await browser.click("Drop");
  await browser.fill("Show", "Safer");
  await browser.click("Reject");
  await photograph("confirm");
  await browser.click("No");
  await browser.click("Reject");
  await browser.click("Yes");
  assert.deepEqual(used, ["drop", "boris", "safer", "reject"]);
});

test("a modal shows both kinds of error, then delivers every kind of input", async () => {
  await browser.click("Edit");
  await browser.submit();
  await browser.see("Please complete this required field.");
  await browser.fill("Name", "Nobody");
  await browser.click("sample.csv");
  await browser.submit();
  await browser.see("Not on the roster");
  assert.equal(slack.files.at(-1)!.bytes.toString(), "name\nSample");
  await photograph("modal-error");

  const answers = {
    Name: "Amina",
    Hours: 6,
    Language: "Somali",
    Days: ["Monday", "Friday"],
    Kind: "Agency",
    Skills: ["Legal"],
    Account: "Ben Okafor",
    From: "2027-01-12",
    Start: "08:30",
    Roster: { name: "roster.csv", bytes: Buffer.from("name\nAmina") },
  };
  for (const [label, value] of Object.entries(answers)) await browser.fill(label, value);
  await photograph("modal-filled");
  await browser.submit();

  const reported = Object.values<any>(submitted).flatMap(({ answer: { type: _, ...entry } }) =>
    Object.values(entry).flat(),
  );
  assert.equal(
    reported.map((value: any) => value.value ?? value.name ?? value).join(" "),
    "Amina None 6 somali monday friday agency legal U0BEN 2027-01-12 08:30 roster.csv",
  );
  assert.equal(slack.files.at(-1)!.bytes.toString(), "name\nAmina");
});

test("an interpreter has private replies, files and Home, but not the managers' channel", async () => {
  await browser.be("Ben Okafor");
  await app.client.filesUploadV2({
    channel_id: "D0BEN",
    filename: "day.ics",
    title: "Your day",
    content: "BEGIN",
    initial_comment: "For your *calendar*",
  });
  assert.equal(String(await browser.download("Your day")), "BEGIN");
  await browser.command("/whatif rain");
  assert.match(await browser.text(), /Only visible to you\s+You asked about rain/);
  assert.doesNotMatch(await browser.text(), /interpreter-desk|Plan for/);
  await assert.rejects(browser.command("/nonsense"), /Start with one of the bot's commands/);
  await photograph("messages");

  await browser.open("home");
  await browser.click("Refresh");
  assert.equal(used.at(-1), "refresh");
  await photograph("home");
});

test("on a phone nothing runs off the side", async () => {
  await browser.resize(390, 844);
  await browser.be("Ana Lopez");
  const overflow = await browser.page
    .locator("html, .pane")
    .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth - box.clientWidth));
  await photograph("phone");
  await browser.click("Edit");
  await photograph("phone-modal");
  assert.deepEqual(overflow, [0, 0]);
});

test("the page raised no error and asked for nothing from outside", () => {
  assert.deepEqual(browser.errors, []);
});
