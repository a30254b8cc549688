import { useState } from "react";
import { useSandbox } from "./connection.ts";

const keyOf = (block, control) => `${block.block_id}/${control.action_id}`;

/** What the visitor has entered in one message or view, and the way to tell the bot of it. */
export function useDraft(surface) {
  const { act } = useSandbox();
  const [entered, setEntered] = useState({});
  const entryOf = (block, control, value) => ({
    blockId: block.block_id,
    actionId: control.action_id,
    value,
  });
  const isKeptBack = (block) => block.type === "input" && !block.dispatch_action;

  const typed = surface.blocks
    .filter((block) => isKeptBack(block) && keyOf(block, block.element) in entered)
    .map((block) => entryOf(block, block.element, entered[keyOf(block, block.element)]));

  return {
    typed,
    valueOf: (block, control) => ({ ...surface.entered, ...entered })[keyOf(block, control)],
    async change(block, control, value?) {
      setEntered((before) => ({ ...before, [keyOf(block, control)]: value }));
      if (isKeptBack(block)) return;
      await act("use", { surface: surface.id ?? surface.ts, typed, control: entryOf(block, control, value) });
      // A view remembers the choice itself, and the bot may since have redrawn it.
      if (surface.id) setEntered(({ [keyOf(block, control)]: _, ...rest }) => rest);
    },
  };
}
