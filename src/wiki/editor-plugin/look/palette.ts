// The editor's colours, taken from the wiki's palette and made readable where the palette is not.

import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Colour } from "../../../editor/view/look.js";
import { WIKITEXT, type Tiddler } from "../../core/types.js";
import { BLACK, WHITE, blend, contrast, madeReadable, type Rgb } from "./contrast.js";

let latest: { palette?: Tiddler; theme: Extension } | null = null;

/** Kept, because a document never lets go of a theme's styles. */
const themes = new Map<string, Extension>();

/** The same value until the palette changes. */
export function paletteTheme(document: Document): Extension {
  const palette = $tw.wiki.getTiddler($tw.wiki.getTiddlerText("$:/palette") ?? "");
  if (latest && latest.palette === palette) return latest.theme;

  const colours = paletteColours(document);
  const properties = Object.entries(colours).map(([name, rgb]) => [`--cm-tw-${name}`, `rgb(${rgb.join(", ")})`]);
  const key = properties.join();
  const dark = isDark(colours.background);
  const theme = themes.get(key) ?? EditorView.theme({ "&": Object.fromEntries(properties) }, { dark });
  themes.set(key, theme);
  latest = { palette, theme };
  return theme;
}

const isDark = (background: Rgb): boolean => contrast(background, WHITE) > contrast(background, BLACK);

function paletteColours(document: Document): Record<Colour, Rgb> {
  const canvas = document.createElement("canvas").getContext("2d");

  /** A palette entry, laid over `base`, which also stands in for one that is no colour. */
  const entry = (name: string, base: Rgb): Rgb => {
    if (!canvas) return base;
    canvas.fillStyle = "transparent";
    canvas.fillStyle = $tw.wiki
      .renderText("text/plain", WIKITEXT, `\\import $:/core/macros/CSS\n<<colour ${name}>>`)
      .trim();
    // The browser gives any legacy colour back in one of two forms.
    const parsed = String(canvas.fillStyle);
    const hex = /^#(..)(..)(..)$/.exec(parsed)?.slice(1);
    if (hex) return hex.map((pair) => parseInt(pair, 16));
    const rgba = /^rgba\((.*)\)$/.exec(parsed)?.[1].split(",").map(Number);
    return rgba ? blend(base, rgba, rgba[3]) : base;
  };

  const surface = entry("tiddler-editor-background", entry("tiddler-background", entry("page-background", WHITE)));
  const [ink, paper] = isDark(surface) ? [WHITE, BLACK] : [BLACK, WHITE];
  const asBackground = (colour: Rgb): Rgb => madeReadable(colour, paper, [ink]);
  const background = asBackground(surface);
  const primary = entry("primary", ink);
  const selection = asBackground(blend(blend(background, primary, 0.2), ink, 0.08));
  const shade = asBackground(blend(background, ink, 0.05));
  const asText = (colour: Rgb): Rgb => madeReadable(colour, ink, [background, selection, shade]);
  const text = asText(entry("foreground", ink));
  // Palettes name no colours for syntax, so these are tints of the text.
  const tint = (hue: Rgb): Rgb => asText(blend(text, hue, 0.8));

  return {
    text,
    background,
    selection,
    shade,
    border: entry("tiddler-editor-border", blend(background, ink, 0.25)),
    accent: asText(primary),
    faint: asText(blend(text, background, 0.4)),
    link: asText(entry("tiddler-link-foreground", primary)),
    tag: tint([160, 80, 220]),
    name: tint([200, 130, 0]),
    string: tint([20, 150, 90]),
    keyword: tint([225, 75, 40]),
  };
}
