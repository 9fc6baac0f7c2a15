// The grammar of lg, after src/lang/syntax/highlight.rs. No rule spans lines, so none can outlast a block.

import type { Grammar, Rule } from "./textmate";

const raw = String.raw;

const STATEMENTS = `atom sort answer const type word import calculus semantics proof derivation sentence assert refute
  show grammar system mode postulate external negative feature notation symbol extensional axiom inference connective
  structure rule combinators raise`;
const UNDER_STATEMENTS = "proofs readings reading overgenerated piece abbreviate";
const VIEWS = `cutfree steps term cps proofs readings entailments tree natural gentzen algebraic display focused
  prawitz links rules lexicon`;
const TEX_COMMANDS = `otimes varotimes bullet oplus varoplus oslash varoslash obslash varobslash backslash Rightarrow
  Leftarrow Rrightarrow Lleftarrow vdash nvdash Diamond Box lambda forall exists land wedge lor vee lnot supset
  rightarrow times`;

const NAME_PART = raw`(?:[\p{L}\p{M}0-9₀-₉_'’′″‴]|-(?=\p{L}))`;
const NAME = raw`\p{L}${NAME_PART}*`;
const NAME_END = `(?!${NAME_PART})`;
/** `\G` is where a line starts after the marks of a Markdown list or quote. */
const LINE_START = raw`(?:^|\G)[ \t]*`;
/** A block in LaTeX may end on the line of a comment or an unfinished phrase. */
const LINE_END = raw`(?=\\end\s*\{lg\}|$)`;
const QUOTE = '["“”„‟]';
const CONNECTIVE = raw`(?:\([*+/\\]\)|<>|\[\]|[⊗⇒⇐⊕⇚⇛\\/⊘⦸*•·◇□₀₁⁰¹]|[_^][01])`;

function oneOf(words: string): string {
  return `(?:${words.split(/\s+/).join("|")})${NAME_END}`;
}

const KEYWORD: Rule = { name: "keyword.control.lg" };
const RULE: Rule = { name: "support.function.rule.lg" };

const COMMENT: Rule = { name: "comment.line.double-dash.lg", match: raw`(?:--|(?<!\S)[–—](?!>)).*?${LINE_END}` };

const LINE_STARTS: Rule[] = [
  { match: raw`${LINE_START}(show)[ \t]+(${oneOf(VIEWS)})`, captures: { 1: KEYWORD, 2: KEYWORD } },
  // A word may be spelt like a keyword.
  { match: raw`${LINE_START}(word)[ \t]+${NAME}`, captures: { 1: KEYWORD } },
  { match: raw`${LINE_START}(rule)[ \t]+(?!--)([^\s:]+)`, captures: { 1: KEYWORD, 2: RULE } },
  { match: raw`${LINE_START}(no[ \t]+reading|extensional[ \t]+const)${NAME_END}`, captures: { 1: KEYWORD } },
  { match: `${LINE_START}(${oneOf(`${STATEMENTS} ${UNDER_STATEMENTS}`)})`, captures: { 1: KEYWORD } },
];

const TOKENS: Rule[] = [
  COMMENT,
  { name: "string.quoted.double.lg", match: `${QUOTE}.*?(?:${QUOTE}|${LINE_END})` },
  // `A/R` is a formula, but only a rule follows `by`.
  { match: raw`(by)[ \t]+(?!--|${LINE_END})([^\s\p{L}(][^\s:]*?)(?=[\s:]|--|${LINE_END})`, captures: { 1: KEYWORD, 2: RULE } },
  { match: raw`(by)[ \t]+(${CONNECTIVE}[EILR])${NAME_END}`, captures: { 1: KEYWORD, 2: RULE } },
  { ...KEYWORD, match: oneOf("by lift extends") },
  { ...KEYWORD, match: raw`up[ \t]+to[ \t]+equivalence${NAME_END}` },
  { match: raw`(for)[ \t]+${NAME}[ \t]+(in)${NAME_END}`, captures: { 1: KEYWORD, 2: KEYWORD } },
  // `d₁` and `m₁₀` are ordinary names, and `m/n` is a formula.
  { ...RULE, match: raw`(?:[rd](?![₀₁_]+${NAME_END})${CONNECTIVE}{2}|m${CONNECTIVE})${NAME_END}` },
  { ...RULE, match: `ax[⁺⁻+]|ax-(?!-)${NAME_END}|[⇀↼⇁↽]` },
  { ...RULE, match: `(?:(?:ax|cut)['’′]?|auto|mirror|dual|tidy)${NAME_END}` },
  { name: "constant.numeric.lg", match: "[0-9]+" },
  { name: "keyword.other.turnstile.lg", match: raw`[⊢⊬⊨⊧⊭⟹]|\|/?[-=]|\|≠|==>` },
  { name: "keyword.other.binder.lg", match: "[λ∀∃]" },
  { name: "keyword.operator.lg", match: raw`\\${oneOf(TEX_COMMANDS)}|${CONNECTIVE}|<?->|[¬∧∨⊃→↔⊓⊔∈⊆⊤⊥∩∪∅]` },
  // Taking a name whole keeps the rules above from matching inside it.
  { match: NAME },
];

export const lg: Grammar = {
  scopeName: "source.lg",
  patterns: [...LINE_STARTS, { include: "#tokens" }],
  repository: {
    tokens: { patterns: TOKENS },
    span: { patterns: [{ ...KEYWORD, match: oneOf("proofs readings reading") }, { include: "#tokens" }] },
  },
};
