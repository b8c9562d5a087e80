import * as codemirror from "@codemirror/view";

/** `BlockWrapper`, which a grid is made of. An app's `@codemirror/view` may lack it, and a plain import would fail its build. */
export const Wrapper: typeof codemirror.BlockWrapper = Reflect.get(codemirror, "BlockWrapper");

/** Whether wrappers nest by rank, as they do from version 6.43. Without that, tables are drawn as other parts are. */
export const canWrap: boolean = !!Wrapper && "rank" in Wrapper.create({ tagName: "div" });
