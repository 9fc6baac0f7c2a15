// The verdict, the findings and the typeset paper.

import { button, element, part, withCode } from "./dom";
import type { Editor } from "./editor";
import type { Finding } from "./protocol";
import type { Status } from "./wording";

const MAX_LISTED = 100;

export class Result {
  private readonly status = part("play-status");
  private readonly findings = part("play-findings");
  private readonly page = part("play-page");
  private html = "";

  constructor(private readonly editor: Editor) {
    this.page.addEventListener("click", (event) => {
      this.follow(event);
    });
  }

  say({ state, text }: Status): void {
    this.status.dataset.state = state;
    this.status.replaceChildren(...withCode(text));
  }

  /** Until the next page comes, this one is about another text. */
  outdate(): void {
    this.page.ariaBusy = "true";
  }

  /** The checker has escaped all that the author wrote, and the page's policy lets no inline script run. */
  show(html: string): void {
    this.page.ariaBusy = "false";
    if (html === this.html) return;
    this.page.innerHTML = this.html = html;
    this.page.dispatchEvent(new Event("lg-content", { bubbles: true }));
  }

  list(findings: Finding[]): void {
    const text = this.editor.text;
    const item = ({ range, isError, message, corrections }: Finding): HTMLElement => {
      const place = button(`Line ${range.start.line + 1}`, () => {
        this.editor.moveTo(range);
        this.editor.focus();
      });
      const mend = corrections.map((action) =>
        button(action.title, () => {
          if (this.editor.text === text) this.editor.apply(action);
          this.editor.focus();
        }),
      );
      const told = withCode(`${isError ? "" : "warning: "}${message}${mend.length > 0 ? "\n" : ""}`);
      return element("li", isError ? "play-error" : "", place, ...told, ...mend);
    };
    const rest = findings.length > MAX_LISTED ? [element("li", "", `and ${findings.length - MAX_LISTED} more`)] : [];
    this.findings.replaceChildren(...findings.slice(0, MAX_LISTED).map(item), ...rest);
  }

  /** The address of this page holds the text, so no link may change it. */
  private follow(event: MouseEvent): void {
    const link = event.target instanceof Element ? event.target.closest("a") : null;
    const address = link?.getAttribute("href");
    if (!link || !address) return;
    if (address.startsWith("#")) {
      event.preventDefault();
      this.page.querySelector(`#${CSS.escape(decodeURIComponent(address.slice(1)))}`)?.scrollIntoView({ block: "center" });
    } else {
      Object.assign(link, { target: "_blank", rel: "noopener noreferrer" });
    }
  }
}
