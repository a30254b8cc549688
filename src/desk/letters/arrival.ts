import type { OwnWords } from "../../domain/parse/quoted.ts";
import type { Instant } from "../../domain/time.ts";

/** A mail from the desk's mailbox, as far as the desk needs to know it. */
export interface Arrival {
  /** The same for every copy of one mail. */
  hash: string;
  /** In lowercase. Null unless it has exactly one sender. */
  from: string | null;
  /** The hospital's own server has found that it really comes from that domain. */
  isVerified: boolean;
  writtenAt: Instant | null;
  /** The order codes and Message-ID tokens that it carries, in groups, the most telling first. */
  marks: string[][];
  body:
    | { kind: "written" | "automatic"; words: OwnWords }
    | { kind: "bounce"; isFinal: boolean; status: string | null }
    | { kind: "oversized" | "unreadable" };
}
