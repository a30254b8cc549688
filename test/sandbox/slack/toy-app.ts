import { App, HTTPReceiver, LogLevel } from "@slack/bolt";
import type { StandIn } from "./stand-in.ts";

export const USERS = [
  { id: "U0ANA", name: "Ana Lopez", email: "ana@example.org" },
  { id: "U0BEN", name: "Ben Okafor", email: "ben@example.org" },
];

export const plain = (text: string) => ({ type: "plain_text", text });
export const mrkdwn = (text: string) => ({ type: "mrkdwn", text, verbatim: true });
export const section = (text: string, more = {}) => ({ type: "section", text: mrkdwn(text), ...more });
export const option = (label: string) => ({ text: plain(label), value: label.toLowerCase() });
export const actions = (...elements) => ({ type: "actions", elements });
export const button = (label: string, more = {}) => ({
  type: "button",
  text: plain(label),
  action_id: label.toLowerCase(),
  ...more,
});
export const modal = (blocks, more = {}) => ({
  type: "modal",
  title: plain("Form"),
  submit: plain("Save"),
  callback_id: "form",
  blocks,
  ...more,
});

export const input = (label: string, type: string, element = {}, more = {}) => ({
  type: "input",
  block_id: label.toLowerCase(),
  label: plain(label),
  element: { type, action_id: "answer", ...element },
  ...more,
});

export const table = (rows: string[][]) => ({
  type: "table",
  rows: rows.map((row) => row.map((text) => ({ type: "raw_text", text }))),
});

export const chart = (categories: string[], type = "bar") => ({
  type: "data_visualization",
  title: "Cost by demand",
  chart: {
    type,
    series: [{ name: "Cost", data: categories.map((label, index) => ({ label, value: 900 + 250 * index })) }],
    axis_config: { categories },
  },
});

/** One input of every kind. */
export const EVERY_INPUT = [
  input("Name", "plain_text_input", {}, { hint: plain("As on the roster") }),
  input("Notes", "plain_text_input", { multiline: true, initial_value: "None" }),
  input("Hours", "number_input", { is_decimal_allowed: false, max_value: "12", initial_value: "8" }),
  ...[
    input("Language", "static_select", {
      option_groups: [{ label: plain("Common"), options: ["Spanish", "Somali"].map(option) }],
    }),
    input("Days", "multi_static_select", { options: ["Monday", "Tuesday", "Friday"].map(option) }),
    input("Kind", "radio_buttons", {
      options: ["Staff", "Agency"].map(option),
      initial_option: option("Staff"),
    }),
    input("Skills", "checkboxes", { options: ["Legal", "Pediatric"].map(option) }),
    input("Account", "users_select"),
    input("From", "datepicker"),
    input("Start", "timepicker"),
    input("Roster", "file_input", { filetypes: ["csv"], max_files: 1 }),
  ].map((block) => ({ ...block, optional: true })),
];

/** A real Bolt app with no listeners, pointed at the stand-in and nowhere else. */
export async function startToyApp(slack: StandIn) {
  const {
    SLACK_API_URL: slackApiUrl,
    SLACK_BOT_TOKEN,
    SLACK_APP_TOKEN,
    SLACK_SIGNING_SECRET,
    PORT,
  } = slack.env;
  const quiet = () => {};
  const logger = {
    debug: quiet,
    info: quiet,
    warn: quiet,
    error: quiet,
    setLevel: quiet,
    setName: quiet,
    getLevel: () => LogLevel.ERROR,
  };
  const installerOptions = { clientOptions: { slackApiUrl } };
  const app = new App({
    token: SLACK_BOT_TOKEN,
    logger,
    deferInitialization: true,
    clientOptions: { slackApiUrl, retryConfig: { retries: 0 }, rejectRateLimitedCalls: true },
    ...(SLACK_APP_TOKEN
      ? { socketMode: true, appToken: SLACK_APP_TOKEN, installerOptions }
      : { receiver: new HTTPReceiver({ signingSecret: SLACK_SIGNING_SECRET, logger }) }),
  });
  await app.init();
  await (PORT ? app.start({ port: Number(PORT), host: "127.0.0.1" }) : app.start());
  await slack.connected();
  return app;
}
