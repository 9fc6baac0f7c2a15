// lg blocks and spans in Markdown.

import { LG_INFO } from "../src/documents";
import type { Grammar, Rule } from "./textmate";

const raw = String.raw;

const OUTSIDE_CODE = "-markup.fenced_code -markup.raw -markup.inline.raw -meta.embedded -comment";
const FENCE: Rule = { name: "punctuation.definition.markdown" };
const TICKS: Rule = { name: "punctuation.definition.raw.markdown" };

function block(mark: string, info: string): Rule {
  return {
    name: "markup.fenced_code.block.markdown",
    contentName: "meta.embedded.block.lg",
    begin: raw`(?:^|\G)[ \t]*(${mark}{3,})(?=(?i:${LG_INFO}))(${info})$`,
    beginCaptures: { 1: FENCE, 2: { name: "fenced_code.block.language.markdown" } },
    end: raw`(?:^|\G)[ \t]*(\1${mark}*)\s*$`,
    endCaptures: { 1: FENCE },
    patterns: [{ include: "source.lg" }],
  };
}

export const markdownBlock: Grammar = {
  scopeName: "lg.markdown.block",
  injectionSelector: `L:text.html ${OUTSIDE_CODE}`,
  // A line with more backticks is a code span, unless they are in a caption.
  patterns: [block("`", raw`[^\x60\n]*|.*[}"][ \t]*`), block("~", "(?!~).*")],
};

export const markdownSpan: Grammar = {
  scopeName: "lg.markdown.span",
  // Anywhere else, a span at the start of a line would keep Markdown's grammar from seeing a paragraph there.
  injectionSelector: ["meta.paragraph", "markup.heading", "markup.table"]
    .map((scope) => `L:${scope} ${OUTSIDE_CODE}`)
    .join(", "),
  patterns: [
    {
      name: "markup.inline.raw.string.markdown",
      match: raw`(?<!\x60)(\x60+) ?((?i:lg:))(?!\s*\x60)(.+?)(?<!\x60)(\1)(?!\x60)`,
      captures: {
        1: TICKS,
        2: { name: "fenced_code.block.language.markdown" },
        3: { name: "meta.embedded.inline.lg", patterns: [{ include: "source.lg#span" }] },
        4: TICKS,
      },
    },
  ],
};
