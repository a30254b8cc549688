import { useState } from "react";
import { Dialog } from "./dialog.tsx";
import { Text } from "./drawn.tsx";
import { Field } from "./fields.tsx";

function Button({ control, onChange }) {
  return (
    <button type="button" className={`button ${control.style ?? ""}`} onClick={() => onChange()}>
      {control.text.text}
    </button>
  );
}

function Overflow({ control, onChange }) {
  function choose(event, option) {
    event.target.closest("details").open = false;
    onChange(option);
  }
  const reveal = ({ target }) => target.open && target.lastChild.scrollIntoView({ block: "nearest" });
  return (
    <details className="overflow" name="overflow" onToggle={reveal}>
      <summary className="button" aria-label="More options">
        •••
      </summary>
      <div>
        {control.options.map((option) => (
          <button key={option.value} type="button" onClick={(event) => choose(event, option)}>
            {option.text.text}
          </button>
        ))}
      </div>
    </details>
  );
}

function Confirmation({ confirm, onAnswer }) {
  return (
    <Dialog title={confirm.title.text} onClose={() => onAnswer(false)}>
      <div className="dialog-body">
        <Text text={confirm.text} />
      </div>
      <footer>
        <Button control={{ text: confirm.deny }} onChange={() => onAnswer(false)} />
        <Button
          control={{ text: confirm.confirm, style: confirm.style ?? "primary" }}
          onChange={() => onAnswer(true)}
        />
      </footer>
    </Dialog>
  );
}

/** A button, menu or input, which first asks for confirmation if the bot wants that. */
export function Control({ block, control, draft }) {
  const [unconfirmed, setUnconfirmed] = useState<{ value: unknown }>();
  const Kind = { button: Button, overflow: Overflow }[control.type] ?? Field;

  function onAnswer(isConfirmed: boolean) {
    if (isConfirmed) draft.change(block, control, unconfirmed!.value);
    setUnconfirmed(undefined);
  }

  return (
    <>
      <Kind
        control={control}
        label={(block.label ?? control.placeholder ?? block.text)?.text ?? control.action_id}
        value={draft.valueOf(block, control)}
        onChange={(value) =>
          control.confirm ? setUnconfirmed({ value }) : draft.change(block, control, value)
        }
      />
      {unconfirmed && <Confirmation confirm={control.confirm} onAnswer={onAnswer} />}
    </>
  );
}
