// One part on screen, drawn by the renderer as a short text of its own below the whole text's pragmas.

import { syntaxTree } from "@codemirror/language";
import { Facet, Text, type EditorState } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { optInRulesInUse } from "../../editor/language/language.js";
import { Guards } from "../guards/guards.js";
import type { Renderer, Rendering } from "../renderer.js";
import { headEndOf } from "./head.js";

/** Whoever draws the parts. */
export const rendererInUse = Facet.define<Renderer, Renderer>({ combine: ([first]) => first });

/** Elements that show something even with no text in them. */
const SELF_EVIDENT =
  "img, svg, canvas, video, audio, iframe, embed, object, input, select, textarea, button, hr, table, progress, meter";

/** While the pragmas are being typed, the parts are drawn again after a pause of this many milliseconds. */
const HEAD_PAUSE = 300;

const headOf = (state: EditorState): string => state.doc.sliceString(0, headEndOf(syntaxTree(state)));

/** The rendering of one part. If that shows nothing or has failed, the source shows instead. */
export class Drawing {
  readonly dom: HTMLElement;
  readonly output: HTMLElement;
  private readonly fallback: HTMLElement;
  private readonly guards: Guards;
  private rendering: Rendering | null = null;
  private renderer: Renderer | null = null;

  constructor(
    private readonly view: EditorView,
    private readonly source: string,
    private readonly isBlock: boolean,
    takesLines: boolean,
  ) {
    const create = (className: string, tag = "span"): HTMLElement =>
      Object.assign(view.dom.ownerDocument.createElement(tag), { className });
    const shape = takesLines ? " cm-tw-part-lines" : isBlock ? " cm-tw-part-block" : "";
    this.dom = create(`cm-tw-part${shape}`, takesLines ? "div" : "span");
    this.output = create("cm-tw-drawn");
    this.fallback = create("cm-tw-part-source");
    this.fallback.textContent = source;
    this.dom.append(this.output, this.fallback);
    this.guards = new Guards(this.output);
    this.output.addEventListener("load", () => this.redrawn(), true);
  }

  draw(head: string): void {
    const { state } = this.view;
    const doc = Text.of(`${head}\n${this.isBlock ? "" : "\\parsermode inline\n"}${this.source}`.split("\n"));
    const outline = {
      doc,
      rules: state.facet(optInRulesInUse),
      head: { from: 0, to: 0, reach: 0, key: {} },
      blocks: [],
    };
    const host = { redrawn: () => this.redrawn(), guard: <T>(redraw: () => T) => this.guards.run(redraw) };
    try {
      if (this.renderer !== state.facet(rendererInUse)) {
        this.rendering?.destroy();
        [this.renderer, this.rendering] = [state.facet(rendererInUse), null];
      }
      const rendering = (this.rendering ??= state.facet(rendererInUse).open(this.output, host));
      // A renderer may take a long text in several steps.
      for (let steps = 0; steps < 10 && !this.guards.run(() => rendering.update(outline));) steps++;
      this.show(true);
    } catch {
      this.show(false);
    }
  }

  /** An edit elsewhere, as in a definition, can give this part a half-typed address. */
  noteTyping(): void {
    this.guards.noteTyping();
  }

  destroy(): void {
    this.guards.destroy();
    this.rendering?.destroy();
  }

  private redrawn(): void {
    this.show(true);
    // CodeMirror does not notice that a change of width has moved the cursor along its line.
    queueMicrotask(() => {
      const { view, dom } = this;
      const { doc, selection } = view.state;
      if (!view.contentDOM.contains(dom) || view.composing) return;
      if (doc.lineAt(view.posAtDOM(dom)).from === doc.lineAt(selection.main.head).from)
        view.dispatch({ selection, userEvent: "select" });
    });
  }

  private show(hasWorked: boolean): void {
    const { output } = this;
    const lengthOf = ({ textContent }: Element): number => textContent.replace(/\s/g, "").length;
    const hidden = [...output.querySelectorAll("style, script")].reduce((sum, each) => sum + lengthOf(each), 0);
    const showsSomething = lengthOf(output) > hidden || !!output.querySelector(SELF_EVIDENT);
    const isShown = hasWorked && showsSomething && !output.querySelector(".tc-error");
    output.hidden = !isShown;
    this.fallback.hidden = isShown;
  }
}

/** The drawings of one editor. It keeps them current, and tells the editor when one changes its size. */
class Drawings {
  private readonly byElement = new Map<Element, { drawing: Drawing; onHeight(height: number): void }>();
  private readonly sizes: ResizeObserver | null;
  private head: string;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(view: EditorView) {
    this.head = headOf(view.state);
    const noteSizes = (entries: ResizeObserverEntry[]): void => {
      for (const { target } of entries) this.byElement.get(target)?.onHeight((target as HTMLElement).offsetHeight);
      view.requestMeasure();
    };
    this.sizes = typeof ResizeObserver === "undefined" ? null : new ResizeObserver(noteSizes);
  }

  add(drawing: Drawing, onHeight: (height: number) => void): void {
    this.byElement.set(drawing.dom, { drawing, onHeight });
    this.sizes?.observe(drawing.dom);
    drawing.draw(this.head);
  }

  remove(dom: Element): void {
    this.byElement.get(dom)?.drawing.destroy();
    this.byElement.delete(dom);
    this.sizes?.unobserve(dom);
  }

  update({ state, startState, docChanged }: ViewUpdate): void {
    if (docChanged) for (const { drawing } of this.byElement.values()) drawing.noteTyping();
    const hasNewRules =
      state.facet(optInRulesInUse) !== startState.facet(optInRulesInUse) ||
      state.facet(rendererInUse) !== startState.facet(rendererInUse);
    const head = syntaxTree(state) === syntaxTree(startState) ? this.head : headOf(state);
    if (head === this.head && !hasNewRules) return;
    this.head = head;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.byElement.forEach(({ drawing }) => drawing.draw(head)),
      hasNewRules ? 0 : HEAD_PAUSE,
    );
  }

  destroy(): void {
    clearTimeout(this.timer);
    for (const dom of [...this.byElement.keys()]) this.remove(dom);
  }
}

/** Holds the drawings of an editor. */
export const drawings = ViewPlugin.fromClass(Drawings);
