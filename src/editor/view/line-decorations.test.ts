// @vitest-environment jsdom
import { expect, test } from "vitest";
import { viewOf } from "../../../test/support/editing.js";
import { directionPerLine } from "./line-decorations.js";

test.each([
  ["* שלום\n* ‸", "auto rtl"],
  ["# مرحبا\n# 12\n\n‸", "auto rtl rtl rtl"],
  ["* ‸\n* שלום", "rtl auto"],
  ["שלום\n\n* one\n* ‸", "auto rtl auto auto"],
  ["שלום\n\n```\n1 + 2‸\n```", "auto rtl auto auto auto"],
])("a line with no letters runs as the text beside it: %j", (text, directions) => {
  const view = viewOf(text, { warnings: false }, directionPerLine);
  expect([...view.contentDOM.children].map((line) => line.getAttribute("dir")).join(" ")).toBe(directions);
  view.destroy();
});
