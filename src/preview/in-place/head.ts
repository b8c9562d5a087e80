import type { Tree } from "@lezer/common";
import { pragmasOf } from "../../editor/language/variables.js";
import { is } from "../../syntax/roles.js";

/** The end of a text's pragmas and definitions. It is 0 if it has none. */
export const headEndOf = (tree: Tree): number =>
  pragmasOf(tree.topNode).findLast((node) => is(node, "pragma"))?.to ?? 0;
