import { MANAGERS } from "../../domain/notice.ts";
import { count, listed, momentName } from "../../domain/wording.ts";
import { countsOn } from "../../store/records/feed.ts";
import { readMoment, setMoment } from "../../store/upkeep/moments.ts";
import type { Desk } from "../desk.ts";
import { alertManagers, tell } from "../notices/tell.ts";
import { feedPulse, silenceWarning } from "../records/feed-pulse.ts";
import { dateOf } from "./dates.ts";

/** Records, as the bot starts, whether it listens. A restart does not begin the silence again. */
export function noteFeedOn({ db, now }: Desk, isOn: boolean): void {
  if (isOn !== (readMoment(db, "feed-on-since") !== null))
    setMoment(db, "feed-on-since", isOn ? now() : null);
}

/** Tells the managers once when the feed falls silent, and once when it is back. */
export function watchFeed(desk: Desk): void {
  const { db } = desk;
  const warning = silenceWarning(desk);
  const toldAt = readMoment(db, "feed-silence-told");
  const isBack = toldAt !== null && !warning && (feedPulse(desk)?.lastHeard ?? 0) >= toldAt;
  if (!isBack && !(warning && toldAt === null)) return;
  desk.transact(() => {
    setMoment(db, "feed-silence-told", isBack ? null : desk.now());
    if (warning) alertManagers(desk, warning);
    else tell(desk, MANAGERS, { kind: "note", text: "The hospital's HL7 feed is sending messages again." });
  });
}

/** The feed in a few sentences, for Home and `doctor`. Null unless it is on. */
export function feedStatus(
  desk: Desk,
): { text: string; silence: string | false; hasRefused: boolean } | null {
  const pulse = feedPulse(desk);
  if (!pulse?.isOn) return null;
  const { timezone } = desk.settings;
  const counts = countsOn(desk.db, dateOf(desk));
  const doubts = (
    [
      [counts.refused, "refused"],
      [counts["no-language"], "with no language"],
      [counts["unknown-language"], "with an unknown language"],
    ] as const
  ).flatMap(([number, what]) => (number > 0 ? `${number.toLocaleString("en-US")} ${what}` : []));
  const today = `Today it has sent ${count(counts.messages, "message")}${doubts.length > 0 ? `: ${listed(doubts)}` : ""}.`;
  return {
    text:
      pulse.lastHeard === null
        ? "The HL7 feed has not been heard from yet."
        : `The HL7 feed was last heard from at ${momentName(pulse.lastHeard, timezone)}. ${today}`,
    silence: silenceWarning(desk),
    hasRefused: counts.refused > 0,
  };
}
