import { createContext, useCallback, useContext, useEffect, useRef, useState } from "react";

const GONE = "The sandbox has stopped. Start it again, then reload this page.";

/** Keeps one person's snapshot fresh, and sends what they do. */
export function useConnection(userId: string) {
  const [snapshot, setSnapshot] = useState<any>();
  const [problem, setProblem] = useState<string>();
  const [pending, setPending] = useState(0);
  const requests = useRef({ sent: 0, shown: 0 });

  const refresh = useCallback(async () => {
    const turn = ++requests.current.sent;
    const fresh = await (await fetch(`/snapshot?as=${encodeURIComponent(userId)}`)).json();
    // Answers can overtake one another.
    if (turn < requests.current.shown) return;
    requests.current.shown = turn;
    setSnapshot({ ...fresh, askedFor: userId });
  }, [userId]);

  useEffect(() => {
    const changes = new EventSource("/changes");
    changes.onmessage = refresh;
    changes.onopen = () => setProblem(undefined);
    changes.onerror = () => setProblem(GONE);
    return () => changes.close();
  }, [refresh]);

  async function act(name: string, details = {}) {
    setPending((count) => count + 1);
    const body = JSON.stringify({ as: snapshot.me.id, act: name, ...details });
    const outcome = await fetch("/act", { method: "POST", body })
      .then((response) => refresh().then(() => response.json()))
      .catch(() => ({ problem: GONE }));
    setProblem(outcome.problem);
    setPending((count) => count - 1);
    return outcome;
  }

  const busy = pending > 0 || snapshot?.askedFor !== userId;
  return { snapshot, act, busy, problem, dismiss: () => setProblem(undefined) };
}

export const Connection = createContext<ReturnType<typeof useConnection>>(undefined!);

export const useSandbox = () => useContext(Connection);
