import { expect } from "@playwright/test";
import { expectRuns, open } from "../support/steps.js";
import { test } from "../support/wiki.js";

const FOLD = "Ctrl-Shift-BracketLeft";
const LIST = "# o‸ne\n#* x\n# two";

test("a folded item goes through the clipboard whole, and a new item keeps its list's direction", async ({ wiki }) => {
  await expectRuns(
    wiki,
    [
      { name: "cut and paste", steps: [FOLD, "Ctrl-x", "Ctrl-v"], after: "# one\n#* x\n# two" },
      {
        name: "copy and paste",
        steps: [FOLD, "Ctrl-c", "ArrowDown", "Ctrl-v"],
        after: "# one\n#* x\n# one\n#* x\n# two",
      },
      { name: "Left", steps: [FOLD, "End", "ArrowRight", "ArrowLeft", { type: "!" }], after: "# one!‸\n#* x\n# two" },
    ].map((run) => ({ markup: "standard", before: LIST, ...run })),
  );

  await open(wiki, "* שלום‸");
  await wiki.press("Enter");
  await expect(wiki.page.locator(".cm-line").nth(1)).toHaveCSS("direction", "rtl");
});
