import { Control } from "./control.tsx";
import { Drawn, Table, Text } from "./drawn.tsx";

/** The page loads nothing from the network, so a picture is only named. */
const Picture = ({ block }) => <small>[Image: {block.alt_text}]</small>;

const texts = (elements) =>
  elements.map((element, place) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a field has no identity but its place
    <div key={place}>{element.type === "image" ? <Picture block={element} /> : <Text text={element} />}</div>
  ));

function Section({ block, draft }) {
  const { text, fields, accessory } = block;
  return (
    <>
      <div>
        {text && <Text text={text} />}
        {fields && <div className="fields">{texts(fields)}</div>}
      </div>
      {accessory?.type === "image" && <Picture block={accessory} />}
      {accessory && accessory.type !== "image" && <Control block={block} control={accessory} draft={draft} />}
    </>
  );
}

function Input({ block, draft, error }) {
  return (
    <>
      <div className="label">
        {block.label.text} {block.optional && <small>(optional)</small>}
      </div>
      <Control block={block} control={block.element} draft={draft} />
      {block.hint && <small>{block.hint.text}</small>}
      {error && <div role="alert">{error}</div>}
    </>
  );
}

const KINDS = {
  header: ({ block }) => <Text text={block.text} />,
  section: Section,
  context: ({ block }) => texts(block.elements),
  actions: ({ block, draft }) =>
    block.elements.map((control) => (
      <Control key={control.action_id} block={block} control={control} draft={draft} />
    )),
  input: Input,
  image: Picture,
  table: Table,
  data_table: Table,
};

export function Blocks({ blocks, draft, errors = {} }) {
  return blocks.map((block) => {
    const Kind = KINDS[block.type] ?? Drawn;
    return (
      <div key={block.block_id} className={`block ${block.type}-block`}>
        <Kind block={block} draft={draft} error={errors[block.block_id]} />
      </div>
    );
  });
}
