/** Joins languages that someone speaks together, and returns the leader of each one's set, if it has a set. */
export function linkLanguages<Language>(
  languages: Iterable<Language>,
  speakers: readonly { languages: readonly Language[] }[],
): (spoken: readonly Language[]) => Language | undefined {
  const parents = new Map([...languages].map((language) => [language, language]));
  const leaderOf = (language: Language): Language => {
    const parent = parents.get(language)!;
    return parent === language ? language : leaderOf(parent);
  };
  const leadersOf = (spoken: readonly Language[]): Language[] =>
    spoken.filter((language) => parents.has(language)).map(leaderOf);
  for (const speaker of speakers) {
    const leaders = leadersOf(speaker.languages);
    for (const leader of leaders) parents.set(leader, leaders[0]!);
  }
  return (spoken) => leadersOf(spoken)[0];
}
