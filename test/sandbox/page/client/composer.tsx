import { useRef, useState } from "react";
import { useSandbox } from "./connection.ts";

/** The manifest's usage hints as whole commands. A hint in brackets is optional, so the bare command will do. */
const examplesOf = (commands) =>
  commands.flatMap(({ command, usage_hint = "" }) =>
    usage_hint.startsWith("[")
      ? [command]
      : usage_hint.split("|").map((words) => `${command} ${words.trim()}`),
  );

export function Composer({ channel }) {
  const { snapshot, act } = useSandbox();
  const [text, setText] = useState("");
  const box = useRef<HTMLInputElement>(null);

  async function send(event) {
    event.preventDefault();
    const { problem } = await act("command", { text, channel });
    if (!problem) setText((current) => (current === text ? "" : current));
  }

  function suggest(example: string) {
    setText(example);
    box.current!.focus();
  }

  return (
    <form className="composer" onSubmit={send}>
      <div className="command">
        <input
          ref={box}
          aria-label="Command"
          placeholder="Type a command, or pick one below"
          autoCapitalize="none"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <button type="submit" className="button primary" aria-label="Send command" disabled={!text.trim()}>
          Send
        </button>
      </div>
      <div className="chips">
        {examplesOf(snapshot.commands).map((example) => (
          <button key={example} type="button" onClick={() => suggest(example)}>
            {example}
          </button>
        ))}
      </div>
    </form>
  );
}
