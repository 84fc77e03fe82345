import type { SyntaxElement, SyntaxNode, SyntaxToken } from "whitebeam";
import type { NameRole, NameRules } from "whitebeam/ide";
import { K } from "../kinds.js";

type Role = Exclude<NameRole, string>;

const TYPE: Role = { refer: "read", namespace: "type" };
const TYPE_OR_VALUE: Role = { refer: "read", namespace: ["value", "type"] };
const FIELD: Role = { refer: "read", namespace: "field" };
const MEMBER: Role = { ...TYPE_OR_VALUE, of: "previous" };
const COMPOSITE: Role = { namespace: "type", scope: "outer", hasMembers: true };
const TYPE_OWNER = K.set(K.PathType, K.StructExpr, K.DynamicTargetExpr);

/** The start of a path into the core library, such as `Mapping::get`, which no file defines. */
const CORE = /^([A-Z]|(group|signature)$)/;
/** A signature is written as a name is. */
const SIGNATURE = /^sign1[a-z\d]{100,}$/;

/** Leo's names. A program is no scope, since the functions outside it see its items. */
export const names: NameRules = {
  scopes: {
    "Function|Constructor|FunctionPrototype": "function",
    "Function|Constructor > Block": "body",
    "Block|ForStmt|Struct|Record|RecordPrototype|Interface": "block",
  },
  roles: {
    "Program > ProgramId > Name": { define: "namespace", namespace: "program", mayBeUnused: true },
    "Import > ProgramId > Name": ({ text }) => ({
      define: "namespace",
      namespace: "program",
      isFixed: true,
      import: { specifier: `${text}.aleo`, name: "*" },
    }),
    "Function|FunctionPrototype > Name": item({ define: "function", scope: "outer" }),
    "Struct|Record|RecordPrototype > Name": item({ ...COMPOSITE, define: "struct" }),
    "Interface > Name": item({ ...COMPOSITE, define: "interface" }),
    "Mapping|Storage > Name": item({ define: "variable" }),
    "Const > Name": (name) =>
      name.parent!.parent!.kind === K.Block
        ? { define: "variable.readonly", visible: "declaration" }
        : constant(name),
    "Field > Name": { define: "property", namespace: "field" },
    "Param > Name": parameter({ define: "parameter" }),
    "ConstParam > Name": parameter({ define: "typeParameter" }),
    "LetStmt > NamePattern|TuplePattern": { define: "variable", visible: "declaration" },
    "ForStmt > Name": { define: "variable", visible: "body" },

    "Path > ProgramId > Name": { refer: "read", namespace: "program" },
    "Path > ColonColon + Name, Path > Name": segment,
    "FieldInit > Name": fieldInit,
    "FieldExpr > Dot + Name": { ...FIELD, of: "previous" },
    "DynamicTargetExpr > ColonColon + Name": ({ parent }) => memberOf(parent!, TYPE_OR_VALUE),
    "ColonColon + Name": MEMBER,
  },
  patterns: ["TuplePattern > TuplePattern|NamePattern", "NamePattern > Name"],
  shorthands: { "FieldInit > Name:last": (field, variable) => `${field}: ${variable}` },
  builtins: { type: ["Mapping", "Vector"] },
  resolveImport(specifier) {
    const [head, ...modules] = specifier.split("::") as [string, ...string[]];
    const name = head.replace(/\.aleo$/, "");
    const inPackage = (root: string) =>
      filesOf([`../../${name}/src`, ...(modules.length > 0 ? modules : [root])]);
    if (name === head) return [...inPackage("lib"), ...filesOf([head, ...modules])];
    return [...inPackage("main"), ...(modules.length > 0 ? [] : [`../imports/${name}.leo`])];
  },
};

const constant = item({ define: "variable.readonly" });

function filesOf(parts: readonly string[]): string[] {
  return [`${parts.join("/")}.leo`, `${parts.join("/")}/mod.leo`];
}

/** Other files see what is in a program or follows `export`. */
function item(role: Role): (name: SyntaxElement) => NameRole | NameRole[] {
  const exported = { ...role, export: true };
  const annotated = { ...role, mayBeUnused: true };
  return (name) => {
    const declaration = name.parent!;
    const container = declaration.parent!;
    if (container.kind === K.ItemList) {
      // It may implement an interface's prototype, which therefore can't be renamed alone.
      return container.parent!.child(K.ParentList) ? [exported, MEMBER] : exported;
    }
    if (declaration.child(K.ExportKw)) return exported;
    return declaration.child(K.Annotation) ? annotated : role;
  };
}

/** A prototype has no body that could use its parameters. */
function parameter(role: Role): (name: SyntaxElement) => NameRole {
  const inPrototype = { ...role, mayBeUnused: true };
  return ({ parent }) =>
    parent!.parent!.parent!.kind === K.FunctionPrototype ? inPrototype : role;
}

/** Only a path's last segment is a name. Those before it say which file that is in. */
function segment(name: SyntaxElement): NameRole {
  const path = name.parent!;
  if (nextName(name) || SIGNATURE.test(name.text)) return "none";
  const segments = segmentsOf(path).map(({ text }) => text);
  const program = path.child(K.ProgramId)?.child(K.Name)?.text;
  const head = path.firstToken!;
  if (program === undefined && head.start < name.start && CORE.test(head.text)) return "none";
  const modules = segments.slice(0, -1);
  if (program !== undefined && !isOwnProgram(path, program)) modules.unshift(`${program}.aleo`);
  if (modules.length > 0) return { import: { specifier: modules.join("::") } };

  const owner = path.parent!;
  const outer = owner.parent!;
  if (TYPE_OWNER.has(owner.kind)) return TYPE;
  if (outer.kind === K.ConstArgList) return TYPE_OR_VALUE;
  // Only the compiler's intrinsics may start with an underscore.
  if (outer.kind === K.CallExpr && name.text.startsWith("_")) return "none";
  if (outer.kind !== K.AssignStmt || outer.start !== owner.start) return "read";
  return outer.child(K.Eq) ? "write" : "update";
}

/** In `Size { width }` the one token is both a field and a variable. */
function fieldInit({ parent }: SyntaxElement): NameRole | NameRole[] {
  const field = memberOf(parent!.parent!.parent!, FIELD);
  return parent!.child(K.Colon) ? field : [field, "read"];
}

/** A member of what the path at the start of a node names. */
function memberOf(node: SyntaxNode, role: Role): Role {
  const path = node.child(K.Path);
  const owner = path && segmentsOf(path).at(-1);
  return { ...role, of: owner ? { start: owner.start, end: owner.end } : "previous" };
}

function segmentsOf(path: SyntaxNode): SyntaxToken[] {
  return [...path.childrenWithTokens()].filter((it): it is SyntaxToken => it.kind === K.Name);
}

function nextName(name: SyntaxElement): SyntaxElement | undefined {
  let next = name.nextSiblingOrToken;
  while (next && next.kind !== K.Name) next = next.nextSiblingOrToken;
  return next;
}

/** The names of each file's programs, so that a file is searched for them only once. */
const ownPrograms = new WeakMap<SyntaxNode, ReadonlySet<string | undefined>>();

function isOwnProgram(path: SyntaxNode, name: string): boolean {
  const root = [...path.ancestors()].at(-1)!;
  if (!ownPrograms.has(root)) {
    const programs = [...root.children()].filter(({ kind }) => kind === K.Program);
    const found = programs.map((it) => it.child(K.ProgramId)?.child(K.Name)?.text);
    ownPrograms.set(root, new Set(found));
  }
  return ownPrograms.get(root)!.has(name);
}
