// Bars beside the blocks that have warnings.

import { forEachDiagnostic } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { blockAt, spanOf } from "./geometry.js";
import type { PaneDom } from "./pane-dom.js";
import type { DrawnBlock } from "../renderer.js";

const MAX_FLAGS = 50;

/** Measuring them waits this many milliseconds, so that it does not delay the frame that shows a key. */
const DELAY = 60;

/** Marks the drawn blocks that have warnings, a moment after the last call of `schedule`. Hints get no mark. */
export class WarningFlags {
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly view: EditorView,
    private readonly dom: PaneDom,
    private readonly blocks: () => readonly DrawnBlock[] | null,
  ) {}

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.show(), DELAY);
  }

  destroy(): void {
    clearTimeout(this.timer);
  }

  private show(): void {
    const warnings: { from: number; message: string }[] = [];
    forEachDiagnostic(
      this.view.state,
      ({ severity, message }, from) => severity !== "hint" && warnings.push({ from, message }),
    );
    const flags = warnings.slice(0, MAX_FLAGS).flatMap(({ from, message }) => {
      const block = blockAt(this.blocks() ?? [], from);
      const span = block && spanOf(block);
      return span ? { span, message } : [];
    });
    this.dom.showFlags(flags);
  }
}
