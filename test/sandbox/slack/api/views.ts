import { emptyValuesOn } from "../people/entries.ts";
import { Refusal } from "../refusal.ts";
import type { Workspace } from "../workspace.ts";

export function viewMethods({ views, blockKit, grants, conversations, traits }: Workspace) {
  const fromTrigger = (show: "open" | "push") => ({
    run(args) {
      const content = blockKit.view("modal", args.view);
      return { view: views[show](grants.spendTrigger(args.trigger_id), content) };
    },
  });

  return {
    "views.open": fromTrigger("open"),
    "views.push": fromTrigger("push"),

    "views.update": {
      run({ view_id, external_id, view, hash }) {
        const shown = views.find((other) =>
          external_id ? other.external_id === external_id : other.id === view_id,
        );
        if (!shown) throw new Refusal("not_found", `view ${external_id ?? view_id} is not open`);
        const updated = views.update(shown.id, blockKit.view(shown.type, view), hash);
        if (traits.losesPrefills) views.amend(shown.id, { state: { values: emptyValuesOn(updated) } });
        return { view: updated };
      },
    },

    "views.publish": {
      run: ({ user_id, view, hash }) => ({
        view: views.publish(conversations.user(user_id).id, blockKit.view("home", view), hash),
      }),
    },
  };
}
