// Which documents the server is for.

import { extname } from "node:path";

export const LANGUAGES: readonly string[] = ["markdown", "quarto", "rmd", "latex", "tex", "lg"];

/** The part of `vscode.TextDocument` that is read here. */
export interface Document {
  readonly uri: { readonly scheme: string; readonly path: string };
  readonly languageId: string;
  getText(): string;
}

/** The start of an info string that asks for `lg`. The Markdown grammar uses it too. */
export const LG_INFO = String.raw`[ \t{.]*lg(?![a-z0-9])|[^{\n\x60]*\{(?:(?:[^"\n]|"[^"\n]*")*?[ \t,])?\.lg(?![\w-])`;

const IN_MARKDOWN: readonly RegExp[] = [
  new RegExp(String.raw`^[ \t>*+:.)\d-]*(?:\x60{3,}|~{3,}(?!~))(?:${LG_INFO})`, "im"),
  /` ?lg: *[^`\s]/i,
];

const IN_LATEX: readonly RegExp[] = [
  /\\begin\s*\{lg(?:check)?\}|\\lgspan(?![A-Za-z])/,
  /\\(?:usepackage|RequirePackage)\s*(?:\[[^\]]*\]\s*)?\{(?:[^{}]*[\s,])?lgbook[\s,}]/,
];

/** It goes by the extension, as the server does. */
export function needsServer(document: Document): boolean {
  if (document.uri.scheme !== "file" || !LANGUAGES.includes(document.languageId)) return false;
  switch (extname(document.uri.path).toLowerCase()) {
    case ".lg":
      return true;
    case ".md":
    case ".markdown":
    case ".qmd":
    case ".rmd":
      return matchesAny(IN_MARKDOWN, document.getText());
    case ".tex":
      return matchesAny(IN_LATEX, document.getText());
    default:
      return false;
  }
}

function matchesAny(patterns: readonly RegExp[], text: string): boolean {
  return patterns.some((pattern) => pattern.test(text));
}
