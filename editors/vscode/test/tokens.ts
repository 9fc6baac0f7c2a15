// Runs the built grammars as VS Code does, injected where package.json says.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";

import { EXTENSION } from "../scripts/paths";
import { manifest } from "./manifest";

const { grammars } = manifest.contributes;

const paths = new Map([
  ["text.html.markdown", "node_modules/tm-grammars/grammars/markdown.json"],
  ["text.tex.latex", "node_modules/tm-grammars/grammars/latex.json"],
  ["text.tex", "node_modules/tm-grammars/grammars/tex.json"],
  ...grammars.map(({ scopeName, path }) => [scopeName, path] as const),
]);

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner,
    createOnigString,
  })),
  loadGrammar: (scope) => {
    const path = paths.get(scope);
    return Promise.resolve(path ? parseRawGrammar(readFileSync(join(EXTENSION, path), "utf8"), path) : null);
  },
  getInjections: (scope) => grammars.filter((own) => own.injectTo?.includes(scope)).map((own) => own.scopeName),
});

/** The pieces of `text` that have the scope `wanted`, without the space around them. */
export async function pieces(language: string, text: string, wanted: RegExp): Promise<string[]> {
  const grammar = await registry.loadGrammar(language);
  assert.ok(grammar);
  const found: string[] = [];
  let state = INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { scopes, startIndex, endIndex } of tokens) {
      if (scopes.some((scope) => wanted.test(scope))) found.push(line.slice(startIndex, endIndex).trim());
    }
  }
  return found.filter(Boolean);
}

export const KEYWORD = /^keyword\.control\.lg$/;
export const TURNSTILE = /^keyword\.other\.turnstile\.lg$/;
export const COMMENT = /^comment\..*\.lg$/;
export const PHRASE = /^string\..*\.lg$/;
