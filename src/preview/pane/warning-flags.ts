import type { EditorView } from "@codemirror/view";
import { blocksAround, spanOf } from "./geometry.js";
import type { PaneDom } from "./pane-dom.js";
import type { DrawnBlock } from "../renderer.js";
import { warningsIn } from "../warnings.js";

const MAX_FLAGS = 50;

/** Measuring them waits this many milliseconds, so that it does not delay the frame that shows a key. */
const DELAY = 60;

/** Gives a function that marks the drawn blocks that have warnings, a moment after its last call. */
export function warningFlags(
  view: EditorView,
  dom: PaneDom,
  blocks: () => readonly DrawnBlock[] | null,
  signal: AbortSignal,
): () => void {
  const show = (): void => {
    const warnings = warningsIn(view.state).slice(0, MAX_FLAGS);
    const flags = warnings.flatMap(({ from, message }) => {
      const [block] = blocksAround(blocks() ?? [], from);
      const span = block && spanOf(block);
      return span ? { span, message } : [];
    });
    dom.showFlags(flags);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  signal.addEventListener("abort", () => clearTimeout(timer));
  return () => {
    clearTimeout(timer);
    timer = setTimeout(show, DELAY);
  };
}
