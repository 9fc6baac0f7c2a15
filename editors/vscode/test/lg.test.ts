import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { PROJECT } from "../scripts/paths";
import { COMMENT, KEYWORD, PHRASE, pieces, TURNSTILE } from "./tokens";

const RULE = /^support\.function\.rule/;
const OPERATOR = /^keyword\.operator/;

async function check(text: string, scope: RegExp, expected: string[]): Promise<void> {
  assert.deepEqual(await pieces("source.lg", text, scope), expected, text);
}

/** The strings of the constants in a file of lgbook's parser whose names match `name`. */
function constants(file: string, name: string): string[] {
  const source = readFileSync(join(PROJECT, "src/lang/syntax", file), "utf8");
  const bodies = source.match(new RegExp(String.raw`const ${name}:[^;]*;`, "g")) ?? [];
  const strings = (bodies.join().match(/"(?:[^"\\]|\\.)*"/g) ?? []).map((own) => JSON.parse(own) as string);
  assert.notEqual(strings.length, 0, `${file} has no ${name}`);
  return strings;
}

test("every keyword of the parser is highlighted at the start of a line", async () => {
  const words = [
    ...constants("keywords.rs", String.raw`\w*KEYWORDS`),
    ...constants("layout.rs", "CLAIMS"),
    ...constants("layout.rs", "OVERGENERATED"),
    ...constants("subtrees.rs", "(?:PIECE|ABBREVIATE)"),
  ];
  for (const word of words) await check(`${word} x`, KEYWORD, [word]);
});

test("every view is highlighted after show", async () => {
  for (const view of [...constants("keywords.rs", "VIEWS"), "rules", "lexicon"]) {
    await check(`show ${view} x`, KEYWORD, ["show", view]);
  }
});

test("every spelling of a turnstile or connective is one token", async () => {
  for (const sign of [...constants("spelling.rs", "TURNSTILES"), ...constants("entailment.rs", "DOUBLE_TURNSTILES")]) {
    await check(`a ${sign} b`, TURNSTILE, [sign]);
  }
  for (const sign of constants("spelling.rs", "(?:IN|PRE|POST)FIX")) await check(`a ${sign} b`, OPERATOR, [sign]);
  for (const name of constants("clean.rs", "TEX_COMMANDS").filter((own) => /^\w+$/.test(own))) {
    await check(`a \\${name} b`, OPERATOR, [`\\${name}`]);
  }
});

test("a keyword is plain inside a name, as a word, and later in a line", async () => {
  await check("atoms\natom'\ntype-raised\nconst type nearby by-pass : e", KEYWORD, ["const"]);
  await check("word lift : vp = lift up\nword by : p", KEYWORD, ["word", "lift", "word"]);
  await check("show trees", KEYWORD, ["show"]);
});

test("some keywords stand later in a line", async () => {
  await check("grammar a extends b", KEYWORD, ["grammar", "extends"]);
  await check("word in : X / X for X in s", KEYWORD, ["word", "for", "in"]);
  await check("  no reading p up to equivalence", KEYWORD, ["no reading", "up to equivalence"]);
  await check("extensional const half : t", KEYWORD, ["extensional const"]);
});

test("rules are told from formulas and names", async () => {
  await check("A/R ⊢ m/n by /I-- why\n  a ⊢ a by (/)L\n  a ⊢ a by -- none", RULE, ["/I", "(/)L"]);
  await check("proof d₁ : A ⊢ A = r\\* (m\\ ax' auto) m₁₀ d₁₀ axe", RULE, ["r\\*", "m\\", "ax'", "auto"]);
  await check("rule &L₁: Γ ⊢ A", RULE, ["&L₁"]);
});

test("a comment does not start in a phrase, nor a phrase in a comment or at a prime", async () => {
  const text = `sentence a : "x -- y" ⊢ s -- "why\nword x' : “np” – pasted`;
  await check(text, COMMENT, ['-- "why', "– pasted"]);
  await check(text, PHRASE, ['"x -- y"', "“np”"]);
});

test("an unfinished phrase ends with its line", async () => {
  await check('sentence a : "John\natom s', KEYWORD, ["sentence", "atom"]);
});

test("a digit in a name is no number", async () => {
  await check("readings 12 x1", /^constant\.numeric/, ["12"]);
});
