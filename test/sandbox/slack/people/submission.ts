import { Refusal } from "../refusal.ts";
import type { View } from "../views.ts";
import type { Workspace } from "../workspace.ts";
import { inputsOf } from "./form.ts";

/** Does to the modal what the bot's acknowledgment of its submission asks. */
export function settleSubmission({ views, blockKit }: Workspace, userId: string, view: View, ack) {
  switch (ack?.response_action) {
    case undefined:
      if (ack) throw new Refusal("invalid_response", "a submission's ack is empty or has a response_action");
      return views.close(view.id);
    case "clear":
      return views.clear(userId);
    case "update":
      return views.update(view.id, blockKit.view("modal", ack.view));
    case "push":
      return views.push(userId, blockKit.view("modal", ack.view));
    case "errors":
      return views.amend(view.id, { errors: checkedErrors(view, ack.errors) });
    default:
      throw new Refusal("invalid_response", `there is no response_action ${ack.response_action}`);
  }
}

/** Slack can show an error only under an input; any other leaves the person with a modal that will not close. */
function checkedErrors(view: View, errors = {}) {
  const inputs = inputsOf(view).map((block) => block.block_id);
  const entries = Object.entries(errors);
  const showable = ([id, text]) => inputs.includes(id) && typeof text === "string" && text !== "";
  if (entries.length > 0 && entries.every(showable)) return errors;
  throw new Refusal(
    "invalid_response",
    `errors must be texts under ${inputs.join(", ")}: ${JSON.stringify(errors)}`,
  );
}
