/**
 * Whether the topmost Authentication-Results says `dmarc=pass` for the sender's domain. The hospital's own server adds
 * that one, and any below it may have come with the mail.
 */
export function passesDmarc(topmost: string | undefined, domain: string): boolean {
  const verdicts = bare(topmost ?? "")
    .toLowerCase()
    .split(";")
    .filter((result) => /^\s*dmarc\s*=/.test(result));
  return (
    verdicts.length > 0 &&
    verdicts.every(
      (result) =>
        /^\s*dmarc\s*=\s*pass(?:\s|$)/.test(result) &&
        (/\sheader\.from\s*=\s*(?:\S*@)?(\S*)/.exec(result)?.[1] ?? domain) === domain,
    )
  );
}

/** Without comments and quoted text, where a sender can plant words. A quoted domain is kept. */
function bare(header: string): string {
  let [text, depth] = ["", 0];
  for (const [piece] of header.matchAll(/\\.|"(?:[^"\\]|\\.)*"|./gs)) {
    if (piece === "(") depth++;
    else if (piece === ")") depth = Math.max(0, depth - 1);
    else if (depth === 0) text += piece.length === 1 ? piece : (/^"([\w.@-]+)"$/.exec(piece)?.[1] ?? "_");
  }
  return text;
}
