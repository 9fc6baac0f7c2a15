// The text, with what the checker can tell about a place in it.

import { type CompletionContext, type CompletionResult, acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory, undo, undoDepth } from "@codemirror/commands";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, Prec, type Text } from "@codemirror/state";
import { EditorView, type Tooltip, highlightActiveLine, hoverTooltip, keymap, lineNumbers } from "@codemirror/view";

import { type Checker, answerOf } from "./checker";
import { element, withCode } from "./dom";
import { highlighting } from "./highlighting";
import { offsetsOf, positionOf } from "./positions";
import type { Action, Finding, Position, Range } from "./protocol";

export interface Listener {
  changed(): void;
  moved(): void;
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    parent: HTMLElement,
    private readonly checker: Promise<Checker>,
    listener: Listener,
  ) {
    this.extensions = [
      lineNumbers(),
      highlightActiveLine(),
      history(),
      highlighting,
      autocompletion({ override: [(context) => this.completions(context)], icons: false }),
      hoverTooltip((_, offset) => this.hover(offset), { hideOnChange: true }),
      // Unless it takes a completion, Tab leaves the editor.
      Prec.high(keymap.of([{ key: "Tab", run: acceptCompletion }])),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "The paper" }),
      EditorView.updateListener.of((update) => {
        if (update.docChanged) listener.changed();
        else if (update.selectionSet) listener.moved();
      }),
    ];
    this.view = new EditorView({ parent, extensions: this.extensions });
  }

  get text(): string {
    return this.doc.toString();
  }

  get cursor(): Position {
    return positionOf(this.doc, this.view.state.selection.main.head);
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  private get doc(): Text {
    return this.view.state.doc;
  }

  /** Starts afresh, with the last block in view. No listener is told. */
  open(text: string): void {
    const doc = text.replace(/\r\n?/g, "\n");
    const lastBlock = [...doc.matchAll(/^`{3,}lg.*\n/gm)].at(-1);
    const anchor = lastBlock ? lastBlock.index + lastBlock[0].length : 0;
    this.view.setState(EditorState.create({ doc, selection: { anchor }, extensions: this.extensions }));
    this.view.dispatch({ effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  }

  /** The cursor goes to the first hole that it brings. */
  apply({ range, text }: Action): void {
    const { from, to } = offsetsOf(this.doc, range);
    const hole = text.search(/(?<=[ (])\?/);
    this.view.dispatch({
      changes: { from, to, insert: text },
      selection: { anchor: from + (hole < 0 ? text.length : hole) },
      annotations: isolateHistory.of("full"),
      scrollIntoView: true,
    });
  }

  /** It can be undone. */
  replace(text: string): void {
    this.view.dispatch({ changes: { from: 0, to: this.doc.length, insert: text }, annotations: isolateHistory.of("full") });
  }

  type(text: string): void {
    this.view.dispatch(this.view.state.replaceSelection(text));
    this.view.focus();
  }

  undo(): void {
    undo(this.view);
  }

  moveTo(range: Range): void {
    this.view.dispatch({ selection: { anchor: offsetsOf(this.doc, range).from }, scrollIntoView: true });
  }

  focus(): void {
    this.view.focus();
  }

  mark(findings: Finding[]): void {
    const diagnostic = ({ range, isError, message }: Finding): Diagnostic => ({
      ...offsetsOf(this.doc, range),
      severity: isError ? "error" : "warning",
      message,
      renderMessage: () => element("span", "", ...withCode(message)),
    });
    this.view.dispatch(setDiagnostics(this.view.state, findings.map(diagnostic)));
  }

  private async completions({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    const at = positionOf(state.doc, pos);
    const found = answerOf(await (await this.checker).ask({ kind: "complete", text: state.doc.toString(), at }));
    if (!found) return null;
    const { from, to } = offsetsOf(state.doc, found.range);
    const typed = state.sliceDoc(from, to);
    // Enter at the end of a whole word, or after a slash, must start a new line.
    const isDone = typed.length < 2 || found.items.some(({ text }) => text === typed);
    if (!explicit && isDone) return null;
    const options = found.items.map(({ label, text, detail }) => ({ label, apply: text, detail }));
    return { from, options, filter: false };
  }

  private async hover(offset: number): Promise<Tooltip | null> {
    const { doc } = this;
    const found = answerOf(await (await this.checker).ask({ kind: "hover", text: this.text, at: positionOf(doc, offset) }));
    if (!found) return null;
    const parts = found.parts.map(({ kind, text }) => element(kind === "prose" ? "p" : "pre", "", text));
    const { from, to } = offsetsOf(doc, found.range);
    return { pos: from, end: to, create: () => ({ dom: element("div", "play-hover", ...parts) }) };
  }
}
