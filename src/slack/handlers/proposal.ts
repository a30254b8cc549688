import { requireManager } from "../../desk/actor.ts";
import { requirePlannable } from "../../desk/day/plannable.ts";
import { cardOf } from "../../desk/plan/cards.ts";
import { approve, reject, undecided } from "../../desk/plan/decide.ts";
import type { Edit } from "../../desk/plan/edit.ts";
import { approveEdit, editChoices, planForGoal, prepareEdit } from "../../desk/plan/edit.ts";
import { parseGoal } from "../../desk/plan/goal.ts";
import { planOnRequest } from "../../desk/plan/propose.ts";
import { dayProposal, reasonsFor } from "../../desk/plan/review.ts";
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
    editView(await work(), exchange.desk.settings.timezone),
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
    return exchange.showAfter("Why this plan", "Trying the plan without each booking…", async () =>
      whyView(card, await reasonsFor(desk, actor, id), page),
    );
  },

  details: (exchange, { id, page }) =>
    exchange.show(detailsView(cardOf(exchange.desk, dayProposal(exchange.desk, exchange.actor, id)), page)),

  "edit-form": (exchange, { id, draft }) =>
    exchange.show(editForm(editChoices(exchange.desk, exchange.actor, id, draft))),
  edit(exchange, { id, draft }) {
    const { desk, actor, answers } = exchange;
    undecided(desk, actor, id);
    const pair = (chosen: string, typed: string): { chosen: string; hours: string } | undefined => {
      const [one, hours] = [answers.one(chosen), answers.one(typed)];
      if (one && hours) return { chosen: one, hours };
      if (!one && !hours) return undefined;
      throw new InputError("That cannot be used.", [
        {
          column: one ? typed : chosen,
          message: one
            ? "Give the hours too, such as 09:00-11:00."
            : "Choose one for those hours, or clear the hours.",
        },
      ]);
    };
    const [add, remove, move, wish] = [
      answers.many("add"),
      answers.many("remove"),
      pair("move", "moved hours"),
      pair("who", "hours"),
    ];
    if (add.length + remove.length === 0 && !move && !wish)
      throw new InputError("Choose something to drop, move or add.");
    const changes = {
      add,
      remove,
      move: move && { id: move.chosen, hours: move.hours, site: answers.one("moved site") },
      book: wish && { who: wish.chosen, hours: wish.hours, site: answers.one("site") },
    };
    return showEdit(exchange, "Your edit", prepareEdit(desk, actor, id, changes, draft));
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
      note(`Your plan for ${dayName(date)} is approved. The orders are in the managers' channel.`),
    );
  },
} satisfies Partial<Handlers>;
