import { useEffect, useId, useRef } from "react";

export function Dialog({ title, onClose, children }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current!.showModal(), []);

  // Escape asks; whoever shows the dialog decides when it goes.
  function onCancel(event) {
    event.preventDefault();
    event.stopPropagation();
    onClose();
  }

  return (
    <dialog ref={dialog} aria-labelledby={titleId} onCancel={onCancel}>
      <h2 id={titleId}>{title}</h2>
      {children}
    </dialog>
  );
}
