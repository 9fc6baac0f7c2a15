// Markdown for the tests of both the grammar and the search for lg, which must agree.

/** Each has the statements `atom` and `const`, and then the prose `type **bold**`. */
export const BLOCKS: readonly string[] = [
  ...["lg", "lg source fold", "LG,hidden", " lg", '{.lg #fig:a caption="`x`"}', '{#fig:a caption="a b" .lg .fold}'].map(
    (info) => `Text\n\`\`\`${info}\natom s\n\nconst j : e\n\`\`\`\ntype **bold**`,
  ),
  "~~~lg\natom s\n```\nconst j : e\n~~~~\ntype **bold**",
  "````lg\natom s\n```\nconst j : e\n````\ntype **bold**",
  "- item\n  ```lg\n  atom s\n\n  const j : e\n  ```\n  type **bold**",
  "1. item\n\n   - item\n\n     ```lg\n     atom s\n     const j : e\n     ```\n\ntype **bold**",
  "- ```lg\n  atom s\n  const j : e\n  ```\n\ntype **bold**",
  "> ```lg\n> atom s\n> const j : e\n> ```\n\ntype **bold**",
];

/** Each has the sequent `a ⊢ b` once, and then `**bold**`. */
export const SPANS: readonly string[] = [
  "So `lg:a ⊢ b` and ⊢ **bold**",
  "`LG: a ⊢ b` **bold**",
  "So `` lg:a ⊢ b ` `` **bold**",
  'So `lg:a ⊢ b "open` **bold**',
  "So `lg:a ⊢ b -- why` **bold**",
  "# On `lg:a ⊢ b` **bold**",
  "- `lg:a ⊢ b` **bold**",
  "| x | y |\n|---|---|\n| `lg:a ⊢ b` | **bold** |",
];

export const UNRELATED: readonly string[] = [
  "```lgx\natom s ⊢\n```",
  "```sh lg\natom s ⊢\n```",
  '```{.sh title="a .lg b"}\natom s ⊢\n```',
  "atom lg: a ⊢ b, `a ⊢ b`, `lg:` ⊢ `lgbook`",
];
