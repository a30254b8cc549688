import { useState } from "react";
import { Blocks } from "./blocks.tsx";
import { useSandbox } from "./connection.ts";
import { Dialog } from "./dialog.tsx";
import { useDraft } from "./draft.ts";
import { Notice } from "./notice.tsx";

export function Modal({ view }) {
  const { act, busy } = useSandbox();
  const draft = useDraft(view);
  // These are found before the bot hears of the form; the bot's own come with the view.
  const [formErrors, setFormErrors] = useState();
  const close = () => act("closeModal");

  async function submit(event) {
    event.preventDefault();
    const form = event.target;
    setFormErrors((await act("submit", { typed: draft.typed })).errors);
    requestAnimationFrame(() =>
      form.querySelector("[role=alert]")?.parentElement.scrollIntoView({ block: "nearest" }),
    );
  }

  return (
    <Dialog title={view.title.text} onClose={close}>
      <form onSubmit={submit} noValidate>
        <div className="dialog-body">
          <Blocks blocks={view.blocks} draft={draft} errors={formErrors ?? view.errors} />
        </div>
        <Notice />
        <footer>
          <button type="button" className="button" onClick={close}>
            {view.close?.text ?? (view.submit ? "Cancel" : "Close")}
          </button>
          {view.submit && (
            <button type="submit" className="button primary" disabled={busy}>
              {view.submit.text}
            </button>
          )}
        </footer>
      </form>
    </Dialog>
  );
}
