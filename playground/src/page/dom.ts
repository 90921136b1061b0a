export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** A string child becomes a text node. The page builds all that it shows this way, so nothing is read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function span(className: string, ...children: (Node | string)[]): HTMLElement {
  return element("span", { className }, ...children);
}

/** Shows the parts of `text` that stand between backticks as code. */
export function withCode(text: string): (Node | string)[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : element("code", {}, part)));
}

/** A browser takes seconds to lay out megabytes of text outside an editor. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** Makes `button` copy a text, and say for a moment whether it did. */
export function copyOnClick(button: HTMLElement, textToCopy: () => string | Promise<string>, otherwise: string): void {
  const label = button.textContent;
  let timer: number | undefined;
  button.addEventListener("click", async () => {
    try {
      // An item may be given a promise. Safari forgets the click while writeText waits for one.
      const blob = Promise.resolve(textToCopy()).then((text) => new Blob([text], { type: "text/plain" }));
      await Promise.all([blob, navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })])]);
      button.textContent = "Copied";
    } catch (error) {
      button.textContent = error instanceof RangeError ? error.message : otherwise;
    }
    clearTimeout(timer);
    timer = window.setTimeout(() => (button.textContent = label), 2000);
  });
}
