// A block or an exercise of a page of the site, as a paper of its own.

import { type Paper, exercise } from "./paper";

/** What `render/html/openings.rs` writes. */
interface Page {
  head: string;
  statements: string[];
  extracts: { before: [number, number][]; flags: string[]; text: string; isExercise: boolean }[];
}

/** `number` counts from 1. */
export async function extract(page: string, number: number): Promise<Paper> {
  const parts = page.split("/");
  if (parts.some((part) => ["", ".", ".."].includes(part))) throw new Error("that is no page of this site");
  const response = await fetch(`pages/${parts.map(encodeURIComponent).join("/")}.json`);
  const { head, statements, extracts } = (response.ok ? await response.json() : { extracts: [] }) as Page;
  const own = extracts[number - 1];
  if (!own) throw new Error("this site has no such block");

  const grammar = own.before.flatMap(([start, end]) => statements.slice(start, end)).join("\n");
  const longest = Math.max(2, ...(`${grammar}\n${own.text}`.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  const start = head + (grammar === "" ? "" : `${fence}lg hidden\n${grammar}\n${fence}\n\n`);
  if (own.isExercise) return exercise(`${start}${fence}lg\nderivation exercise\n  ${own.text}`);
  return { text: `${start}${fence}${["lg", ...own.flags].join(" ")}\n${own.text}\n${fence}\n`, posed: null };
}
