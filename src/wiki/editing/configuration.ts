// The parts of an editor that depend on its widget, its tiddler's type and the wiki's settings.

import { Compartment, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { visibleWhitespace } from "../../editor/line-decorations.js";
import { spellcheck } from "../../editor/spellcheck.js";
import { paneFollows } from "../../preview/pane.js";
import { standardRules } from "../../markup/rule-names.js";
import type { EditWidget } from "../plugin-types.js";
import { WIKITEXT } from "../types.js";
import { isCode, languageFor } from "./languages.js";
import { paletteTheme } from "./palette.js";

/** An extension, and the values that it is made from. */
type Part = [inputs: unknown[], make: () => Extension];

const isOn = (setting: string): boolean =>
  $tw.wiki.getTiddlerText(`$:/config/tiddlymirror/${setting}`)?.trim() === "yes";

const toggle = (on: boolean, extension: () => Extension): Part => [[on], () => (on ? extension() : [])];

function partsFor(widget: EditWidget): Part[] {
  const { type } = widget.getEditInfo();
  const rules = wikiRules();
  const tabIndents = isOn("tab-indents");
  const theme = paletteTheme(widget.document);
  const phrases = $tw.wiki.getTiddlerDataCached("$:/language/tiddlymirror/Phrases", {});
  const label = $tw.language.getString("tiddlymirror/EditorLabel");
  const { editPlaceholder = "", editTabIndex = "0", isDisabled } = widget;
  return [
    [[type, rules.join(), tabIndents], () => languageFor(type, rules, tabIndents)],
    [[theme], () => theme],
    [[phrases], () => EditorState.phrases.of(phrases)],
    [[editPlaceholder], () => (editPlaceholder ? placeholder(editPlaceholder) : [])],
    [[editTabIndex, label], () => EditorView.contentAttributes.of({ tabindex: editTabIndex, "aria-label": label })],
    // The story's transforms would displace and clip them.
    [[], () => tooltips({ parent: widget.document.body })],
    toggle(isDisabled === "yes", () => [EditorState.readOnly.of(true), EditorView.editable.of(false)]),
    toggle(isOn("line-numbers"), lineNumbers),
    toggle(isOn("spellcheck") && !isCode(type), () => spellcheck),
    toggle(isOn("show-whitespace"), () => visibleWhitespace),
    toggle(!isOn("pane-follows-cursor"), () => paneFollows.of(false)),
  ];
}

let knownRules: string[] | undefined;

/** How the wiki's rules differ from the defaults. TiddlyWiki reads those settings once, at start-up. */
function wikiRules(): string[] {
  if (knownRules) return knownRules;
  const parser = $tw.wiki.parseText(WIKITEXT, "");
  const inForce = { ...parser.pragmaRuleClasses, ...parser.blockRuleClasses, ...parser.inlineRuleClasses };
  return (knownRules = standardRules.map((name) => (name in inForce ? name : `-${name}`)));
}

export class Configuration {
  private slots: { compartment: Compartment; inputs: unknown[] }[] = [];

  initial(widget: EditWidget): Extension {
    const parts = partsFor(widget);
    this.slots = parts.map(([inputs]) => ({ compartment: new Compartment(), inputs }));
    return parts.map(([, make], index) => this.slots[index].compartment.of(make()));
  }

  /** Effects that replace just the parts whose inputs have changed. */
  changes(widget: EditWidget): StateEffect<unknown>[] {
    return partsFor(widget).flatMap(([inputs, make], index) => {
      const slot = this.slots[index];
      if (inputs.every((input, place) => input === slot.inputs[place])) return [];
      slot.inputs = inputs;
      return slot.compartment.reconfigure(make());
    });
  }
}
