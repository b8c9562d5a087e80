/** `parts` are rows, items or options, with nothing between them. `foreign` is SVG or MathML, at any depth. */
export type Content = "text" | "parts" | "foreign";

const setOf = (names: string): ReadonlySet<string> => new Set(names.split(/\s+/));

const HOLD_PARTS = setOf("table thead tbody tfoot tr colgroup ul ol dl menu select $select optgroup option picture");

/** Widgets that add no element, so that their content lands in the element around them. */
const TRANSPARENT = setOf(
  `$list $list-template $list-empty $list-join $let $vars $set $setvariable $setmultiplevariables $tiddler $transclude
  $macrocall $slot $fill $parameters $importvariables $qualify $wikify $view $fieldmangler $linkcatcher $messagecatcher
  $navigator`,
);

/** What the element or widget `tag` holds, where the one around it holds `outer`. */
export function contentOf(tag: string, outer: Content): Content {
  if (tag === "foreignObject") return "text";
  if (outer === "foreign" || tag === "svg" || tag === "math") return "foreign";
  if (TRANSPARENT.has(tag)) return outer;
  return HOLD_PARTS.has(tag) ? "parts" : "text";
}
