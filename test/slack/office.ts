import { expect, onTestFinished } from "vitest";
import { recordAnswers } from "../../src/desk/orders/answers.ts";
import { bookingsCard } from "../../src/desk/orders/cards.ts";
import { at, BOSS, DAY, databaseOf, EVE, type Files, ROSTER, solver as realSolver } from "../hospital.ts";
import { MANAGER, openOffice, usersFor } from "../sandbox/office.ts";
import { textOf } from "../sandbox/slack/stand-in.ts";

export { DEPUTY, MANAGER, NURSE } from "../sandbox/office.ts";
export { textOf };

type Options = Files & Partial<Parameters<typeof openOffice>[0]>;

const matches = (surface, wanted: string | RegExp) =>
  typeof wanted === "string" ? textOf(surface).includes(wanted) : wanted.test(textOf(surface));

/**
 * The small hospital's bot, at noon on the eve. Each act waits for all that follows from it. A test also fails
 * if Slack refused anything that the bot sent, or if the bot logged an error that the test did not cause.
 */
export async function startOffice({
  time = at("12:00", EVE),
  solver = realSolver,
  transport,
  prepare,
  users,
  copyOf,
  mail,
  patience,
  ...files
}: Options = {}) {
  const office = await openOffice({
    time,
    solver,
    transport,
    users: users ?? usersFor(files.roster ?? ROSTER),
    copyOf: copyOf ?? (prepare ? undefined : await databaseOf(files, time)),
    mail,
    patience,
    prepare(desk) {
      // No test here cuts the power, so none need wait for the disk.
      desk.db.pragma("synchronous = OFF");
      return prepare?.(desk);
    },
  });
  const { slack } = office;
  const allowed = { errors: false, refusals: [] as string[] };
  onTestFinished(async () => {
    await office.close();
    expect(slack.refusals.filter(({ error }) => !allowed.refusals.includes(error))).toEqual([]);
    if (!allowed.errors)
      expect(office.logged.filter((line) => JSON.parse(line).level === "error")).toEqual([]);
  });

  const last = (messages, wanted: string | RegExp) => {
    const found = messages.findLast((message) => matches(message, wanted));
    if (!found) throw new Error(`No message has ${wanted} among:\n${messages.map(textOf).join("\n---\n")}`);
    return found;
  };
  const channel = (wanted: string | RegExp = "") =>
    slack.messages(slack.channel).filter((message) => matches(message, wanted));

  function as(who: string | { id: string }) {
    const id = typeof who === "string" ? `U${who}` : who.id;
    const person = slack.as(id);
    const reply = () => slack.ephemerals(id).at(-1);
    /** Gives what the act put in front of them: the open modal, or else a private reply that is new or changed. */
    async function after(act: () => Promise<unknown>) {
      const before = new Set(slack.ephemerals(id).map((message) => JSON.stringify(message)));
      await act();
      await office.settle();
      return textOf(
        slack.modal(id) ?? slack.ephemerals(id).findLast((message) => !before.has(JSON.stringify(message))),
      );
    }
    const dismiss = async () => {
      while (slack.modal(id)) await person.closeModal();
    };
    return {
      id,
      person,
      reply,
      modal: () => slack.modal(id),
      inbox: (wanted: string | RegExp = "") =>
        slack.directMessages(id).filter((message) => matches(message, wanted)),
      message: (wanted: string | RegExp) => last(slack.directMessages(id), wanted),
      type: (line: string, options = {}) =>
        dismiss().then(() => after(() => person.command(line, { channel: slack.channel, ...options }))),
      async click(surface, label: string, options = {}) {
        if (surface?.type !== "modal") await dismiss();
        return after(() => person.click(surface, label, options));
      },
      forge: (action_id: string, value: unknown, options = {}) =>
        dismiss().then(() =>
          after(() =>
            person.forge(
              { action_id, value: typeof value === "string" ? value : JSON.stringify(value) },
              options,
            ),
          ),
        ),
      submit: (answers = {}) => after(() => person.submit(answers)),
      async home() {
        const published = () =>
          slack.calls.filter(({ method, args }) => method === "views.publish" && args.user_id === id).length;
        const before = published();
        await person.openHome();
        await slack.until(() => published() > before && slack.home(id));
        await office.settle();
        return slack.home(id);
      },
    };
  }

  const manager = as(MANAGER);
  const posted = (wanted: string | RegExp) => last(slack.messages(slack.channel), wanted);
  const helpers = {
    as,
    manager,
    allowed,
    channel,
    posted,
    /** Moves to the evening, and gives its proposal. */
    async evening() {
      await office.moveTo(at("17:00", EVE));
      return posted(/book (\d+|no) agency interpreter/);
    },
    /** The evening's plan approved, and every booking confirmed: by its interpreter, or else by the manager. */
    async covered() {
      await manager.click(await helpers.evening(), "Approve");
      for (const { id } of slack.users) {
        const [offer] = as({ id }).inbox("Can you interpret");
        if (offer) await as({ id }).click(offer, "Accept");
      }
      const rest = bookingsCard(office.desk, BOSS, DAY).bookings.filter(({ state }) => state === "asked");
      recordAnswers(
        office.desk,
        BOSS,
        rest.map(({ row }) => ({ row, answer: "confirmed" })),
      );
      await office.settle();
    },
  };
  return Object.assign(office, helpers);
}

/** The same hospital where, as in the paper, patients wait as long as it takes. Its plan is Bea and Carlos. */
export const startPaperOffice = (options: Options = {}) =>
  startOffice({ ...options, settings: { maxWaitMinutes: null, ...options.settings } });
