import { useState } from "react";
import { Composer } from "./composer.tsx";
import { Connection, useConnection } from "./connection.ts";
import { useInbox } from "./inbox.ts";
import { Modal } from "./modal.tsx";
import { Notice } from "./notice.tsx";
import { Pane } from "./pane.tsx";
import { Sidebar } from "./sidebar.tsx";

export function Workspace() {
  const [userId, setUserId] = useState("");
  const [paneId, setPaneId] = useState<string>();
  const connection = useConnection(userId);
  const inboxOf = useInbox();
  const { snapshot, act, busy } = connection;
  if (!snapshot) return null;

  const { me, panes, modal } = snapshot;
  const pane = panes.find(({ id }) => id === paneId) ?? panes[0];
  const { messages, unreadIn } = inboxOf(snapshot, pane.id);

  function be(id: string) {
    setUserId(id);
    setPaneId(undefined);
  }

  function open(id: string) {
    setPaneId(id);
    if (id === "home") act("openHome");
  }

  return (
    <Connection value={connection}>
      <div className="workspace" aria-busy={busy}>
        <Sidebar userId={userId} onBe={be} pane={pane} onOpen={open} unreadIn={unreadIn} />
        <main>
          <h2>{pane.title}</h2>
          <Pane key={me.id + pane.id} pane={pane} messages={messages} />
          {modal ? <Modal key={modal.id} view={modal} /> : <Notice />}
          <Composer key={me.id} channel={pane.channel} />
        </main>
      </div>
    </Connection>
  );
}
