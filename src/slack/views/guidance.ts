import { action } from "../actions.ts";
import { button, buttons, lines } from "./blocks.ts";
import { md } from "./markup.ts";
import { type Screen, screen } from "./screen.ts";

/** The answer to anything typed to the bot. It is the same whatever was typed, which may name a patient. */
export function guidanceView(phoneService: string | null): Screen {
  return screen(
    "Help",
    "Nobody reads messages here. To get an interpreter, type /interpreters request. For time off, type /interpreters off.",
    lines(
      md`*Nobody reads messages here, so nothing has been done yet.*`,
      md`To get an interpreter, use the button or type \`/interpreters request somali ED\`.`,
      md`If you are an interpreter and cannot work, use the button or type \`/interpreters off today\`.`,
      phoneService && `For the phone or video service: ${phoneService}`,
    ),
    buttons(
      button("Request an interpreter", action("request-form", {}), { style: "primary" }),
      button("Report time off", action("time-off-form", {})),
    ),
  );
}
