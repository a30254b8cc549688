import type { ViewStateValue } from "@slack/bolt";
import type { Attachment } from "./download.ts";

/** What was filled in on a form, by each field's id. */
export class Answers {
  constructor(private readonly values: Record<string, Record<string, ViewStateValue>> = {}) {}

  get ids(): string[] {
    return Object.keys(this.values);
  }

  /** Null where the field was left empty. */
  one(id: string): string | null {
    const entry = this.entry(id);
    return (
      (
        entry?.value ??
        entry?.selected_option?.value ??
        entry?.selected_date ??
        entry?.selected_user
      )?.trim() || null
    );
  }

  many(id: string): string[] {
    return this.entry(id)?.selected_options?.map(({ value }) => value) ?? [];
  }

  file(id: string): Attachment | undefined {
    return this.entry(id)?.files?.[0];
  }

  all(): Record<string, string | null> {
    return Object.fromEntries(this.ids.map((id) => [id, this.one(id)]));
  }

  private entry(id: string): ViewStateValue | undefined {
    return Object.values(this.values[id] ?? {})[0];
  }
}
