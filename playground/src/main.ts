// Ties the page together: a change of the text leads to a check, and to a new address.

import { Checker, answerOf } from "./checker";
import { Choices } from "./choices";
import { part } from "./dom";
import { compileChecker } from "./download";
import { dropLatest, keepDraft, latest } from "./drafts";
import { Editor } from "./editor";
import { FIRST } from "./examples";
import { fragmentOf, paperIn } from "./link";
import { type Paper, exercise } from "./paper";
import type { Finding } from "./protocol";
import { Result } from "./result";
import { connectToolbar } from "./toolbar";
import { ofFailure, statusOf } from "./wording";

/** A check that takes longer is said to be running, and the errors that need no long search are shown meanwhile. */
const PATIENCE_MS = 100;
/** Browsers limit how often an address may change. */
const ADDRESS_DELAY_MS = 400;

const compiled = compileChecker();
// There are two, so that a long search holds up no completion.
const checking = compiled.then((module) => new Checker(module));
const helping = compiled.then((module) => new Checker(module));

let posed: string | null = null;
let isChecked = false;
let addressTimer: number | undefined;

const editor = new Editor(part("play-editor"), helping, {
  changed(): void {
    keepDraft({ text: editor.text, posed });
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(() => void keepInAddress(), ADDRESS_DELAY_MS);
    void check();
  },
  moved(): void {
    if (isChecked) void choices.refresh();
  },
});
const result = new Result(editor);
const choices = new Choices(editor, helping);

function report(findings: Finding[]): void {
  editor.mark(findings);
  // In an exercise a hole is a goal, and no error.
  result.list(findings.filter((own) => posed === null || own.goal === null));
}

async function check(): Promise<void> {
  const text = editor.text;
  isChecked = false;
  result.outdate();
  const checker = await checking;
  const glance = async (): Promise<void> => {
    result.say({ state: "busy", text: "Checking…" });
    const errors = answerOf(await (await helping).ask({ kind: "glance", text }));
    if (errors && !isChecked && text === editor.text) report(errors);
  };
  const timer = setTimeout(() => void glance(), PATIENCE_MS);
  const outcome = await checker.ask({ kind: "check", text, posed });
  clearTimeout(timer);
  if (outcome === "outdated" || text !== editor.text) return;
  if ("failure" in outcome) {
    result.say(ofFailure(outcome.failure));
    result.show("");
    return;
  }
  const { answer } = outcome;
  isChecked = true;
  report(answer.findings);
  result.say(statusOf(answer, { text, posed }));
  result.show(answer.html);
  performance.mark("result");
  choices.take(answer.findings, posed === null ? undefined : exercise(posed).text);
  await choices.refresh();
}

function open(paper: Paper): void {
  clearTimeout(addressTimer);
  posed = paper.posed;
  document.body.classList.toggle("play-exercise", posed !== null);
  editor.open(paper.text);
  result.list([]);
  choices.clear();
  void check();
}

async function keepInAddress(): Promise<string> {
  const [text, before] = [editor.text, location.hash];
  const fragment = await fragmentOf({ text, posed });
  if (text === editor.text && location.hash === before) {
    history.replaceState(null, "", fragment);
    dropLatest();
  }
  return new URL(fragment, location.href).href;
}

/** The browser's Back button returns to the text that this replaces. */
async function start(paper: Paper): Promise<void> {
  await keepInAddress();
  history.pushState(null, "", await fragmentOf(paper));
  open(paper);
}

async function openAddress(): Promise<void> {
  try {
    open(latest() ?? (await paperIn(location.hash)) ?? FIRST);
  } catch (error) {
    await Promise.allSettled([checking]);
    result.say({ state: "failed", text: `This link cannot be opened: ${reasonOf(error)}.` });
  }
}

function reasonOf(error: unknown): string {
  if (location.protocol === "file:") return "the playground needs a web server, such as `lgbook serve`";
  return error instanceof Error ? error.message : String(error);
}

compiled.catch((error: unknown) => {
  result.say({ state: "failed", text: `The checker cannot be loaded: ${reasonOf(error)}.` });
});
connectToolbar({
  open: (paper) => void start(paper),
  type: (symbol) => {
    editor.type(symbol);
  },
  text: () => editor.text,
  address: keepInAddress,
});
addEventListener("hashchange", () => void openAddress());
void openAddress();
