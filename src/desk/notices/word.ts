import type { Notice } from "../../domain/notice.ts";
import { reviseNotice } from "../../store/notices/outbox.ts";
import type { Told } from "../../store/notices/promises.ts";
import { deleteTold, saveTold, toldAbout } from "../../store/notices/promises.ts";
import type { Desk } from "../desk.ts";
import { retire, tell } from "./tell.ts";

/** What is true now of one subject, for the one person who follows it. */
export interface Word extends Omit<Told, "at"> {
  /** The message to send, given what they were last told. With none, an edit is enough, which makes no sound. */
  news(told: string | undefined): Notice | null;
  /** What an earlier message shrinks to, once a newer one has taken its place. */
  outdated: string;
  /** For whoever followed the subject before, if it has passed to someone else. */
  farewell?: string;
  isEmergency?: boolean;
}

/** Compares what is true with what was told, and sends a new message, edits the last one, or does nothing. */
export function keepTold(desk: Desk, word: Word): void {
  const { db } = desk;
  const { subject, recipient, gist } = word;
  const last = toldAbout(db, subject);
  const told = last?.recipient === recipient ? last.gist : undefined;
  if (told === gist) return;
  if (last && told === undefined) forget(desk, subject, word);
  const notice = word.news(told);
  if (notice) {
    retire(desk, subject, word.outdated);
    tell(desk, recipient, notice, subject, word.isEmergency);
  } else reviseNotice(db, subject);
  saveTold(db, { ...word, at: desk.now() });
}

/** Ends a subject for whoever followed it. */
export function forget(
  desk: Desk,
  subject: string,
  { outdated, farewell }: Pick<Word, "outdated" | "farewell">,
): void {
  const last = toldAbout(desk.db, subject);
  if (!last) return;
  retire(desk, subject, outdated);
  if (farewell) tell(desk, last.recipient, { kind: "note", text: farewell });
  deleteTold(desk.db, subject);
}
