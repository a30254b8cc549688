import { requireManager } from "../../desk/actor.ts";
import { cardOf, people } from "../../desk/plan/cards.ts";
import { approve, reject, undecided } from "../../desk/plan/decide.ts";
import { planOnRequest, requirePlannable } from "../../desk/plan/propose.ts";
import {
  approveEdit,
  dayProposal,
  type Edit,
  editChoices,
  parseGoal,
  planForGoal,
  priceEdit,
  reasonsFor,
} from "../../desk/plan/review.ts";
import { changeSettings } from "../../desk/records/settings.ts";
import { nextWorkingDay, parseDay } from "../../domain/calendar.ts";
import { InputError } from "../../domain/errors.ts";
import type { IsoDate } from "../../domain/time.ts";
import { dayName } from "../../domain/wording.ts";
import type { Exchange } from "../exchange.ts";
import { editForm, editView, goalForm, rejectForm } from "../views/edit.ts";
import { channelLink, md } from "../views/markup.ts";
import { detailsView, whyView } from "../views/reasons.ts";
import { note } from "../views/screen.ts";
import type { Command, Handlers } from "./handler.ts";

async function plan(exchange: Exchange, date: IsoDate): Promise<void> {
  const { desk, actor, workspace } = exchange;
  requireManager(actor);
  requirePlannable(desk, date);
  const news = `I am planning ${dayName(date)}.`;
  await exchange.say(
    note(
      news,
      md`${news} The proposal will appear in ${channelLink(workspace.environment.channel)} in a moment.`,
    ),
  );
  await planOnRequest(desk, actor, date);
}

export const planCommand: Command = (exchange, day) => {
  const { settings, now } = exchange.desk;
  return plan(exchange, day ? parseDay(day, settings, now()) : nextWorkingDay(settings, now()));
};

function showEdit(exchange: Exchange, title: string, work: () => Promise<Edit>): Promise<void> {
  return exchange.showAfter(title, "Working out the figures…", async () =>
    editView(await work(), people(exchange.desk)),
  );
}

export const proposalHandlers = {
  plan: (exchange, { date }) => plan(exchange, date),

  approve: ({ desk, actor }, { id, choice }) => approve(desk, actor, id, choice),

  "reject-form": (exchange, { id }) =>
    exchange.show(rejectForm(undecided(exchange.desk, exchange.actor, id))),

  reject({ desk, actor, answers }, { id }) {
    undecided(desk, actor, id);
    const why = answers.one("why");
    if (!why) throw new InputError("Say why, in a few words.");
    reject(desk, actor, id, why);
  },

  why(exchange, { id, page }) {
    const { desk, actor } = exchange;
    const card = cardOf(desk, dayProposal(desk, actor, id));
    return exchange.showAfter("Why this plan", "Trying the plan without each hire…", async () =>
      whyView(card, await reasonsFor(desk, actor, id), page),
    );
  },

  details: (exchange, { id, page }) =>
    exchange.show(detailsView(cardOf(exchange.desk, dayProposal(exchange.desk, exchange.actor, id)), page)),

  "edit-form"(exchange, { id }) {
    const { proposal, removable, addable } = editChoices(exchange.desk, exchange.actor, id);
    return exchange.show(editForm(cardOf(exchange.desk, proposal), removable, addable));
  },

  edit(exchange, { id }) {
    const { desk, actor, answers } = exchange;
    const [add, remove] = [answers.many("add"), answers.many("remove")];
    undecided(desk, actor, id);
    if (add.length + remove.length === 0) throw new InputError("Choose someone to take out or to add.");
    return showEdit(exchange, "Your edit", () => priceEdit(desk, actor, id, add, remove));
  },

  "goal-form": (exchange, { id }) =>
    exchange.show(
      goalForm(undecided(exchange.desk, exchange.actor, id), exchange.desk.settings.serviceGoalPercent),
    ),

  goal(exchange, { id }) {
    const { desk, actor, answers } = exchange;
    undecided(desk, actor, id);
    const percent = parseGoal(answers.one("percent") ?? "");
    if (answers.one("keep") === "always") changeSettings(desk, actor, { serviceGoalPercent: percent });
    return showEdit(exchange, "Service goal", () => planForGoal(desk, actor, id, percent));
  },

  "approve-edit"(exchange, { draft }) {
    const { date } = approveEdit(exchange.desk, exchange.actor, draft);
    return exchange.show(
      note(`Your plan for ${dayName(date)} is approved. The agency's order is in the managers' channel.`),
    );
  },
} satisfies Partial<Handlers>;
