// lg blocks and spans in LaTeX.

import type { Grammar, Rule } from "./textmate";

const raw = String.raw;

const COMMAND: Rule = { name: "support.function.be.latex" };
const ARGUMENT: Rule = { name: "variable.parameter.function.latex" };
const SPAN: Rule = { name: "meta.embedded.inline.lg", patterns: [{ include: "source.lg#span" }] };
/** TeX's arguments end with the paragraph, so an unfinished span does too. */
const SPAN_END = raw`\}|^(?=\s*$)`;

export const latex: Grammar = {
  scopeName: "lg.latex",
  injectionSelector: "L:text.tex.latex -comment -markup.raw -meta.embedded -meta.function.verb -meta.span.lg",
  patterns: [
    {
      contentName: "meta.embedded.block.lg",
      // LaTeX's own rule for environments takes the indentation, and the earlier match wins.
      begin: raw`\s*(\\begin)\s*\{(lg)\}(?:[ \t]*\[([^\]]*)\])?`,
      beginCaptures: { 1: COMMAND, 2: ARGUMENT, 3: ARGUMENT },
      end: raw`(\\end)\s*\{(lg)\}`,
      endCaptures: { 1: COMMAND, 2: ARGUMENT },
      patterns: [{ include: "source.lg" }],
    },
    {
      name: "meta.span.lg",
      begin: raw`(\\lgspan)\s*\{`,
      beginCaptures: { 1: COMMAND },
      end: SPAN_END,
      patterns: [{ include: "#argument" }],
    },
  ],
  repository: {
    argument: {
      patterns: [
        { match: raw`(?:[^{}\n]|\{[^{}\n]*\})+`, captures: { 0: SPAN } },
        { begin: raw`\{`, end: SPAN_END, patterns: [{ include: "#argument" }] },
      ],
    },
  },
};
