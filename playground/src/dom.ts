// Elements are built from text, and never parsed from it.

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const own = document.createElement(tag);
  if (className !== "") own.className = className;
  own.append(...children);
  return own;
}

/** In a message, code stands between backticks. */
export function withCode(message: string): (Node | string)[] {
  return message.split(/(?<!`)`([^`\n]+)`(?!`)/).map((part, index) => (index % 2 === 0 ? part : element("code", "", part)));
}

export function button(label: string, act: () => void): HTMLButtonElement {
  const own = element("button", "", ...withCode(label));
  own.type = "button";
  own.addEventListener("click", act);
  return own;
}

/** A part of the page as it was loaded. */
export function part(className: string): HTMLElement {
  const own = document.querySelector<HTMLElement>(`.${className}`);
  if (!own) throw new Error(`the page has no ${className}`);
  return own;
}
