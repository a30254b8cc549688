import { useSandbox } from "./connection.ts";

function Who({ userId, onChange }) {
  const { people, me } = useSandbox().snapshot;
  const roles = [...new Set<string>(people.map(({ role }) => role))];
  return (
    <label className="who">
      <span className="caption">You are</span>
      <select value={userId || me.id} onChange={(event) => onChange(event.target.value)}>
        {roles.map((role) => (
          <optgroup key={role} label={role}>
            {people
              .filter((person) => person.role === role)
              .map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
          </optgroup>
        ))}
      </select>
      <span className="role">{me.role}</span>
    </label>
  );
}

function Clock() {
  const { snapshot, act, busy } = useSandbox();
  return (
    <section className="clock" aria-label="Clock">
      <span className="caption">The clock</span>
      <strong>{snapshot.clock.label}</strong>
      {snapshot.clock.moves.map((label, index) => (
        <button key={label} type="button" disabled={busy} onClick={() => act("moveClock", { index })}>
          {label}
        </button>
      ))}
    </section>
  );
}

export function Sidebar({ userId, onBe, pane, onOpen, unreadIn }) {
  const { bot, panes, hasInbox } = useSandbox().snapshot;
  return (
    <aside>
      <h1>
        {bot.name} <span className="tag">Sandbox, not Slack</span>
      </h1>
      <Who userId={userId} onChange={onBe} />
      <nav>
        {panes.map(({ id, title }) => (
          <button
            key={id}
            type="button"
            data-pane={id}
            aria-current={id === pane.id}
            onClick={() => onOpen(id)}
          >
            {title} {unreadIn(id) > 0 && <span className="unread">{unreadIn(id)}</span>}
          </button>
        ))}
        {hasInbox && (
          <button type="button" onClick={() => window.open("/mail", "inboxes")}>
            Agencies' inboxes ↗
          </button>
        )}
      </nav>
      <Clock />
    </aside>
  );
}
