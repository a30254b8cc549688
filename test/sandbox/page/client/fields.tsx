import { useId } from "react";
import { optionsOf } from "../../slack/block-kit/parts.ts";
import { useSandbox } from "./connection.ts";

// The library's inputs are pictures of inputs. These are native controls, which work with a keyboard and a reader.
// Each takes the Block Kit element, its label, its value in Slack's own shape, and a function to change that.

const INPUT_TYPES = {
  number_input: "number",
  email_text_input: "email",
  datepicker: "date",
  timepicker: "time",
};

function Typed({ control, label, value, onChange }) {
  const props = {
    className: "field",
    "aria-label": label,
    placeholder: control.placeholder?.text,
    value: value ?? "",
    onChange: (event) => onChange(event.target.value),
  };
  return control.multiline ? (
    <textarea rows={3} {...props} />
  ) : (
    <input type={INPUT_TYPES[control.type] ?? "text"} {...props} />
  );
}

function Menu({ control, label, value, onChange }) {
  const items = (options) =>
    options.map((option) => (
      <option key={option.value} value={option.value}>
        {option.text.text}
      </option>
    ));
  const choose = ({ target }) =>
    onChange(optionsOf(control).find((option) => option.value === target.value) ?? null);
  return (
    <select className="field" aria-label={label} value={value?.value ?? ""} onChange={choose}>
      <option value="">{control.placeholder?.text ?? "Choose one"}</option>
      {control.option_groups?.map((group) => (
        <optgroup key={group.label.text} label={group.label.text}>
          {items(group.options)}
        </optgroup>
      )) ?? items(control.options)}
    </select>
  );
}

function UserMenu({ control, label, value, onChange }) {
  const options = useSandbox().snapshot.users.map(({ id, name }) => ({ value: id, text: { text: name } }));
  const choose = (option) => onChange(option?.value ?? null);
  return <Menu control={{ ...control, options }} label={label} value={{ value }} onChange={choose} />;
}

function Choices({ control, label, value, onChange }) {
  const name = useId();
  const isRadio = control.type === "radio_buttons";
  const chosen = new Set([value ?? []].flat().map((option) => option.value));
  const toggled = (option) =>
    optionsOf(control).filter((other) => chosen.has(other.value) !== (other === option));
  return (
    <fieldset className={`field choices ${control.type}`} aria-label={label}>
      {optionsOf(control).map((option) => (
        <label key={option.value}>
          <input
            type={isRadio ? "radio" : "checkbox"}
            name={name}
            aria-label={option.text.text}
            checked={chosen.has(option.value)}
            onChange={() => onChange(isRadio ? option : toggled(option))}
          />
          <span>
            {option.text.text} <small>{option.description?.text}</small>
          </span>
        </label>
      ))}
    </fieldset>
  );
}

const encoded = (file: File) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, base64: String(reader.result).split(",")[1] ?? "" });
    reader.readAsDataURL(file);
  });

function Files({ control, label, value, onChange }) {
  const { samples } = useSandbox().snapshot;
  return (
    <div className="files">
      <input
        className="field"
        type="file"
        aria-label={label}
        accept={control.filetypes?.map((type) => `.${type}`).join()}
        multiple={control.max_files !== 1}
        onChange={async ({ target }) => onChange(await Promise.all([...target.files!].map(encoded)))}
      />
      {samples.length > 0 && (
        <div className="chips">
          <small>Or use a sample:</small>
          {samples.map((name) => (
            <button key={name} type="button" onClick={() => onChange([{ name }])}>
              {name}
            </button>
          ))}
        </div>
      )}
      {value.length > 0 && <strong>Attached: {value.map(({ name }) => name).join(", ")}</strong>}
    </div>
  );
}

const FIELDS = {
  static_select: Menu,
  users_select: UserMenu,
  multi_static_select: Choices,
  checkboxes: Choices,
  radio_buttons: Choices,
  file_input: Files,
};

export function Field(props) {
  const Kind = FIELDS[props.control.type] ?? Typed;
  return <Kind {...props} />;
}
