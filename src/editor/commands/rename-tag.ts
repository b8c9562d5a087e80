// Editing the name of a tag gives its partner the same name.

import { ChangeSet, EditorState, StateEffect, StateField, type Extension, type Transaction } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { ancestry, isUnclosed, parsedTree, textOf, treeAround } from "../language/language.js";
import type { Span } from "../language/lines.js";

interface Names {
  readonly edited: Span;
  readonly partner: Span;
}

const link = StateEffect.define<Names>();

/** The two names, for as long as the cursor stays in one. The tree loses the pair while a name is empty or is `br`. */
const linkedNames = StateField.define<Names | null>({
  create: () => null,
  update(old, { effects, docChanged, newSelection }) {
    const { from, to } = newSelection.main;
    const stays = old && !docChanged && old.edited.from <= from && to <= old.edited.to;
    return effects.find((effect) => effect.is(link))?.value ?? (stays ? old : null);
  },
});

const nameOf = (tag: SyntaxNode | null): SyntaxNode | null => tag?.firstChild?.nextSibling ?? null;

function namesAround(state: EditorState, { from, to }: Span): Names | null {
  if (!/<\/?[\w$.-]*$/.test(state.sliceDoc(Math.max(0, from - 80), from))) return null;
  const holds = (node: SyntaxNode): boolean => /^(Tag|Widget)Name$/.test(node.name) && to <= node.to;
  const isName = ([-1, 1] as const).some((side) => holds(treeAround(state, to).resolve(from, side)));
  const edited = isName ? ([-1, 1] as const).map((side) => parsedTree(state).resolve(from, side)).find(holds) : null;
  const element = edited?.parent?.parent;
  if (!edited || element?.lastChild?.name !== "CloseTag") return null;
  // A new tag with no closer yet takes the closer of one around it.
  const name = textOf(state, edited);
  if (ancestry(element).some((node) => isUnclosed(node) && textOf(state, nameOf(node.firstChild)) === name))
    return null;
  const partner = nameOf(edited.parent?.name === "OpenTag" ? element.lastChild : element.firstChild);
  return partner && { edited, partner };
}

/** The one stretch that a transaction replaces, if it puts only the characters of a name there. */
function nameEdit(transaction: Transaction): Span | null {
  if (!transaction.isUserEvent("input") && !transaction.isUserEvent("delete")) return null;
  const edits: (Span | null)[] = [];
  transaction.changes.iterChanges((from, to, _, __, text) => {
    edits.push(text.length < 80 && /^[a-zA-Z0-9$.-]*$/.test(text.toString()) ? { from, to } : null);
  });
  return edits.length === 1 ? edits[0] : null;
}

const mirror = EditorState.transactionFilter.of((transaction) => {
  const { startState: state, changes, newDoc } = transaction;
  const edit = nameEdit(transaction);
  const names = edit && (state.field(linkedNames) ?? namesAround(state, edit));
  if (!edit || !names || edit.from < names.edited.from || edit.to > names.edited.to) return transaction;
  const moved = ({ from, to }: Span, by = changes): Span => ({ from: by.mapPos(from, -1), to: by.mapPos(to, 1) });
  const [edited, partner] = [moved(names.edited), moved(names.partner)];
  const renaming = ChangeSet.of({ ...partner, insert: newDoc.slice(edited.from, edited.to) }, newDoc.length);
  const effects = link.of({ edited: moved(edited, renaming), partner: moved(partner, renaming) });
  return [transaction, { changes: renaming, effects, sequential: true }];
});

/** Keeps the names of an opening and a closing tag alike while one is edited. */
export const renameTags: Extension = [linkedNames, mirror];
