// Editing the name of a tag gives its partner the same name.

import { ChangeSet, StateEffect, type EditorState, type Transaction } from "@codemirror/state";
import type { SyntaxNode } from "@lezer/common";
import { childWith, is } from "../../syntax/roles.js";
import { ancestry, isUnclosed, parsedTree, tagNameOf, textOf, treeAround } from "../language/language.js";
import type { Span } from "../language/lines.js";
import { typingField } from "./typing/composition.js";
import type { TypingRule } from "./typing/rules.js";

interface Names {
  readonly edited: Span;
  readonly partner: Span;
  /** What both were called before the first edit. */
  readonly original: string;
}

const link = StateEffect.define<Names>();

/** The two names, for as long as the cursor stays in one. The tree loses the pair while a name is empty or is `br`. */
export const linkedNames = typingField<Names | null>(null, (old, { effects, docChanged, newSelection }) => {
  const { from, to } = newSelection.main;
  const stays = old && !docChanged && old.edited.from <= from && to <= old.edited.to;
  return effects.find((effect) => effect.is(link))?.value ?? (stays ? old : null);
});

function namesAround(state: EditorState, { from, to }: Span): Names | null {
  if (!/<\/?[\w$.-]*$/.test(state.sliceDoc(Math.max(0, from - 80), from))) return null;
  const holds = (node: SyntaxNode): boolean => is(node, "tagName") && to <= node.to;
  const isName = ([-1, 1] as const).some((side) => holds(treeAround(state, to).resolve(from, side)));
  const edited = isName ? ([-1, 1] as const).map((side) => parsedTree(state).resolve(from, side)).find(holds) : null;
  const element = edited?.parent?.parent;
  if (!edited || !element || !is(element.lastChild, "closer")) return null;
  // A new tag with no closer yet takes the closer of one around it.
  const name = textOf(state, edited);
  if (ancestry(element).some((node) => isUnclosed(node) && textOf(state, tagNameOf(node)) === name)) return null;
  const partner = childWith(is(edited.parent, "closer") ? element.firstChild : element.lastChild, "tagName");
  return partner && { edited, partner, original: name };
}

interface Edit extends Span {
  readonly text: string;
}

/**
 * The one short edit that a transaction makes at the cursor. A search's replacement is no such edit: it goes on to the
 * partner by itself, and `div` to `divider` would be done there twice. Vim's `:s` has the user event of all its edits, but
 * is the one that swaps several characters at once.
 */
function editAtCursor(transaction: Transaction): Edit | null {
  const isEvent = (event: string): boolean => transaction.isUserEvent(event);
  if (!(isEvent("input") || isEvent("delete")) || isEvent("input.replace")) return null;
  const edits: (Edit | null)[] = [];
  transaction.changes.iterChanges((from, to, _, __, text) => {
    edits.push(text.length < 80 ? { from, to, text: text.toString() } : null);
  });
  const [edit, { main }] = [edits.length === 1 && edits[0], transaction.startState.selection];
  if (!edit || edit.to < main.from || edit.from > main.to) return null;
  const [removed, added] = [edit.to - edit.from, edit.text.length];
  const isSubstitution = isEvent("input.type.compose") && removed > 0 && added > 0 && Math.max(removed, added) > 1;
  return isSubstitution ? null : edit;
}

/** Keeps the names of an opening and a closing tag alike while one is edited. */
export const renamePartner: TypingRule = (transaction) => {
  const { startState: state, changes, newDoc } = transaction;
  const edit = editAtCursor(transaction);
  // `span class="a"` in the place of a name brings a new one. A space after the name does not.
  const letters = /^[a-zA-Z0-9$.-]*/.exec(edit?.text ?? "")?.[0] ?? "";
  const isNaming = !!letters || edit?.text === "";
  const names = edit && (state.field(linkedNames) ?? (isNaming ? namesAround(state, edit) : null));
  if (!edit || !names) return null;
  const moved = ({ from, to }: Span, by = changes): Span => ({ from: by.mapPos(from, -1), to: by.mapPos(to, 1) });
  const partner = moved(names.partner);
  const restoring = [transaction, { changes: { ...partner, insert: names.original }, sequential: true }];
  // A writer who deletes on past an emptied name is removing that tag.
  if (edit.from < names.edited.from || edit.to > names.edited.to)
    return names.edited.from === names.edited.to && !edit.text ? restoring : null;
  // `span>` before the `div` of `<div>` was a new tag after all, and no new name.
  if (letters !== edit.text && edit.to < names.edited.to) return restoring;
  if (!isNaming) return null;

  const edited =
    letters === edit.text ? moved(names.edited) : { from: names.edited.from, to: edit.from + letters.length };
  const renaming = ChangeSet.of({ ...partner, insert: newDoc.slice(edited.from, edited.to) }, newDoc.length);
  const effects = link.of({ ...names, edited: moved(edited, renaming), partner: moved(partner, renaming) });
  return [transaction, { changes: renaming, effects, sequential: true }];
};
