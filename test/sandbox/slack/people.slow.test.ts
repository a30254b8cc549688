import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { type Person, type StandIn, startSlack, textOf } from "./stand-in.ts";
import {
  actions,
  button,
  EVERY_INPUT,
  input,
  modal,
  option,
  plain,
  section,
  startToyApp,
  USERS,
} from "./toy-app.ts";

describe.each(["socket", "http"] as const)("a person and a Bolt app over %s", (transport) => {
  let slack: StandIn;
  let ana: Person;
  let app;

  beforeEach(async () => {
    slack = await startSlack({ transport, users: USERS });
    app = await startToyApp(slack);
    ana = slack.as("U0ANA");
  });

  afterEach(async () => {
    await app.stop();
    await slack.close();
  });

  const errors = () => slack.refusals.map(({ error }) => error);

  async function post(...blocks) {
    await app.client.chat.postMessage({ channel: slack.channel, text: "Plan", blocks });
    return slack.messages(slack.channel).at(-1)!;
  }

  /** Acknowledges everything, and collects what the app was told. */
  function overhear() {
    const heard: any[] = [];
    app.use(async ({ ack, body, respond }) => {
      heard.push({ ...body, respond });
      await ack?.();
    });
    return heard;
  }

  async function open(view) {
    let trigger_id;
    app.command("/interpreters", ({ ack, command }) => {
      trigger_id = command.trigger_id;
      return ack();
    });
    await ana.command("/interpreters");
    await app.client.views.open({ trigger_id, view });
    return trigger_id;
  }

  test("a command's ack and its later reply are shown to the caller alone", async () => {
    app.command("/whatif", async ({ ack, command, respond }) => {
      await ack("Working");
      await respond(`Tried ${command.text}`);
    });
    const { ack } = await ana.command("/whatif arrival-rate 1.4");
    await slack.until(() => slack.ephemerals("U0ANA").length === 2);
    expect(ack).toEqual({ text: "Working" });
    expect(slack.ephemerals("U0ANA").map(textOf).sort()).toEqual(["Tried arrival-rate 1.4", "Working"]);
    expect([slack.ephemerals("U0BEN"), slack.refusals]).toEqual([[], []]);
  });

  test("the manifest decides which commands exist and which escape mentions", async () => {
    const heard = overhear();
    await ana.command("/interpreters link @ben.okafor");
    await ana.command("/whatif @ben.okafor");
    expect(heard.map(({ text }) => text)).toEqual(["link <@U0BEN|ben.okafor>", "@ben.okafor"]);
    await expect(ana.command("/roster")).rejects.toThrow("manifest.yml");
  });

  test("a click finds its button by label and neighborhood, even on a stale copy", async () => {
    const heard = overhear();
    const message = await post(
      section("Amina", { accessory: button("Drop", { value: "amina" }) }),
      section("Boris"),
      actions(button("Drop", { value: "boris" }), { type: "overflow", options: [option("Details")] }),
    );
    await app.client.chat.update({ channel: slack.channel, ts: message.ts, text: "Out of date" });
    await ana.click(message, "Drop", { near: "Boris" });
    await ana.click(message, "Details");
    expect(heard.map(({ actions }) => actions[0])).toMatchObject([
      { value: "boris" },
      { selected_option: { value: "details" } },
    ]);
    await expect(ana.click(message, "Drop")).rejects.toThrow("{ near }");
    await expect(ana.click(message, "Approve")).rejects.toThrow('among "Drop", "Drop", "Details"');
  });

  test("a response_url adds, replaces and deletes, five times at most", async () => {
    const heard = overhear();
    await ana.click(await post(actions(button("Approve"))), "Approve");
    const [{ respond }] = heard;
    await respond({ text: "Private", replace_original: false });
    await respond({ text: "Public", replace_original: false, response_type: "in_channel" });
    await respond({ text: "Replaced by default" });
    expect(slack.messages(slack.channel).map(textOf)).toEqual(["Replaced by default", "Public"]);
    await respond({ delete_original: true });
    await respond("Fifth");
    await Promise.allSettled([respond("Sixth")]);
    expect(slack.messages(slack.channel).map(textOf)).toEqual(["Public"]);
    expect(slack.ephemerals("U0ANA").map(textOf)).toEqual(["Private", "Fifth"]);
    expect(errors()).toEqual(["used_url"]);
  });

  test("a menu, a forged button, another team and a redelivery reach the app as given", async () => {
    const heard = overhear();
    const menu = { type: "static_select", placeholder: plain("Language"), options: [option("Somali")] };
    await ana.select(await post(actions(menu)), "Language", "Somali");
    const { redeliver } = await ana.forge({ action_id: "approve", value: "7" }, { team: "T_OTHER" });
    await redeliver();
    const forged = { team: { id: "T_OTHER" }, actions: [{ action_id: "approve", value: "7" }] };
    expect(heard).toMatchObject([{ actions: [{ selected_option: option("Somali") }] }, forged, forged]);
  });

  test("a submission reports every kind of input, and its file can be fetched with the token", async () => {
    await open(modal(EVERY_INPUT));
    const heard = overhear();
    await ana.submit({
      Name: "Amina",
      Hours: 6,
      Language: "Somali",
      Days: ["Monday", "Friday"],
      Skills: "Legal",
      Account: "U0BEN",
      From: "2027-01-12",
      Roster: { name: "roster.csv", bytes: Buffer.from("name\nAmina") },
    });
    const { values } = heard[0].view.state;
    expect(Object.values<any>(values).map(({ answer }) => answer)).toMatchObject([
      { value: "Amina" },
      { value: "None" },
      { value: "6" },
      { selected_option: option("Somali") },
      { selected_options: [option("Monday"), option("Friday")] },
      { selected_option: option("Staff") },
      { selected_options: [option("Legal")] },
      { selected_user: "U0BEN" },
      { selected_date: "2027-01-12" },
      { selected_time: null },
      { files: [{ name: "roster.csv", size: 10 }] },
    ]);
    expect(slack.modal("U0ANA")).toBeUndefined();

    const url = values.roster.answer.files[0].url_private_download;
    const fetchWith = (token) => fetch(url, { headers: { authorization: `Bearer ${token}` } });
    expect(await (await fetchWith(slack.env.SLACK_BOT_TOKEN)).text()).toBe("name\nAmina");
    const signIn = await fetchWith("xoxb-wrong");
    expect([signIn.status, await signIn.text()]).toEqual([200, expect.stringContaining("<html>")]);
  });

  test("a form that Slack's client would stop never reaches the app", async () => {
    await open(modal(EVERY_INPUT));
    await expect(ana.submit({ Hours: 13, Roster: { name: "a.pdf", bytes: "x" } })).rejects.toThrow(
      "Name: Please complete this required field.\nHours: Enter at most 12.\nRoster: Attach only csv.",
    );
  });

  test("a submission's ack can object, push, update and clear", async () => {
    const acks = [
      { response_action: "errors", errors: { nowhere: "Lost" } },
      { response_action: "errors", errors: { name: "Unknown name" } },
      { response_action: "push", view: modal([section("Second")]) },
      { response_action: "update", view: modal([section("Third")]) },
      { response_action: "clear" },
    ];
    app.view("form", ({ ack }) => ack(acks.shift()));
    await open(modal([input("Name", "plain_text_input")]));
    await ana.submit({ Name: "Amina" });
    expect(errors()).toEqual(["invalid_response"]);
    for (const shown of ["Unknown name", "Second", "Third"]) {
      await ana.submit();
      expect(textOf(slack.modal("U0ANA"))).toContain(shown);
    }
    await ana.closeModal();
    expect(textOf(slack.modal("U0ANA"))).toBe("Form\nName\nSave");
    await ana.submit();
    expect(slack.modal("U0ANA")).toBeUndefined();
  });

  test("a trigger works once, and a view's hash until the view changes", async () => {
    const view = modal([section("Hello")]);
    const trigger_id = await open(view);
    await expect(app.client.views.push({ trigger_id, view })).rejects.toThrow("exchanged_trigger_id");
    const { id: view_id, hash } = slack.modal("U0ANA")!;
    await app.client.views.update({ view_id, hash, view });
    await expect(app.client.views.update({ view_id, hash, view })).rejects.toThrow("hash_conflict");
  });

  test("a stale trigger that the test asked for is refused, and not held against the app", async () => {
    const heard = overhear();
    await ana.command("/whatif", { staleTrigger: true });
    const opening = app.client.views.open({ trigger_id: heard[0].trigger_id, view: modal([]) });
    await expect(opening).rejects.toThrow("expired_trigger_id");
    expect(slack.refusals).toEqual([]);
  });

  test("opening Home lets the app publish it", async () => {
    app.event("app_home_opened", ({ event, client }) =>
      client.views.publish({ user_id: event.user, view: { type: "home", blocks: [section("Your day")] } }),
    );
    await ana.openHome();
    expect(textOf(await slack.until(() => slack.home("U0ANA")))).toBe("Your day");
  });

  test("an act that is never acknowledged fails", async () => {
    await expect(ana.command("/whatif")).rejects.toThrow(/did not acknowledge|HTTP 404/);
  });

  if (transport === "http") {
    test("a wrong signature and an old timestamp come back as a status", async () => {
      overhear();
      expect((await ana.command("/whatif", { signature: "wrong" })).status).toBe(401);
      expect((await ana.command("/whatif", { ageSeconds: 600 })).status).toBe(401);
      expect((await ana.command("/whatif", { ageSeconds: 60 })).status).toBe(200);
    });
  }

  test("a restarted app is reached again", async () => {
    await app.stop();
    app = await startToyApp(slack);
    app.command("/whatif", ({ ack }) => ack("Back"));
    expect((await ana.command("/whatif")).ack).toEqual({ text: "Back" });
  });

  if (transport === "socket") {
    test("after a dropped socket and a failed reconnect, the app returns", async () => {
      const heard = overhear();
      slack.fail("apps.connections.open", { status: 503 });
      slack.dropSocket();
      await expect(ana.command("/whatif")).rejects.toThrow("No bot is connected");
      await slack.connected();
      await ana.command("/whatif");
      expect(heard).toHaveLength(1);
    });

    test("two apps take deliveries in turn", async () => {
      const second = await startToyApp(slack);
      await slack.connected(2);
      app.command("/whatif", ({ ack }) => ack("First"));
      second.command("/whatif", ({ ack }) => ack("Second"));
      const receipt = await ana.command("/whatif");
      expect([receipt.ack.text, (await receipt.redeliver()).ack.text]).toEqual(["First", "Second"]);
      await second.stop();
    });
  }
});
