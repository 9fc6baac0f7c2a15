import type { Text } from "@codemirror/state";

import type { Position, Range } from "./protocol";

export function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

function offsetOf(text: Text, { line, character }: Position): number {
  const own = text.line(Math.min(line + 1, text.lines));
  return Math.min(own.from + character, own.to);
}

export function offsetsOf(text: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}
