import ts from "typescript";

/** All that each of the modules at `paths` exports, types and `export *` included, as the compiler resolves it. */
export function exportsOf(paths: string[]): Map<string, string[]> {
  const program = ts.createProgram(paths, {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  const moduleAt = (path: string): ts.Symbol => checker.getSymbolAtLocation(program.getSourceFile(path)!)!;
  return new Map(paths.map((path) => [path, checker.getExportsOfModule(moduleAt(path)).map(({ name }) => name)]));
}

const isExported = (node: ts.Node): boolean =>
  ts.isExportAssignment(node) ||
  (ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword));

const boundNames = (name: ts.BindingName): string[] =>
  ts.isIdentifier(name)
    ? [name.text]
    : name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));

function declaredNames(statement: ts.Statement): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return [];
  return [(statement as ts.DeclarationStatement).name?.text ?? "default"];
}

/** The names in a file's own `export { … }` lists. What is passed on from another file is documented there. */
function listedNames(file: ts.SourceFile): string[] {
  return file.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ moduleSpecifier, exportClause }) =>
      !moduleSpecifier && exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
    )
    .map(({ propertyName, name }) => (propertyName ?? name).text);
}

const hasDescription = (statement: ts.Statement): boolean =>
  ts
    .getJSDocCommentsAndTags(ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement)
    .some((doc) => ts.isJSDoc(doc) && !!ts.getTextOfJSDocComment(doc.comment)?.trim());

/** The names that `file` declares and exports with no doc comment. Tags alone are none, and overloads share one. */
export function undocumentedExports(file: ts.SourceFile): string[] {
  const listed = listedNames(file);
  const documented = file.statements.filter(hasDescription).flatMap(declaredNames);
  const exported = file.statements.flatMap((statement) =>
    declaredNames(statement).filter((name) => isExported(statement) || listed.includes(name)),
  );
  return [...new Set(exported)].filter((name) => !documented.includes(name));
}
