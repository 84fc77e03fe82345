import { join, posix } from "node:path";
import { format, resolveConfig } from "prettier";
import ts from "typescript";
import { ROOT } from "../support/project.js";
import { REPORT_PATH } from "./report.js";
import { SUBPATHS } from "./subpaths.js";

/** The folder of the reference, which holds nothing else. */
export const REFERENCE_FOLDER = "docs/api";

/** A constant's type arguments are left out if they are longer, as a language's kinds are. */
const LONGEST_TYPE_ARGUMENTS = 200;

const NOTICE = "<!-- Generated from the doc comments by `npm run api`. -->";

/** Makes the reference from the built declarations: an index, and a page for each subpath. */
export async function renderReference(): Promise<Map<string, string>> {
  // The bare name only gathers three other subpaths.
  const subpaths = SUBPATHS.filter(({ specifier }) => specifier !== "whitebeam");
  const program = ts.createProgram(
    subpaths.map(({ declarations }) => declarations),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();
  const pages = new Map<string, string[]>();
  const index = [
    "# API reference",
    "`whitebeam` itself exports all of `whitebeam/syntax`, `whitebeam/lexer` and `whitebeam/parser`. " +
      `A type shown as \`<…>\` is whole in [the API report](../../${REPORT_PATH}).`,
  ];

  for (const { specifier, declarations } of subpaths) {
    const page = `${posix.basename(specifier)}.md`;
    const module = checker.getSymbolAtLocation(program.getSourceFile(declarations)!)!;
    const symbols = checker
      .getExportsOfModule(module)
      .map((symbol) => ({ name: symbol.name, symbol: checker.getAliasedSymbol(symbol) }))
      .sort((a, b) => a.name.localeCompare(b.name, "en"));
    const values = symbols.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Value);
    const types = symbols.filter((each) => !values.includes(each));
    const entries = [...values, ...types].map(({ name, symbol }) => entry(name, symbol, checker));
    pages.set(page, [`# \`${specifier}\``, ...entries]);
    // Values come first on a page, so a type of the same name never takes their anchors.
    const links = values.map(({ name }) => `[\`${name}\`](${page}#${name.toLowerCase()})`);
    index.push(`## [\`${specifier}\`](${page})`, links.join(", "));
  }
  pages.set("README.md", index);

  const files = new Map<string, string>();
  for (const [page, blocks] of pages) {
    const path = `${REFERENCE_FOLDER}/${page}`;
    const options = { ...(await resolveConfig(join(ROOT, path))), parser: "markdown" };
    files.set(path, await format([NOTICE, ...blocks].join("\n\n"), options));
  }
  return files;
}

function entry(name: string, symbol: ts.Symbol, checker: ts.TypeChecker): string {
  // Lines are joined, except where one starts an item of a list.
  const comment = ts.displayPartsToString(symbol.getDocumentationComment(checker));
  const prose = comment.replace(/(?<!\n)\n(?!\n|- )/g, " ");
  const code = symbol.declarations!.map(signature).join("\n");
  return `## \`${name}\`\n\n${prose}\n\n\`\`\`ts fragment\n${code}\n\`\`\``;
}

function signature(declaration: ts.Declaration): string {
  const text = declaration.getText();
  if (!ts.isVariableDeclaration(declaration)) {
    return text.replace(/^(export )?(declare )?/, "").replace(/^ *#private;\n/m, "");
  }
  return `const ${abridged(declaration).replace(/import\("[^"]*"\)\./g, "")};`;
}

/** A declaration's text, with `<…>` for each long list of type arguments. */
function abridged(declaration: ts.Declaration): string {
  const { text } = declaration.getSourceFile();
  let kept = "";
  let from = declaration.getStart();
  const visit = (node: ts.Node): void => {
    const list = (ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node)) && node.typeArguments;
    // The members of a frozen object, such as `LIMITS`, are what the reader came for.
    const isLong = list && list.end - list.pos > LONGEST_TYPE_ARGUMENTS;
    if (!isLong || node.getText().startsWith("Readonly<")) return void ts.forEachChild(node, visit);
    kept += `${text.slice(from, list.pos)}…`;
    from = list.end;
  };
  visit(declaration);
  return kept + text.slice(from, declaration.end);
}
