/** A stored record, with what an import needs in order to leave the desk's own work alone. */
export interface Entry<T> {
  record: T;
  active: boolean;
  /** Entered at the desk, so no import removes it. */
  fromDesk: boolean;
  /** The record as a file last gave it. */
  imported: T | null;
}

/** An entry in a table whose rows are numbered. A new one has no `row` yet. */
export type Numbered<T> = Entry<T> & { row?: number };

export function enteredAtDesk<T>(record: T): Entry<T> {
  return { record, active: true, fromDesk: true, imported: null };
}
