// @ts-check
// Lets a reader explore proofs. The page is complete without it.
(() => {
  "use strict";

  /** @type {(within: ParentNode, selector: string) => HTMLElement[]} */
  const all = (within, selector) => /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);
  /** @type {(within: ParentNode, selector: string) => HTMLElement} */
  const one = (within, selector) => /** @type {HTMLElement} */ (within.querySelector(selector));
  /** @type {(from: EventTarget | null, selector: string) => HTMLElement | null} */
  const around = (from, selector) => (from instanceof Element ? from.closest(selector) : null);

  /** @type {(tag: string, attributes: Record<string, string>, ...children: (Node | string)[]) => HTMLElement} */
  function make(tag, attributes, ...children) {
    const element = document.createElement(tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.append(...children);
    return element;
  }

  /** @type {(label: string, act: (button: HTMLElement) => void) => HTMLElement} */
  function button(label, act) {
    const element = make("button", { type: "button" }, label);
    element.addEventListener("click", () => act(element));
    return element;
  }

  /**
   * Runs the action for a key, and keeps that key from the page, which may turn to another chapter.
   * @type {(event: KeyboardEvent, actions: Record<string, () => unknown>) => void}
   */
  function onKey(event, actions) {
    if (event.altKey || event.ctrlKey || event.metaKey || !Object.hasOwn(actions, event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }

  // Trees

  /** In ems, as in `proofs.css` and `outline.rs`. */
  const [PREMISE_GAP, BAR_EXCESS, BAR_REACH, CLEARANCE] = [1.2, 0.24, 0.2, 0.8];

  /** @type {(step: HTMLElement) => HTMLElement[]} */
  const premisesOf = (step) => all(step, ":scope > .lg-premises > .lg-step");
  /** @type {(step: HTMLElement) => HTMLElement} */
  const lineOf = (step) => /** @type {HTMLElement} */ (step.lastElementChild);
  /** @type {(step: HTMLElement) => HTMLElement} */
  const sequentOf = (step) => one(lineOf(step), ".lg-sequent");
  /** @type {(step: HTMLElement) => boolean} */
  const isFolded = (step) => step.getAttribute("aria-expanded") === "false";

  /** @typedef {{ left: number, right: number, bottom: number, top: number }} Box A sequent or a bar, in ems. */
  /** @typedef {{ boxes: Box[], left: number, right: number, start: number, end: number }} Outline */

  /**
   * How far to the right the steps of `next` must go to keep clear of those of `row`.
   * @type {(row: Box[], next: Box[]) => number}
   */
  function clearing(row, next) {
    let shift = -Infinity;
    for (const own of next) {
      for (const old of row) {
        const isLevel = old.bottom < own.top + CLEARANCE && own.bottom < old.top + CLEARANCE;
        if (isLevel) shift = Math.max(shift, old.right + PREMISE_GAP - own.left);
      }
    }
    return row.length > 0 ? shift : 0;
  }

  /**
   * Sets trees again as `tree.rs` did, from what now shows and the widths that the browser finds.
   * It measures all before it moves any, as the browser would else lay out the page for each step.
   * @param {HTMLElement[]} trees
   */
  function layOut(trees) {
    /** @type {(() => void)[]} */
    const moves = [];
    const range = document.createRange();

    /** @param {HTMLElement} element */
    function textWidth(element) {
      range.selectNodeContents(element);
      return range.getBoundingClientRect().width;
    }

    /** @type {(step: HTMLElement, em: number, bottom: number) => Outline} */
    function place(step, em, bottom) {
      const [line, sequent] = [lineOf(step), sequentOf(step)];
      const name = one(sequent, ".lg-name");
      const [nameWidth, nameHeight] = name ? [textWidth(name) / em, name.offsetHeight / em] : [0, 0];
      const own = Math.max(nameWidth, textWidth(one(sequent, ".lg-name + span") ?? sequent) / em) + BAR_EXCESS;
      const frame = line.getBoundingClientRect();
      const label = (frame.right - sequent.getBoundingClientRect().right) / em;
      const top = bottom + (isFolded(step) ? step.getBoundingClientRect() : frame).height / em - nameHeight;
      /** @type {Box[]} */
      const boxes = [];
      const premises = isFolded(step) ? [] : premisesOf(step);
      const above = premises.map((premise) => {
        const next = place(premise, em, top);
        const by = clearing(boxes, next.boxes);
        boxes.push(...next.boxes.map((box) => ({ ...box, left: box.left + by, right: box.right + by })));
        return { left: next.left + by, right: next.right + by, start: next.start + by, end: next.end + by };
      });
      const [first, last] = [above[0]?.start ?? 0, above.at(-1)?.end ?? 0];
      const start = (first + last - own) / 2;
      const [from, to] = [Math.min(first, start), Math.max(last, start + own)];
      const left = Math.min(from, ...above.map((premise) => premise.left));
      const rowEnd = Math.max(...above.map((premise) => premise.right));
      boxes.push({ left: start, right: start + own, bottom, top });
      boxes.push({ left: from, right: to + label, bottom: top - BAR_REACH, top: top + BAR_REACH });
      const nameStart = start + (own - nameWidth) / 2;
      if (name) boxes.push({ left: nameStart, right: nameStart + nameWidth, bottom: top, top: top + nameHeight });
      moves.push(() => {
        premises.forEach(({ style }, index) => {
          const before = index > 0 ? above[index - 1].right + PREMISE_GAP : above[0].left;
          style.marginLeft = `${above[index].left - before}em`;
          style.marginRight = `${index === above.length - 1 ? rowEnd - above[index].right : 0}em`;
        });
        if (above.length > 0) one(step, ".lg-premises").style.marginLeft = `${above[0].left - left}em`;
        line.style.marginLeft = `${from - left}em`;
        sequent.style.minWidth = `${to - from}em`;
      });
      return { boxes, left, right: Math.max(rowEnd, to + label), start, end: start + own };
    }

    for (const tree of trees.filter((tree) => tree.offsetWidth > 0)) {
      place(one(tree, ".lg-step"), parseFloat(getComputedStyle(tree).fontSize), 0);
    }
    moves.forEach((move) => move());
  }

  /**
   * Brings the conclusions of trees that are wider than the screen into view.
   * @param {ParentNode} within
   */
  function centre(within) {
    for (const parts of all(within, ".lg-parts").filter((parts) => parts.scrollWidth > parts.clientWidth)) {
      const [frame, sequent] = [parts, sequentOf(one(parts, ".lg-step"))].map((box) =>
        box.getBoundingClientRect(),
      );
      parts.scrollLeft += sequent.left - frame.left - Math.max(0, frame.width - sequent.width) / 2;
    }
  }

  /**
   * Folds or unfolds what stands above `step`, and keeps the step where the reader is looking.
   * @param {HTMLElement} step
   */
  function toggleFold(step) {
    const tree = around(step, ".lg-tree");
    if (!tree || !step.hasAttribute("aria-expanded")) return;
    const before = lineOf(step).getBoundingClientRect().top;
    step.setAttribute("aria-expanded", String(isFolded(step)));
    layOut([tree]);
    scrollBy({ top: lineOf(step).getBoundingClientRect().top - before, behavior: "instant" });
  }

  /**
   * A tree is one stop for the Tab key: its current step, followed by that step's words and rule.
   * @type {(step: HTMLElement, current: boolean) => void}
   */
  function setCurrent(step, current) {
    for (const stop of [step, ...all(lineOf(step), "[data-see], a")]) stop.tabIndex = current ? 0 : -1;
  }

  /** @type {Record<string, string>} How to say each symbol. The glossary has them. */
  const names = {};

  /** @type {(element: HTMLElement) => string} */
  function spoken(element) {
    const words = [...(element.textContent ?? "")].map((symbol) =>
      names[symbol] ? ` ${names[symbol]} ` : symbol,
    );
    return words.join("").replace(/\s+/g, " ").trim();
  }

  /** @param {HTMLElement} step */
  function describe(step) {
    const [sequent, rule] = all(lineOf(step), ":scope > *").map(spoken);
    step.setAttribute("aria-label", rule ? `${sequent}, by ${rule}` : sequent);
  }

  /** @param {HTMLElement} step */
  function focusStep(step) {
    describe(step);
    step.focus({ preventScroll: true });
    lineOf(step).scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  /** @type {(event: KeyboardEvent, step: HTMLElement, root: HTMLElement) => void} */
  function walk(event, step, root) {
    /** @type {(next: Element | null | undefined) => void} */
    const go = (next) => void (next instanceof HTMLElement && focusStep(next));
    /** @type {(from: HTMLElement | null, side: "previousElementSibling" | "nextElementSibling") => Element | null} */
    const beside = (from, side) =>
      from && (from[side] ?? beside(around(from.parentElement, ".lg-step"), side));
    onKey(event, {
      ArrowUp: () => (isFolded(step) ? toggleFold(step) : go(premisesOf(step)[0])),
      ArrowDown: () => go(around(step.parentElement, ".lg-step")),
      ArrowLeft: () => go(beside(step, "previousElementSibling")),
      ArrowRight: () => go(beside(step, "nextElementSibling")),
      Home: () => go(root),
      Enter: () => toggleFold(step),
      " ": () => toggleFold(step),
    });
  }

  /** @param {HTMLElement} tree */
  function prepareTree(tree) {
    const root = one(tree, ".lg-step");
    let current = root;
    tree.setAttribute("role", "tree");
    all(tree, ".lg-step").forEach((step) => step.setAttribute("role", "treeitem"));
    all(tree, ".lg-step, [data-see], a").forEach((stop) => (stop.tabIndex = -1));
    setCurrent(root, true);
    for (const premises of all(tree, ".lg-premises")) {
      premises.setAttribute("role", "group");
      premises.parentElement?.setAttribute("aria-expanded", "true");
    }
    describe(root);
    tree.addEventListener("focusin", (event) => {
      setCurrent(current, false);
      current = around(event.target, ".lg-step") ?? root;
      setCurrent(current, true);
    });
    tree.addEventListener("keydown", (event) => event.target === current && walk(event, current, root));
    tree.addEventListener("click", (event) => {
      const step = around(around(event.target, ".lg-sequent"), ".lg-step");
      if (step && !around(event.target, "[data-see], a") && getSelection()?.isCollapsed) toggleFold(step);
    });
  }

  // Copying

  /** @type {(text: string, source: HTMLElement) => Promise<void>} */
  async function copy(text, source) {
    const label = (source.dataset.label ??= source.textContent ?? "");
    try {
      await navigator.clipboard.writeText(text);
      source.textContent = "Copied";
    } catch {
      // A page that is not served securely has no clipboard, but may still copy in the old way.
      document.addEventListener(
        "copy",
        (event) => {
          event.clipboardData?.setData("text/plain", text);
          event.preventDefault();
        },
        { once: true },
      );
      source.textContent = document.execCommand("copy") ? "Copied" : "Not allowed to copy";
    }
    setTimeout(() => (source.textContent = label), 1500);
  }

  /** @param {HTMLElement} panel */
  function addTools(panel) {
    const { latex, lg } = panel.dataset;
    const tools = make("div", { class: "lg-tools", "aria-live": "polite" });
    if (latex) tools.append(button("Copy LaTeX", (source) => copy(latex, source)));
    if (lg) tools.append(button("Copy lg", (source) => copy(lg, source)));
    if (panel.querySelector(".lg-premises")) tools.append(make("span", {}, "Click a sequent to fold"));
    panel.append(tools);
  }

  // Rules, words and abbreviations

  /**
   * Shows the glossary's entry for `name` in a pop-up beside it.
   * @param {HTMLElement} name
   */
  function explain(name) {
    const entries = (name.dataset.see ?? "").split(" ").flatMap((id) => document.getElementById(id) ?? []);
    const popup = make("div", { class: "lg-popup", popover: "auto", role: "dialog", tabindex: "-1" });
    popup.setAttribute("aria-label", spoken(name));
    popup.style.fontSize = getComputedStyle(around(name, ".lg-popup, .lg") ?? name).fontSize;
    popup.append(...entries.map((entry) => make("div", {}, ...entry.cloneNode(true).childNodes)));
    popup.addEventListener("beforetoggle", (event) => {
      if (/** @type {ToggleEvent} */ (event).newState === "open") return;
      if (popup.contains(document.activeElement)) name.focus({ preventScroll: true });
      setTimeout(() => popup.remove());
      name.setAttribute("aria-expanded", "false");
    });
    (around(name, ".lg-popup") ?? document.body).append(popup);
    popup.showPopover();
    layOut(all(popup, ".lg-tree"));
    const [at, size] = [name.getBoundingClientRect(), popup.getBoundingClientRect()];
    const left = Math.min(
      at.left + (at.width - size.width) / 2,
      document.documentElement.clientWidth - size.width - 8,
    );
    const fitsBelow = at.bottom + size.height + 8 < innerHeight;
    popup.style.left = `${scrollX + Math.max(8, left)}px`;
    popup.style.top = `${scrollY + (fitsBelow ? at.bottom + 6 : at.top - size.height - 6)}px`;
    name.setAttribute("aria-expanded", "true");
    popup.focus({ preventScroll: true });
  }

  // Readings and cut elimination

  /** @type {(panels: HTMLElement[], shows: (index: number) => boolean) => void} */
  function showPanels(panels, shows) {
    panels.forEach((panel, index) => panel.classList.toggle("lg-away", !shows(index)));
  }

  /** @param {HTMLElement} panel */
  function settle(panel) {
    layOut(all(panel, ".lg-tree"));
    centre(panel);
  }

  /** @param {HTMLElement} sentence */
  function prepareReadings(sentence) {
    const [tabs, panels] = [all(sentence, ".lg-readings > li"), all(sentence, ".lg-panel")];
    if (tabs.length < 2) return;
    const list = one(sentence, ".lg-readings");
    const every = button("Show all trees", () => {
      if (every.ariaPressed === "true") return select(tabs.findIndex((tab) => tab.tabIndex === 0));
      every.ariaPressed = "true";
      showPanels(panels, () => true);
      settle(sentence);
    });
    list.after(make("div", { class: "lg-stepper" }, every));
    /** @param {number} chosen */
    const select = (chosen) => {
      every.ariaPressed = "false";
      showPanels(panels, (index) => index === chosen);
      tabs.forEach((tab, index) => {
        tab.setAttribute("aria-selected", String(index === chosen));
        tab.tabIndex = index === chosen ? 0 : -1;
      });
    };
    /** @param {number} index */
    const choose = (index) => {
      const chosen = (index + tabs.length) % tabs.length;
      select(chosen);
      settle(panels[chosen]);
      tabs[chosen].focus();
    };
    Object.assign(list, { role: "tablist", ariaOrientation: "vertical", ariaLabel: "Readings" });
    tabs.forEach((tab, index) => {
      tab.setAttribute("role", "tab");
      Object.assign(panels[index], { role: "tabpanel", ariaLabel: `Proof of reading ${index + 1}` });
      tab.addEventListener("click", () => choose(index));
      const [back, on] = [() => choose(index - 1), () => choose(index + 1)];
      const ends = { Home: () => choose(0), End: () => choose(-1) };
      const actions = { ArrowUp: back, ArrowLeft: back, ArrowDown: on, ArrowRight: on, ...ends };
      tab.addEventListener("keydown", (event) => onKey(event, actions));
    });
    select(0);
  }

  /** @param {HTMLElement} steps */
  function prepareSteps(steps) {
    const panels = all(steps, ".lg-panel");
    if (panels.length < 2) return;
    let [at, together] = [0, false];
    const status = make("output", {});
    const back = button("← Previous", () => move(at - 1, false));
    const on = button("Next →", () => move(at + 1, false));
    const every = button("Show all", () => move(at, !together));
    const update = () => {
      showPanels(panels, (index) => together || index === at);
      status.textContent = together ? "All steps" : at === 0 ? "Start" : `Step ${at} of ${panels.length - 1}`;
      back.ariaDisabled = String(at === 0);
      on.ariaDisabled = String(at === panels.length - 1);
      every.ariaPressed = String(together);
    };
    /** @type {(to: number, showAll: boolean) => void} */
    const move = (to, showAll) => {
      [at, together] = [Math.max(0, Math.min(to, panels.length - 1)), showAll];
      update();
      settle(steps);
    };
    const stepper = make("div", { class: "lg-stepper", role: "group", "aria-label": "Cut elimination" });
    stepper.append(back, status, on, every);
    stepper.addEventListener("keydown", (event) =>
      onKey(event, { ArrowLeft: () => back.click(), ArrowRight: () => on.click() }),
    );
    steps.prepend(stepper);
    update();
  }

  // Names in a font that the build could not measure are set right once they come near the screen.
  const nearScreen = new IntersectionObserver(
    (entries) => {
      const panels = entries.filter((entry) => entry.isIntersecting).map((entry) => entry.target);
      panels.forEach((panel) => nearScreen.unobserve(panel));
      layOut(panels.flatMap((panel) => all(panel, ".lg-tree")));
      panels.forEach(centre);
    },
    { rootMargin: "50%" },
  );

  /** @param {ParentNode} root */
  function prepare(root) {
    all(root, "[data-spoken]").forEach((glossary) =>
      Object.assign(names, JSON.parse(glossary.dataset.spoken ?? "")),
    );
    for (const name of all(root, "[data-see]")) Object.assign(name, { role: "button", tabIndex: 0 });
    all(root, ".lg-tree")
      .filter((tree) => around(tree, ".lg-panel[data-lg]"))
      .forEach(prepareTree);
    all(root, ".lg-panel[data-lg]").forEach(addTools);
    all(root, ".lg-sentence").forEach(prepareReadings);
    all(root, ".lg-steps").forEach(prepareSteps);
    nearScreen.disconnect();
    document.fonts.ready.then(() => all(root, ".lg-panel").forEach((panel) => nearScreen.observe(panel)));
  }

  function start() {
    // mdBook's print page joins all chapters, each with a copy of this script.
    if (document.documentElement.hasAttribute("data-lg-ready")) return;
    document.documentElement.setAttribute("data-lg-ready", "sliding");
    prepare(document);
    // The playground sends this from an element that it has filled anew.
    document.addEventListener("lg-content", (event) => prepare(/** @type {HTMLElement} */ (event.target)));
    document.addEventListener("click", (event) => {
      const name = around(event.target, "[data-see]");
      if (name) explain(name);
    });
    document.addEventListener("keydown", (event) => {
      const name = around(event.target, "[data-see]");
      if (name) onKey(event, { Enter: () => explain(name), " ": () => explain(name) });
    });
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
})();
