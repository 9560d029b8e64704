// Builds elements. Strings become text nodes, so a name from the model is never markup.
import type { FromPage, Link } from "../protocol";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };
export const extension = acquireVsCodeApi();

type Child = Node | string;

export function html<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: Child[]) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** Makes an element lead to a definition, and light up with all others that do. */
export function linked<E extends Element>(element: E, link: Link): E {
  const key = `${link.kind} ${link.name}`;
  const light = (on: boolean) => {
    for (const other of document.querySelectorAll(`[data-link="${CSS.escape(key)}"]`)) {
      other.classList.toggle("lit", on);
    }
  };
  element.setAttribute("data-link", key);
  element.addEventListener("mouseenter", light.bind(null, true));
  element.addEventListener("mouseleave", light.bind(null, false));
  element.addEventListener("click", (event) => {
    event.preventDefault(); // It may stand in a summary, which would open.
    event.stopPropagation(); // VS Code would follow the "#" to the top.
    extension.postMessage({ type: "follow", link });
  });
  return element;
}

export function anchor(text: string, link: Link): HTMLElement {
  return linked(Object.assign(html("a", "", text), { href: "#" }), link);
}
