import { APP } from "../slack/identity.ts";
import type { Sandbox } from "./snapshot.ts";

/** What a visitor can do on the page, each as the stand-in's person would do it. */
export function actsOf({ slack, clock, samples = [] }: Sandbox, userId: string) {
  const person = slack.as(userId);

  const fileOf = ({ name, base64 }) =>
    base64 === undefined
      ? samples.find((sample) => sample.name === name)
      : { name, bytes: Buffer.from(base64, "base64") };
  const decoded = (value) =>
    Array.isArray(value) ? value.map((item) => (item.name ? fileOf(item) : item)) : value;

  function surfaceOf(id: string) {
    const views = [slack.modal(userId), slack.home(userId)];
    const messages = [
      ...slack.messages(slack.channel),
      ...slack.directMessages(userId),
      ...slack.ephemerals(userId),
    ];
    const surface = views.find((view) => view?.id === id) ?? messages.find(({ ts }) => ts === id);
    if (!surface) throw new Error("That is no longer on the screen.");
    return surface;
  }

  async function enter(surface: string, entries) {
    for (const { blockId, actionId, value } of entries) {
      await person.use(surfaceOf(surface), blockId, actionId, decoded(value));
    }
  }

  return {
    command({ text, channel }) {
      const commands = APP.commands.map(({ command }) => command);
      if (commands.includes(text.trim().split(/\s/)[0])) return person.command(text, { channel });
      throw new Error(`Start with one of the bot's commands: ${commands.join(", ")}.`);
    },
    // What was typed into the surface comes first, since Slack reports it with the click.
    use: ({ surface, typed, control }) => enter(surface, [...typed, control]),
    submit: ({ typed }) =>
      person.submit(Object.fromEntries(typed.map(({ blockId, value }) => [blockId, decoded(value)]))),
    closeModal: () => person.closeModal(),
    openHome: () => person.openHome(),
    moveClock: ({ index }) => clock.moves[index].run(),
  };
}
