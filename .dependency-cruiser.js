// Who may import whom. Imports of types count too, and tests may import anything.

/** In each of these folders, a part imports only from the parts before it. A part is a folder or a loose file. */
const LAYERS = {
  src: ["markup", "syntax", "editor", "index.ts", "preview", "wiki", ["preview.ts", "engine.ts"]],
  "src/editor": [
    "language",
    "commands",
    "convert",
    "custom",
    "view",
    "help",
    "declared",
    "markdown-help",
    "typing-order.ts",
    "line-ends.ts",
    "essentials.ts",
    "tiddlywiki.ts",
  ],
  // The parts in one inner list do not import from each other.
  "src/preview": ["renderer.ts", "matching-words.ts", "warnings.ts", "guards", ["pane", "in-place"]],
  "src/wiki": ["core", "load.ts", "host", "host.ts", "rendering", "markup-plugin", "editor-plugin", "vim-plugin"],
  "src/wiki/editor-plugin": [
    "draft",
    "modules",
    "look",
    "input",
    "editor",
    "entities.ts",
    "index.ts",
    "widgets",
    ["startup.ts", "shadows.ts"],
  ],
};

/** The groups of files that may import each other, because the language that they read or write is recursive. */
const RECURSIVE = [
  // A list is written as standard wikitext, and its items hold blocks, which may be lists.
  "^src/editor/convert/(list-writer|rewriter)\\.ts$",
  // The scanner has a stack of frames, and a frame's terminator plans its closer in the scanner.
  "^src/syntax/(frame|scanner)\\.ts$",
  // Blocks hold blocks and running text, and running text ends where a block starts.
  "^src/syntax/rules/(blocks|code|filtered-transclusion|indented|list|running-text|style)\\.ts$",
  // The markup plugin's readers of the same constructs.
  "^src/wiki/markup-plugin/(blocks|custom|dedented|indented|inline-run|list|reading)\\.ts$",
];

function layerRules([folder, layers]) {
  const pathsOf = (parts) => parts.flat().map((part) => `^${folder}/${part.replace(".", "\\.")}(/|$)`);
  const inOrder = layers.flatMap((layer, index) =>
    [layer].flat().map((part) => ({
      name: `${folder}/${part} imports only from the parts before it`,
      from: { path: pathsOf([part]) },
      to: { path: `^${folder}/`, pathNot: pathsOf([...layers.slice(0, index), part]) },
    })),
  );
  const unlisted = { path: `^${folder}/`, pathNot: pathsOf(layers) };
  return [...inOrder, { name: `each part of ${folder} has its place in LAYERS`, from: unlisted, to: {} }];
}

const rules = [
  ...Object.entries(LAYERS).flatMap(layerRules),
  { name: "src/markup imports no package", from: { path: "^src/markup/" }, to: { pathNot: "^src/" } },
  { name: "src/syntax does not import CodeMirror", from: { path: "^src/syntax/" }, to: { path: "@codemirror/" } },
  { name: "no cycles", from: { pathNot: RECURSIVE }, to: { circular: true } },
  ...RECURSIVE.map((group) => ({
    name: "no cycles beyond a recursive group",
    from: { path: group },
    to: { circular: true, pathNot: group },
  })),
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    exclude: ["\\.test\\.ts$", "/generated/"],
    doNotFollow: "node_modules",
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
    skipAnalysisNotInRules: true,
  },
};
