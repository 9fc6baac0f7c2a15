import assert from "node:assert/strict";
import { test } from "node:test";

import { COMMENT, KEYWORD, PHRASE, pieces, TURNSTILE } from "./tokens";

async function check(text: string, scope: RegExp, expected: string[]): Promise<void> {
  assert.deepEqual(await pieces("text.tex.latex", text, scope), expected, text);
}

test("an environment is lg up to its end", async () => {
  for (const block of [
    "\\begin{lg}\natom s\n\\end{lg}",
    "\\begin{figure}\n  \\begin{lg}[prawitz, fold]\n  atom s\n  \\end{lg}\n\\end{figure}",
    "\\footnote{So \\begin{lg}[hidden] atom s \\end{lg}}",
    "\\begin{lg}atom s -- why \\end{lg}",
    '\\begin{lg}atom "s \\end{lg}',
    "\\begin{lg}atom s by /E\\end{lg}",
  ]) {
    const text = `\\begin{document}\n${block}\ntype a |- b\n\\end{document}`;
    assert.deepEqual((await pieces("text.tex.latex", text, KEYWORD)).filter((word) => word !== "by"), ["atom"], block);
    await check(text, TURNSTILE, []);
  }
});

test("a span is lg up to its closing brace", async () => {
  for (const span of [
    "\\lgspan{a |- b}",
    "$x = \\lgspan{a |- b}$",
    "\\section{On \\lgspan{a |- b}}",
    "\\emph{\\lgspan{{x | {y | p}} a\n  |- b}}",
    "\\lgspan{a |- b -- why}",
    "\\lgspan{a |- b\n\n",
  ]) {
    await check(`${span} c |- d`, TURNSTILE, ["|-"]);
  }
  await check('\\lgspan{"a {b} c"} -- "d"', PHRASE, ['"a {b} c"']);
  await check("\\lgspan{reading a} reading", KEYWORD, ["reading"]);
});

test("a comment of lg is one only in lg", async () => {
  await check("\\begin{lg}\n-- one\n\\end{lg}\n-- two", COMMENT, ["-- one"]);
});

test("comments, verbatim text and an author's own trees are not lg", async () => {
  for (const text of [
    "% \\begin{lg} \\lgspan{a}\natom s",
    "\\begin{verbatim}\n\\begin{lg}\natom s\n\\end{lg}\n\\end{verbatim}",
    "\\verb|\\lgspan{a}|",
    "\\begin{lgcheck}\natom s\n\\end{lgcheck} $\\lg{x}$",
  ]) {
    await check(text, /\.lg$/, []);
  }
});
