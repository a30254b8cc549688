import { useRef } from "react";

/** Sorts a person's messages into panes, and remembers which of them they have had before their eyes. */
export function useInbox() {
  const paneOf = useRef(new Map<string, string>()).current;
  const read = useRef(new Set<string>()).current;

  return ({ me, panes, messages }, current: string) => {
    for (const { ts, channel, visibleTo } of messages) {
      // A private reply appears wherever the person is when it comes, and stays there.
      if (!paneOf.has(ts))
        paneOf.set(ts, visibleTo ? current : panes.find((pane) => pane.channel === channel).id);
      if (paneOf.get(ts) === current) read.add(me.id + ts);
    }
    const messagesIn = (pane: string) => messages.filter(({ ts }) => paneOf.get(ts) === pane);
    return {
      messages: messagesIn(current),
      unreadIn: (pane: string) => messagesIn(pane).filter(({ ts }) => !read.has(me.id + ts)).length,
    };
  };
}
