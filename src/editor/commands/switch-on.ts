import type { ChangeSpec } from "@codemirror/state";
import { lines } from "./edit.js";

/** Switches a rule on in the text itself, so that one undo takes it back. */
export const switchOn = (rule: string): ChangeSpec => ({ from: 0, insert: lines(`\\rules use ${rule}\n`) });
