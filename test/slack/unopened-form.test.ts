import { expect, test } from "vitest";
import { NURSE, startOffice } from "./office.ts";

test("a form that does not open is explained by its real cause", async () => {
  const office = await startOffice({ patients: null });
  const answers: string[] = [];
  for (const fault of [
    { error: "expired_trigger_id" },
    { error: "view_too_large" },
    { error: "team_access_not_granted" },
    { status: 503 },
    { status: 429, retryAfter: 20 },
  ]) {
    office.slack.fail("views.open", fault);
    answers.push(await office.as(NURSE).type("/interpreters request"));
  }
  expect(answers).toMatchInlineSnapshot(`
    [
      "That form took too long to open. Please try again.",
      "Slack refused to open that form (view_too_large). Please tell whoever runs the desk's server.",
      "Slack refused to open that form (team_access_not_granted). Please tell whoever runs the desk's server this: The app has no access to that workspace. Ask a Slack admin to add the app to it.",
      "I could not reach Slack to open that form (HTTP 503). Please try again. If it keeps happening, tell whoever runs the desk's server this: Check that this machine, or the proxy in HTTPS_PROXY, can reach the hosts in docs/setup.md. If SLACK_API_URL is set, check that too.",
      "Slack has asked me to slow down. Please try again in 20 seconds.",
    ]
  `);
});
