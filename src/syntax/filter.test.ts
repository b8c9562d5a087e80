import { expect, test } from "vitest";
import { lazy } from "../../test/support/lazy.js";
import { bootTiddlyWiki, corpus } from "../../test/support/tiddlywiki.js";
import { filterErrorIn, filterIn, filterParser } from "./filter.js";
import { parser } from "./parser.js";

const { wiki } = bootTiddlyWiki();

const packageFilters = lazy(() => {
  const filters = new Set();
  for (const { text } of corpus()) {
    const read = (from, to) => text.slice(from, to);
    parser.parse(text).iterate({
      enter(node) {
        const range = filterIn(node, read);
        if (range) filters.add(read(range.from, range.to));
      },
    });
  }
  return filters;
});

function theirs(filter) {
  try {
    return wiki
      .parseFilter(filter)
      .map(({ operators }) => operators.map(({ operator, operands }) => `${operator} ${operands.length}`));
  } catch {
    return "error";
  }
}

function ours(filter) {
  if (filterErrorIn(filter) >= 0) return "error";
  const describe = (step) => {
    const operator = step.getChild("Operator");
    const name = operator
      ? filter.slice(operator.from, operator.to)
      : step.getChild("OperatorSuffix")
        ? "field"
        : "title";
    return `${name} ${["Text", "Reference", "Variable", "MultiValue", "RegExp"].flatMap((kind) => step.getChildren(`${kind}Operand`)).length}`;
  };
  const runs = filterParser.parse(filter).topNode.getChildren("Run");
  return runs.map((run) => (run.getChild("RunTitle") ? ["title 1"] : run.getChildren("Step").map(describe)));
}

test(
  "every filter in the package has the runs, operators and operands that parseFilter finds",
  { tags: "slow" },
  () => {
    const filters = packageFilters();
    expect(filters.size).toBeGreaterThan(1000);
    for (const filter of filters) expect(ours(filter), filter).toEqual(theirs(filter));
  },
);

test("cut short, each is an error exactly where it is one to parseFilter", { tags: "slow" }, () => {
  expect(packageFilters().size).toBeGreaterThan(1000);
  for (const filter of packageFilters()) {
    const short = filter.slice(0, Math.ceil(filter.length * 0.7));
    expect(filterErrorIn(short) >= 0, short).toBe(theirs(short) === "error");
  }
});
