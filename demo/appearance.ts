// Light and dark, for the page and for TiddlyWiki's own styles in the pane.

import type { TiddlyWiki } from "../src/engine.js";
import { element } from "./page.js";

const CHOICE = "tiddlymirror:scheme";
const PALETTES = { light: "$:/palettes/Vanilla", dark: "$:/palettes/FlexokiDark" };

type Scheme = keyof typeof PALETTES;

/** Applies the remembered or the system's colour scheme, and makes the page's button switch it. */
export function manageAppearance({ wiki }: TiddlyWiki): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const wikiStyles = document.createElement("style");
  document.head.prepend(wikiStyles);
  let chosen = remembered();
  const current = (): Scheme => chosen ?? (system.matches ? "dark" : "light");

  function apply(): void {
    document.documentElement.dataset.scheme = current();
    element("scheme").setAttribute("aria-pressed", String(current() === "dark"));
    wiki.addTiddler({ title: "$:/palette", text: PALETTES[current()] });
    // Nested, so that it styles the rendering alone. `:where` lets our own rules win.
    wikiStyles.textContent = `:where(.cm-tw-preview-output, .cm-tw-drawn) { ${wiki.renderTiddler("text/plain", "$:/core/ui/PageStylesheet")} }`;
  }

  system.addEventListener("change", apply);
  element("scheme").addEventListener("click", () => {
    chosen = current() === "dark" ? "light" : "dark";
    apply();
    remembered(chosen);
  });
  apply();
}

/** Stores a choice if given one, and returns the stored choice. Without storage, a choice lasts until a reload. */
function remembered(choice?: Scheme): Scheme | null {
  try {
    if (choice) localStorage.setItem(CHOICE, choice);
    const stored = localStorage.getItem(CHOICE);
    return stored === "light" || stored === "dark" ? stored : null;
  } catch {
    return null;
  }
}
