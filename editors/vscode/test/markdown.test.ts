import assert from "node:assert/strict";
import { test } from "node:test";

import { BLOCKS, SPANS, UNRELATED } from "./samples";
import { KEYWORD, pieces, TURNSTILE } from "./tokens";

const BOLD = /^markup\.bold/;

async function check(text: string, scope: RegExp, expected: string[]): Promise<void> {
  assert.deepEqual(await pieces("text.html.markdown", text, scope), expected, text);
}

test("a block is lg up to its closing fence", async () => {
  for (const text of BLOCKS) {
    await check(text, KEYWORD, ["atom", "const"]);
    await check(text, BOLD, ["**", "bold", "**"]);
  }
});

test("a span is lg up to its closing backticks", async () => {
  for (const text of SPANS) {
    await check(text, TURNSTILE, ["⊢"]);
    await check(text, BOLD, ["**", "bold", "**"]);
  }
  await check("So `lg:reading both 1`.", KEYWORD, ["reading"]);
});

test("other code is not lg, nor is lg that is quoted or commented out", async () => {
  const quoted = ["````markdown\n```lg\natom s\n```\n`lg:a ⊢ b`\n````", "So `` `lg:a ⊢ b` ``", "<!--\n```lg\natom s\n```\n-->"];
  for (const text of [...UNRELATED, ...quoted]) await check(text, /\.lg$/, []);
});
