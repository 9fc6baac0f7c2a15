// The examples, the link, saving, and the symbols that a keyboard lacks.

import { button, part } from "./dom";
import { EXAMPLES } from "./examples";
import type { Paper } from "./paper";

const SYMBOLS = ["⊢", "\\", "/", "⊗", "λ", "→", "∀", "∃", "∧", "◇", "□", "⟨", "⟩", "⊕", "⊘", "⦸", "⊬", "⊨"];
const NOTICE_MS = 1500;

export interface Tools {
  open(paper: Paper): void;
  type(symbol: string): void;
  text(): string;
  address(): Promise<string>;
}

export function connectToolbar(tools: Tools): void {
  const examples = part("play-examples") as HTMLSelectElement;
  examples.append(...[...EXAMPLES.keys()].map((name) => new Option(name)));
  examples.addEventListener("change", () => {
    const paper = EXAMPLES.get(examples.value);
    if (paper) tools.open(paper);
  });
  const link = part("play-link");
  link.addEventListener("click", () => void copy(tools.address(), link));
  part("play-save").addEventListener("click", () => {
    save(tools.text());
  });
  connectSymbols(tools);
}

async function copy(address: Promise<string>, source: HTMLElement): Promise<void> {
  const label = (source.dataset.label ??= source.textContent);
  try {
    await navigator.clipboard.writeText(await address);
    source.textContent = "Copied";
  } catch {
    // A page that is not served securely has no clipboard.
    prompt("Copy this link:", await address);
  }
  setTimeout(() => (source.textContent = label), NOTICE_MS);
}

function save(text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "text/markdown" }));
  Object.assign(document.createElement("a"), { href, download: "paper.md" }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** The row is one stop for the Tab key, and the arrows move within it. */
function connectSymbols(tools: Tools): void {
  const buttons = SYMBOLS.map((symbol) =>
    button(symbol, () => {
      tools.type(symbol);
    }),
  );
  for (const [index, own] of buttons.entries()) {
    own.tabIndex = index === 0 ? 0 : -1;
    own.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (step !== undefined) buttons.at((index + step) % buttons.length)?.focus();
    });
  }
  part("play-symbols").append(...buttons);
}
