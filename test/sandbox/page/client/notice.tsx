import { useSandbox } from "./connection.ts";

/** Why the visitor's last act came to nothing. */
export function Notice() {
  const { problem, dismiss } = useSandbox();
  if (!problem) return null;
  return (
    <div className="notice" role="alert">
      <p>{problem}</p>
      <button type="button" className="button" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
}
