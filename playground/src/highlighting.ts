// Colours for `lg` blocks in Markdown. They follow the shape of a line, and need no list of keywords.

import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface State {
  /** That of the open block. */
  fence: string | null;
  isLg: boolean;
}

const FENCE = /^\s*(`{3,}|~{3,})\s*(\{?\.?lg\b)?/i;
const NAME = /^\p{L}[\p{L}\p{N}_'′-]*/u;

function inLg(stream: StringStream): string | null {
  const before = stream.string.slice(0, stream.pos);
  if (stream.eatSpace()) return null;
  if (stream.match(/^--.*/)) return "comment";
  if (stream.match(/^"[^"]*"?/)) return "string";
  if (/\sby\s+$/.test(before) && stream.match(/^\S+/)) return "labelName";
  if (before.trim() === "" && stream.match(/^(no +)?(proofs|readings?|overgenerated)\b/)) return "keyword";
  if (stream.match(NAME)) return before === "" || stream.current() === "by" ? "keyword" : null;
  if (stream.match(/^\d+/)) return "number";
  stream.next();
  return null;
}

function token(stream: StringStream, state: State): string | null {
  const [, fence, lg] = (stream.sol() ? FENCE.exec(stream.string) : null) ?? [];
  if (fence !== undefined && fence.startsWith(state.fence ?? "")) {
    [state.fence, state.isLg] = state.fence === null ? [fence, lg !== undefined] : [null, false];
    stream.skipToEnd();
    return "meta";
  }
  if (state.isLg) return inLg(stream);
  stream.skipToEnd();
  return state.fence === null && /^#+ /.test(stream.string) ? "heading" : null;
}

export const highlighting: Extension = [
  StreamLanguage.define<State>({ startState: () => ({ fence: null, isLg: false }), token }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "lg-keyword" },
      { tag: tags.labelName, class: "lg-rule-name" },
      { tag: tags.string, class: "lg-phrase" },
      { tag: tags.number, class: "lg-number" },
      { tag: tags.comment, class: "lg-comment" },
      { tag: tags.meta, class: "play-fence" },
      { tag: tags.heading, class: "play-heading" },
    ]),
  ),
];
