// Texts that the address does not hold, kept for as long as the tab is open.

import type { Paper } from "./paper";

const LATEST = "lgbook latest";

interface Latest extends Paper {
  fragment: string;
}

function store(key: string, value: string | null): void {
  try {
    if (value === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, value);
  } catch {
    // Storage may be full or forbidden. The address still gets the text.
  }
}

function stored(key: string): string | null {
  try {
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

export function keepDraft(paper: Paper): void {
  store(LATEST, JSON.stringify({ ...paper, fragment: location.hash } satisfies Latest));
  if (paper.posed !== null) store(`lgbook exercise ${paper.posed}`, paper.text);
}

export function dropLatest(): void {
  store(LATEST, null);
}

/** What was typed just before a reload, too late for the address. */
export function latest(): Paper | undefined {
  const draft = JSON.parse(stored(LATEST) ?? "null") as Latest | null;
  return draft?.fragment === location.hash ? draft : undefined;
}

/** An exercise as far as it has been done. */
export function resumed({ text, posed }: Paper): Paper {
  return { text: (posed === null ? null : stored(`lgbook exercise ${posed}`)) ?? text, posed };
}
