// `p` and `P` within a table's row paste as Ctrl-V does, so that a bar stays in its cell.

import { Vim, type CodeMirror } from "@replit/codemirror-vim";

type Action = Parameters<typeof Vim.defineAction>[1];
type Register = ReturnType<ReturnType<typeof Vim.getRegisterController>["getRegister"]>;

/** Vim calls an action as a method of its table of actions. */
interface Actions {
  continuePaste(...args: [...Parameters<Action>, text: string, register: Register]): void;
}

/** Whether the cursor is in an empty cell of a grid. It then stands on a hidden bar, after which the next cell begins. */
function isInEmptyCell({ cm6: { dom, state } }: CodeMirror): boolean {
  const { head } = state.selection.main;
  return dom.classList.contains("cm-tw-in-cells") && /^ *\|/.test(state.sliceDoc(head, state.doc.lineAt(head).to));
}

/** Pastes a text that the editor fits to a row. It declines elsewhere, and where the text would go in as it is. */
function pasteInRow(adapter: CodeMirror, text: string, isAfter?: boolean): boolean {
  const view = adapter.cm6;
  const { state } = view;
  const { main, ranges } = state.selection;
  const line = state.doc.lineAt(main.from);
  if (state.readOnly || !text || ranges.length > 1 || !/^\s*\|/.test(line.text)) return false;
  const from = main.empty && isAfter ? Math.min(line.to, main.from + 1) : main.from;
  const plain = state.changes({ from, to: Math.max(from, main.to), insert: text });
  const fitted = state.update({ changes: plain, userEvent: "input.paste" });
  if (fitted.newDoc.eq(plain.apply(state.doc))) return false;

  if (adapter.state.vim?.visualMode) {
    Vim.getRegisterController().unnamedRegister.setText(state.sliceDoc(main.from, main.to));
    Vim.exitVisualMode(adapter as Parameters<typeof Vim.exitVisualMode>[0], false);
  }
  let end = from;
  fitted.changes.iterChangedRanges((_from, _to, _start, to) => (end = to));
  view.dispatch({ changes: fitted.changes, selection: { anchor: end - 1 }, userEvent: "input.table" });
  return true;
}

/** Redefines the action of `p` and `P`. Whole lines and blocks are put as before. Call it once. */
export function definePut(): void {
  Vim.defineAction("paste", function (this: Actions, adapter, args, vim) {
    const register = Vim.getRegisterController().getRegister(args.registerName);
    const put = (text: string): void => {
      const isWithinLine = !(args.linewise ?? register.linewise) && !register.blockwise && !vim.visualLine;
      const after = args.after && !(isWithinLine && isInEmptyCell(adapter));
      if (!isWithinLine || !pasteInRow(adapter, text.repeat(args.repeat || 1), after))
        this.continuePaste(adapter, { ...args, after }, vim, text, register);
    };
    if (args.registerName === "+") void navigator.clipboard.readText().then(put);
    else put(register.toString());
  });
}
