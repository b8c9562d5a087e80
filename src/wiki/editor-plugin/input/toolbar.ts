// The text operations of core's toolbar that our commands do instead, because they know the structure.

import type { StateCommand } from "@codemirror/state";
import { toggleCodeBlock, toggleQuote } from "../../../editor/commands/formatting/blocks.js";
import { toggleBulletList, toggleHeading, toggleNumberedList } from "../../../editor/commands/formatting/line-marks.js";
import * as styles from "../../../editor/commands/formatting/styles.js";
import type { WidgetMessage } from "../../core/types.js";

/** By the operation's name and its two parameters. */
const OPERATIONS = new Map<string, StateCommand>([
  ["wrap-selection '' ''", styles.toggleBold],
  ["wrap-selection // //", styles.toggleItalic],
  ["wrap-selection __ __", styles.toggleUnderline],
  ["wrap-selection ~~ ~~", styles.toggleStrikethrough],
  ["wrap-selection ^^ ^^", styles.toggleSuperscript],
  ["wrap-selection ,, ,,", styles.toggleSubscript],
  ["wrap-selection ` `", styles.toggleInlineCode],
  ["wrap-lines \n``` ```", toggleCodeBlock],
  ["wrap-lines \n<<< <<<", toggleQuote],
  ["prefix-lines * 1", toggleBulletList],
  ["prefix-lines # 1", toggleNumberedList],
  ...[1, 2, 3, 4, 5, 6].map((level) => [`prefix-lines ! ${level}`, toggleHeading(level)] as const),
]);

/** Our command for a `tm-edit-text-operation` message, if we have one. */
export function commandFor({ param, paramObject }: WidgetMessage): StateCommand | undefined {
  const { prefix, suffix, character, count } = paramObject ?? {};
  return OPERATIONS.get([param, ...(param === "prefix-lines" ? [character, count] : [prefix, suffix])].join(" "));
}
