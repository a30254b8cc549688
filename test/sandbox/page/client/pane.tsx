import { useEffect, useRef } from "react";
import { Blocks } from "./blocks.tsx";
import { useSandbox } from "./connection.ts";
import { useDraft } from "./draft.ts";
import { Text } from "./drawn.tsx";

const Surface = ({ surface }) => <Blocks blocks={surface.blocks} draft={useDraft(surface)} />;

function Post({ message }) {
  const { bot, clock } = useSandbox().snapshot;
  const format = { weekday: "short", hour: "numeric", minute: "2-digit", timeZone: clock.zone } as const;
  return (
    <article className={message.visibleTo ? "ephemeral" : ""}>
      <div className="avatar" aria-hidden>
        💬
      </div>
      <div>
        <header>
          <strong>{bot.name}</strong>
          <span className="tag">App</span>
          <small>{new Date(message.ts * 1000).toLocaleString(undefined, format)}</small>
          {message.visibleTo && <small className="private">Only visible to you</small>}
        </header>
        {message.blocks.length > 0 ? (
          <Surface key={message.edited?.ts} surface={message} />
        ) : (
          <Text text={{ type: "mrkdwn", text: message.text }} />
        )}
        {message.files?.map(({ id, name, title }) => (
          <a key={id} className="file" href={`/files/${id}`} download={name}>
            <strong>{title}</strong>
            <small>Download {name}</small>
          </a>
        ))}
      </div>
    </article>
  );
}

export function Pane({ pane, messages }) {
  const { home } = useSandbox().snapshot;
  const scroller = useRef<HTMLDivElement>(null);
  const newest = messages.at(-1)?.ts;
  const view = pane.id === "home" && home;

  // To the top of the newest message, which may be taller than the screen.
  useEffect(() => {
    if (newest) scroller.current!.lastElementChild!.scrollIntoView({ block: "start" });
  }, [newest]);

  return (
    <div className="pane" ref={scroller}>
      {view && (
        <div className="home">
          <Surface surface={view} />
        </div>
      )}
      {!view && !newest && <p className="empty">Nothing here yet. Try a command, or move the clock.</p>}
      {messages.map((message) => (
        <Post key={message.ts} message={message} />
      ))}
    </div>
  );
}
