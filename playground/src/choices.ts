// The buttons for what can be done at the cursor: rules at a hole, and outside an exercise the other actions too.

import { type Checker, answerOf } from "./checker";
import { button, element, part } from "./dom";
import type { Editor } from "./editor";
import type { Action, Finding } from "./protocol";

export class Choices {
  private readonly panel = part("play-actions");
  private holes: Finding[] = [];
  /** In an exercise: the text that it starts as. */
  private blank: string | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly checker: Promise<Checker>,
  ) {}

  /** `findings` are those of the text as it is now. */
  take(findings: Finding[], blank: string | undefined): void {
    [this.holes, this.blank] = [findings.filter((own) => own.goal !== null), blank];
  }

  clear(): void {
    this.panel.replaceChildren();
  }

  async refresh(): Promise<void> {
    const { text, cursor } = this.editor;
    const onLine = this.holes.find((own) => own.range.start.line === cursor.line);
    const hole = this.blank ? (onLine ?? this.holes[0]) : undefined;
    const outcome = await (await this.checker).ask({ kind: "actions", text, at: hole?.range.start ?? cursor });
    if (outcome === "outdated" || text !== this.editor.text) return;
    const actions = (answerOf(outcome) ?? []).filter((own) => own.isStep || !this.blank);

    const choose = (action: Action): HTMLElement =>
      button(action.title, () => {
        if (text === this.editor.text) this.editor.apply(action);
      });
    const rows = actions.length > 0 ? [element("div", "play-choices", ...actions.map(choose))] : [];
    if (hole && actions.length === 0) rows.push(element("p", "", "No rule leads on from this goal."));
    const hadFocus = this.panel.contains(document.activeElement);
    this.panel.replaceChildren(...(hole ? [this.goals(hole)] : []), ...rows, ...this.waysBack());
    // When the last goal is closed, one more Enter must undo nothing.
    const next = this.panel.querySelector<HTMLElement>(hole ? ".play-choices button, .play-back :enabled" : ".play-choices button");
    if (hadFocus) (next ?? part("play-status")).focus();
  }

  private goals(current: Finding): HTMLElement {
    const goal = (hole: Finding): HTMLElement => {
      const own = button(`\`${hole.goal ?? ""}\``, () => {
        this.editor.moveTo(hole.range);
      });
      own.ariaPressed = String(hole === current);
      return own;
    };
    return element("div", "play-goals", this.holes.length === 1 ? "Goal" : "Goals", ...this.holes.map(goal));
  }

  private waysBack(): HTMLElement[] {
    const { blank, editor } = this;
    if (blank === undefined) return [];
    const undo = button("Undo", () => {
      editor.undo();
    });
    undo.disabled = !editor.canUndo;
    const restart = button("Start again", () => {
      editor.replace(blank);
    });
    return [element("div", "play-back", undo, restart)];
  }
}
