import {
  Parser,
  type Input,
  type NodePropSource,
  type NodeSet,
  type ParseWrapper,
  type PartialParse,
  type Tree,
  type TreeFragment,
} from "@lezer/common";
import type { LRParser } from "@lezer/lr";
import type { DefinitionSource } from "../markup/custom/definitions.js";
import { parser as tables } from "./generated/parser.js";
import { highlighting } from "./highlight.js";
import { tuned, withFixedShape } from "./lezer-tuning.js";
import { bequeath, inherit } from "./reading/far-reads.js";
import { Reader } from "./reading/reader.js";
import { wikitextRoles } from "./roles.js";
import { RuleSet } from "../markup/rule-set.js";
import { Scanner } from "./scanner.js";
import { trackFrames } from "./tokenizer.js";
import { WrappedParse } from "./wrapped-parse.js";

/** The options of `parser.configure`. */
export interface WikitextParserConfig {
  /** Rules to switch on besides TiddlyWiki's defaults, such as `["wikilink"]`. Replaces any earlier list. */
  rules?: readonly string[];
  /** Where Custom Markup finds imported and global definitions. It is given together with `rules`. */
  definitions?: DefinitionSource;
  /** Node props to add. */
  props?: readonly NodePropSource[];
  /** A wrapper to add, such as `parseMixed(…)`. */
  wrap?: ParseWrapper;
  /** Throw rather than recover from a syntax error. There should be none; tests use this. */
  strict?: boolean;
  /** The longest stretch of text to pack into one tree buffer. Shorter buffers mean finer reuse and more memory. */
  bufferLength?: number;
}

/** Runs the grammar's LR tables with a fresh scanner for each parse. */
export class WikitextParser extends Parser {
  /** Use `parser.configure` to get one. */
  constructor(
    private readonly lr: LRParser,
    private readonly rules: RuleSet,
  ) {
    super();
  }

  get nodeSet(): NodeSet {
    return this.lr.nodeSet;
  }

  configure({ rules, definitions, ...config }: WikitextParserConfig): WikitextParser {
    return new WikitextParser(
      this.lr.configure(config),
      rules || definitions ? RuleSet.of(rules, definitions) : this.rules,
    );
  }

  createParse(
    input: Input,
    fragments: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    // Wikitext has no way to skip a gap, so several ranges are read as one.
    const whole = { from: ranges[0].from, to: ranges[ranges.length - 1].to };
    const scanner = new Scanner(new Reader(input, whole.from, whole.to), this.rules.afresh());
    const reusable = inherit(fragments, scanner.text, scanner.farReads);
    scanner.reusableEnd = reusable.at(-1)?.to ?? 0;
    const lr = withFixedShape(this.lr.configure({ contextTracker: trackFrames(scanner.root) }));
    return new WikitextParse(lr.createParse(input, reusable, [whole]), scanner);
  }
}

class WikitextParse extends WrappedParse {
  constructor(
    inner: PartialParse,
    private readonly scanner: Scanner,
  ) {
    super(inner);
  }

  advance(): Tree | null {
    const tree = this.inner.advance();
    if (!tree) return null;
    bequeath(tree, this.scanner.text, this.scanner.farReads);
    bodyRules.set(tree, this.scanner.bodyRules);
    return tree;
  }
}

const bodyRules = new WeakMap<Tree, RuleSet>();
const standard = RuleSet.of();

/** The rules and definitions that a tree's text was read with, after its pragmas. */
export const rulesOf = (tree: Tree): RuleSet => bodyRules.get(tree) ?? standard;

/** The parser for standard wikitext. */
export const parser = new WikitextParser(
  tables.configure({ props: [highlighting, wikitextRoles], wrap: tuned }),
  standard,
);
