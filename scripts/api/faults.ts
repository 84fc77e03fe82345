import ts from "typescript";

/**
 * The names that public types use and that are not exported, on purpose: brands, which nobody must
 * forge, and steps of a computation on types whose result has a public name.
 */
const UNEXPORTED = new Set([
  ...["category", "checkpointBrand"],
  ...["Checked", "FieldValue", "KeywordNames", "Named", "NamesOf"],
  ...["Capital", "HoleAt", "HolesIn", "Letters", "NamePart", "WordPart"],
]);

/** Says what an API report shows that a public API must not have. */
export function findFaults(report: string): string[] {
  const code = /^```ts\n(.*)^```/ms.exec(report)![1]!;
  const file = ts.createSourceFile("report.d.ts", code, ts.ScriptTarget.Latest, true);
  const exported = new Set(file.statements.flatMap(namesExportedBy));
  const faults = new Set<string>();
  for (const statement of file.statements) {
    const name = nameDeclaredBy(statement);
    if (name === undefined) continue;
    if (!exported.has(name) && !UNEXPORTED.has(name)) {
      faults.add(`\`${name}\` is in a public signature, but no subpath exports it`);
    }
    if (/@internal\b/.test(statement.getFullText())) faults.add(`\`${name}\` shows an internal`);
    const visit = (node: ts.Node): void => {
      if (node.kind === ts.SyntaxKind.AnyKeyword) faults.add(`\`${name}\` has \`any\` in its type`);
      if (ts.isParameter(node) && !ts.isIdentifier(node.name)) {
        faults.add(`\`${name}\` has a pattern for a parameter, which editors show; give it a name`);
      }
      node.forEachChild(visit);
    };
    visit(statement);
  }
  return [...faults];
}

// Each subpath is a namespace that holds one list of exports.
function namesExportedBy(node: ts.Node): string[] {
  if (ts.isExportSpecifier(node)) return [(node.propertyName ?? node.name).text];
  const names: string[] = [];
  node.forEachChild((child) => void names.push(...namesExportedBy(child)));
  return names;
}

function nameDeclaredBy(statement: ts.Statement): string | undefined {
  if (ts.isModuleDeclaration(statement)) return undefined;
  const declaration = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : statement;
  return (declaration as ts.NamedDeclaration).name?.getText();
}
