// The custom markers in a text, and those that it could use.

import type { EditorState } from "@codemirror/state";
import type { SyntaxNodeRef, Tree } from "@lezer/common";
import { BARE } from "../../markup/custom/definitions.js";
import { isBlockGlyph } from "../../markup/custom/glyphs.js";
import { readMarker, type Marker } from "../../markup/custom/marker.js";
import { stringSource } from "../../markup/lines.js";
import { rulesOf } from "../../syntax/parser.js";
import { is } from "../../syntax/roles.js";

/** What a node of the tree was read as, or null if it is not a marker. Its positions are relative to the node. */
export function markerAt(state: EditorState, tree: Tree, node: SyntaxNodeRef): Marker | null {
  if (!is(node, "customMarker")) return null;
  const text = stringSource(state.sliceDoc(node.from, node.to + 20));
  return readMarker(text, rulesOf(tree).define([]), 0, is(node, "lead") && is(node.node.parent, "block"));
}

/** A custom marker that the picker can offer, and whether the text uses it already. */
export interface Choice {
  /** The glyph and the symbol. */
  readonly text: string;
  readonly marker: Marker;
  readonly isUsed: boolean;
}

/** Each glyph and symbol in force, those that the text uses first. */
export function choicesIn(state: EditorState, tree: Tree): Choice[] {
  const rules = rulesOf(tree).amend("use", ["custom"]);
  const { glyphs, entries } = rules.definitions.tables;
  const used = new Set<string>();
  tree.iterate({
    enter(node) {
      const marker = markerAt(state, tree, node);
      if (marker) used.add(marker.glyph.text + marker.symbol);
    },
  });

  const symbols = entries.flatMap(({ kind, symbol }) =>
    glyphs.filter((glyph) => glyph.kind === kind && symbol !== BARE).map(({ text }) => text + symbol),
  );
  return [...new Set([...used, ...symbols, ...glyphs.map(({ text }) => text)])].flatMap((text) => {
    const source = stringSource(`${text} `);
    const marker = readMarker(source, rules, 0, true) ?? readMarker(source, rules, 0, false);
    return marker ? { text, marker, isUsed: used.has(text) } : [];
  });
}

/** What goes before and after a body. */
export function partsOf({ text, marker }: Choice): [opener: string, closer: string] {
  const { glyph, endString, holdsBlocks } = marker;
  if (!isBlockGlyph(glyph)) return glyph.scope === "pair" ? [`${text} `, endString] : ["", text];
  return endString && holdsBlocks ? [`${text}\n`, `\n${endString}`] : [`${text} `, endString];
}

/** Spells a glyph as in `U+00B4`, which tells apart glyphs that look alike. */
export const codePointsOf = (text: string): string =>
  [...text].map((char) => `U+${char.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`).join(" ");
