import { readSettingsForm } from "../../desk/records/setting-fields.ts";
import { changeSettings, viewSettings } from "../../desk/records/settings.ts";
import { confirmPayTerms } from "../../desk/upkeep/setup.ts";
import type { Exchange } from "../exchange.ts";
import { withAbove } from "../views/screen.ts";
import { GROUPS } from "../views/setting-groups.ts";
import { settingsForm, settingsView } from "../views/settings.ts";
import type { Handlers } from "./handler.ts";

export function settingsCommand(exchange: Exchange): Promise<void> {
  return exchange.show(settingsView(viewSettings(exchange.desk, exchange.actor)));
}

export const settingsHandlers = {
  "settings-list": settingsCommand,
  "confirm-pay": ({ desk, actor }) => confirmPayTerms(desk, actor),
  "choose-goal"({ desk, actor }, { goal }) {
    changeSettings(desk, actor, { planFor: goal });
  },

  "settings-form": (exchange, { group }) =>
    exchange.show(settingsForm(viewSettings(exchange.desk, exchange.actor), group)),

  settings(exchange, { group }) {
    const { desk, actor, answers } = exchange;
    const { lines, warnings } = changeSettings(
      desk,
      actor,
      readSettingsForm(viewSettings(desk, actor), GROUPS[group].fields, answers.all()),
    );
    return exchange.show(
      withAbove(
        settingsView(desk.settings),
        [lines.length > 0 ? "Saved." : "Nothing has changed.", ...warnings].join("\n"),
      ),
    );
  },
} satisfies Partial<Handlers>;
