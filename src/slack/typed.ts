const MENTION = /<@([UW]\w+)(?:\|[^>]*)?>/;

/** The Slack user whom typed words mention, if any, and the words without that. */
export function takeMention(words: string): { user: string | undefined; rest: string } {
  return { user: MENTION.exec(words)?.[1], rest: words.replace(MENTION, "").trim() };
}
