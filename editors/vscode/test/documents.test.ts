import assert from "node:assert/strict";
import { test } from "node:test";

import { needsServer } from "../src/documents";
import { BLOCKS, SPANS, UNRELATED } from "./samples";

function needs(path: string, languageId: string, text: string, scheme = "file"): boolean {
  return needsServer({ uri: { scheme, path }, languageId, getText: () => text });
}

test("Markdown needs the server if it has a block or a span", () => {
  for (const text of [...BLOCKS, ...SPANS, "a\r\n```lg\r\n"]) assert.ok(needs("/a.md", "markdown", text), text);
  for (const text of UNRELATED) assert.ok(!needs("/a.md", "markdown", text), text);
  assert.ok(needs("/a.qmd", "quarto", "```{.lg}"));
  assert.ok(needs("/a.Rmd", "rmd", "```lg"));
});

test("LaTeX needs the server if it uses the package", () => {
  const uses = ["\\begin{lg}", "\\begin{lgcheck}", "\\lgspan{s}", "\\usepackage[thesis]{lgbook}", "\\usepackage{a,\n lgbook, b}"];
  for (const text of uses) assert.ok(needs("/a.tex", "latex", text), text);
  for (const text of ["$\\lg x$", "\\begin{lgrind}", "\\lgspanish", "\\usepackage{algbook}", "lgbook"]) {
    assert.ok(!needs("/a.tex", "latex", text), text);
  }
});

test("an .lg file needs the server, and a file that the server cannot read does not", () => {
  assert.ok(needs("/a.lg", "lg", ""));
  assert.ok(!needs("/a.lg", "lg", "", "git"));
  assert.ok(!needs("/a.lg", "plaintext", ""));
  assert.ok(!needs("/lgbook.sty", "tex", "\\lgspan"));
});

test("a long line of one sign is no lg", () => {
  for (const piece of ["`", "~", " ", "{", '"', "- "]) {
    for (const head of ["", "```", "```{"]) assert.ok(!needs("/a.md", "markdown", head + piece.repeat(100_000)));
  }
});
