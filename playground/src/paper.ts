/** What the playground holds. */
export interface Paper {
  text: string;
  /** In an exercise: the text that was set, up to the end of its sequent. */
  posed: string | null;
}

/** What an exercise starts as. */
export function exercise(posed: string): Paper {
  const fence = [...posed.matchAll(/^`{3,}/gm)].at(-1)?.[0] ?? "```";
  return { text: `${posed}   by ?\n${fence}\n`, posed };
}
