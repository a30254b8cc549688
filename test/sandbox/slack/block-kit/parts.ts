/** Every option of a menu, grouped or not. */
export const optionsOf = (element): any[] =>
  element.options ?? element.option_groups?.flatMap((group) => group.options) ?? [];

/** The buttons, menus and inputs of a block. */
export const controlsOf = (block): any[] =>
  (block.type === "actions" ? block.elements : [block.accessory ?? block.element]).filter(
    (element) => element && element.type !== "image",
  );
