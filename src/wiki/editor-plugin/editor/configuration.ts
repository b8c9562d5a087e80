import { Compartment, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder } from "@codemirror/view";
import { visibleWhitespace } from "../../../editor/view/line-decorations.js";
import { autocorrect, spellcheck } from "../../../editor/view/spellcheck.js";
import { statusBar } from "../../../editor/view/status-bar.js";
import type { WikiHost } from "../../../editor/language/wiki-host.js";
import { paneFollows } from "../../../preview/pane/pane.js";
import { MATHS_RULE, standardRules } from "../../../markup/rule-names.js";
import type { EditWidget } from "../../core/plugin-types.js";
import { wikiHost } from "../../host.js";
import { markupOf } from "../../core/switches.js";
import { isStylesheet, isYes } from "../../core/tiddlers.js";
import { markupIndexOf } from "../../core/types.js";
import { isCode, isEditedAsWikitext, languageFor } from "./languages.js";
import { eyeButton, inPlaceBeneath } from "../look/layout.js";
import { wikiCommands } from "../input/commands.js";
import { keysOfShortcut, wikiShortcuts } from "../input/shortcuts.js";
import { phraseSources, wikiPhrases } from "../look/phrases.js";
import { paletteTheme } from "../look/palette.js";
import { clearOfTopBar } from "../look/top-bar.js";

/** An extension, and the values that it is made from. */
type Part = [inputs: unknown[], make: () => Extension];

const isOn = (setting: string): boolean => isYes($tw.wiki, `$:/config/tiddlymirror/${setting}`);

const toggle = (on: boolean, extension: () => Extension): Part => [[on], () => (on ? extension() : [])];

/** The text's place in the tab order, and what a screen reader says of it. `wayOut` names the keys that leave it. */
const asControl = (tabindex: string, wayOut: string): Extension =>
  EditorView.contentAttributes.of(({ state }) => ({
    tabindex,
    "aria-label": state.phrase("Text"),
    "aria-description": `${state.phrase("To leave the editor, press")} ${wayOut}`,
  }));

function partsFor(widget: EditWidget, wiki: WikiHost): Part[] {
  const index = markupIndexOf(widget.wiki);
  const tiddler = widget.wiki.getTiddler(widget.editTitle);
  const storedType = widget.getEditInfo().type;
  const type = isEditedAsWikitext(storedType) && isStylesheet(tiddler) ? "text/css" : storedType;
  const rules = [...wikiRules(wiki), ...(index ? markupOf(widget.wiki, tiddler) : [])];
  const tabIndentsText = isOn("tab-indents");
  const warnings = isOn("warnings");
  const closers = isOn("closers");
  const theme = paletteTheme(widget.document);
  const wayOut = keysOfShortcut("tiddlymirror-leave").join(", ");
  const { editPlaceholder = "", editTabIndex = "0", isDisabled } = widget;
  const inPlaceParent = isOn("in-place") && isEditedAsWikitext(type) && widget.inPlaceParent;
  return [
    [
      [type, rules.join(), tabIndentsText, warnings, closers, index?.version],
      () => languageFor(type, { rules, tabIndentsText, warnings, closers, wiki }),
    ],
    [[inPlaceParent], () => (inPlaceParent ? inPlaceBeneath(inPlaceParent) : [])],
    [[theme], () => theme],
    // New phrases restart every view plugin, so they are made only when their texts change.
    [phraseSources(), () => EditorState.phrases.of(wikiPhrases())],
    [[editPlaceholder], () => (editPlaceholder ? placeholder(editPlaceholder) : [])],
    [[editTabIndex, wayOut], () => asControl(editTabIndex, wayOut)],
    toggle(!isCode(type), () => autocorrect),
    toggle(widget.editShowToolbar && isEditedAsWikitext(type), () => statusBar),
    toggle(isDisabled === "yes", () => [EditorState.readOnly.of(true), EditorView.editable.of(false)]),
    toggle(isOn("line-numbers"), lineNumbers),
    toggle(isOn("spellcheck") && !isCode(type), () => spellcheck),
    toggle(isOn("show-whitespace"), () => visibleWhitespace),
    toggle(!isOn("pane-follows-cursor"), () => paneFollows.of(false)),
  ];
}

let knownRules: string[] | undefined;

/** How the wiki's rules differ from the defaults. TiddlyWiki reads those settings once, at start-up. */
function wikiRules(host: WikiHost): string[] {
  return (knownRules ??= [...standardRules, MATHS_RULE].map((name) =>
    host.ruleNames().includes(name) ? name : `-${name}`,
  ));
}

/** Holds each configurable part of an editor in a compartment, so that a changed setting replaces only its own part. */
export class Configuration {
  private slots: { compartment: Compartment; inputs: unknown[] }[] = [];
  private readonly host: WikiHost;

  constructor(private readonly widget: () => EditWidget) {
    this.host = wikiHost($tw, {
      title: () => widget().editTitle,
      onNavigate: (navigateTo) => widget().dispatchEvent({ type: "tm-navigate", navigateTo }),
    });
  }

  initial(): Extension {
    const parts = partsFor(this.widget(), this.host);
    this.slots = parts.map(([inputs]) => ({ compartment: new Compartment(), inputs }));
    return [
      wikiCommands(this.widget),
      wikiShortcuts,
      parts.map(([, make], index) => this.slots[index].compartment.of(make())),
      clearOfTopBar(this.widget().document),
      eyeButton(this.widget),
    ];
  }

  /** Effects that replace just the parts whose inputs have changed. */
  changes(): StateEffect<unknown>[] {
    return partsFor(this.widget(), this.host).flatMap(([inputs, make], index) => {
      const slot = this.slots[index];
      if (inputs.every((input, place) => input === slot.inputs[place])) return [];
      slot.inputs = inputs;
      return slot.compartment.reconfigure(make());
    });
  }
}
