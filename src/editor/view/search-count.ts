import { getSearchQuery, searchPanelOpen } from "@codemirror/search";
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

const MAX_COUNTED = 9999;

/** In milliseconds. Counting in a long text must not hold up each key. */
const PAUSE = 80;

function describe(state: EditorState): string {
  const query = getSearchQuery(state);
  if (!query.valid) return "";
  const { main } = state.selection;
  const matches = query.getCursor(state);
  let [count, current] = [0, 0];
  for (let step = matches.next(); !step.done && count <= MAX_COUNTED; step = matches.next()) {
    count++;
    if (step.value.from === main.from && step.value.to === main.to) current = count;
  }
  const total = count > MAX_COUNTED ? `${MAX_COUNTED}+` : count;
  return current ? state.phrase("$1 of $2", current, total) : state.phrase("$ found", total);
}

const counting = ViewPlugin.define((view) => {
  const label = Object.assign(view.dom.ownerDocument.createElement("span"), {
    className: "cm-tw-search-count",
    role: "status",
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = (): void => {
    if (!label.isConnected) view.dom.querySelector(".cm-search [name=search]")?.after(label);
    label.textContent = describe(view.state);
  };
  return {
    update({ state, transactions }: ViewUpdate): void {
      if (transactions.length === 0 || !searchPanelOpen(state)) return;
      clearTimeout(timer);
      timer = setTimeout(show, PAUSE);
    },
    destroy: () => clearTimeout(timer),
  };
});

/** Says "3 of 12" in CodeMirror's search panel. */
export const searchCount: Extension = [
  counting,
  EditorView.baseTheme({ ".cm-tw-search-count": { display: "inline-block", minWidth: "5em", fontSize: "80%" } }),
];
