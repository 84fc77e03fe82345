import {
  describeKinds,
  type KindInfo,
  type Parse,
  type SyntaxElement,
  type SyntaxNode,
  type TextRange,
} from "whitebeam";
import { rangeOf } from "./brackets.js";
import { fileLayer, type Layer } from "./guests/layer.js";
import { oncePer } from "./once.js";
import { PathCursor } from "./path.js";
import { matches, tabulateRecord } from "./selector.js";
import type { LanguageOrSupport, LanguageSupport } from "./support.js";

/** What an item of an outline is. These are the LSP's symbol kinds, in its order. */
export type OutlineKind =
  | ("file" | "module" | "namespace" | "package" | "class" | "method" | "property" | "field")
  | ("constructor" | "enum" | "interface" | "function" | "variable" | "constant" | "string")
  | ("number" | "boolean" | "array" | "object" | "key" | "null" | "enumMember" | "struct")
  | ("event" | "operator" | "typeParameter");

/** What to show for a node. */
export interface OutlineEntry {
  readonly kind: OutlineKind;
  /** The element that names it. The default is the first child, or part of a header, that looks like a name. */
  readonly name?: SyntaxElement | undefined;
  /** For a node that binds several names. Each becomes an item that spans only that name. */
  readonly names?: readonly SyntaxElement[] | undefined;
  /** What to show in place of the name's text. */
  readonly label?: string | undefined;
  /** More to show beside the name, such as a signature. */
  readonly detail?: string | undefined;
}

/** A kind, or a function that describes the node. It returns undefined to leave the node out. */
export type OutlineRule = OutlineKind | ((node: SyntaxNode) => OutlineEntry | undefined);

/** One item of an outline. Its range is the whole node, or one of several names. */
export interface OutlineItem extends TextRange {
  readonly kind: OutlineKind;
  /** One short line, never empty. */
  readonly name: string;
  readonly detail?: string;
  /** What to select on going to the item. It lies within the item. */
  readonly nameRange: TextRange;
  readonly children: readonly OutlineItem[];
}

const MAX_LABEL = 120;
const NAME = /(name|ident|identifier|key)$|^id$/i;
const HEADER = /(head|header|heading|title|signature|declarator)$/i;

/** The named parts of a file, nested as in the tree. A node whose name is missing is left out. */
export function outline(support: LanguageOrSupport, parse: Parse): OutlineItem[] {
  const [file, ...guests] = fileLayer(support, parse).layersIn(parse.root);
  const items = ownItems(file!);
  for (const guest of guests) {
    for (const item of ownItems(guest)) {
      items.push({ ...guest.toHost(item), nameRange: guest.toHost(item.nameRange) });
    }
  }
  items.sort((left, right) => left.start - right.start || right.end - left.end);

  const top: OutlineItem[] = [];
  const open = [{ end: Infinity, children: top }];
  for (const item of items) {
    while (open.at(-1)!.end <= item.start || open.at(-1)!.end < item.end) open.pop();
    open.at(-1)!.children.push(item);
    open.push(item);
  }
  return top;
}

/** An item whose children are yet to be gathered. */
type OpenItem = OutlineItem & { readonly children: OutlineItem[] };

/** The items of one language's text, in preorder. */
function ownItems({ support, parse }: Layer): OpenItem[] {
  const table = compile(support);
  const infos = describeKinds(parse.language.kinds);
  const isListed = (node: SyntaxNode) => table[node.kind]!.length > 0;
  const items: OpenItem[] = [];
  const path = new PathCursor(parse);
  const { cursor } = path;
  do {
    if (cursor.isToken) continue;
    const rule = table[cursor.kind]!.find(([selector]) => matches(selector, path))?.[1];
    if (rule === undefined) continue;
    const node = cursor.element() as SyntaxNode;
    const entry: OutlineEntry | undefined =
      typeof rule === "function" ? rule(node) : { kind: rule };
    if (!entry) continue;
    const { name, names } = entry;
    for (const it of names ?? [name ?? findName(infos, node, isListed)]) {
      const item = itemFor(names ? it! : node, entry, it);
      if (item) items.push(item);
    }
  } while (path.next());
  return items;
}

const compile = oncePer(({ language, outline = {} }: LanguageSupport) =>
  tabulateRecord(language, outline),
);

function itemFor(
  node: SyntaxElement,
  { kind, label, detail = "" }: OutlineEntry,
  nameElement: SyntaxElement | undefined,
): OpenItem | undefined {
  const name = oneLine(label ?? nameElement?.text ?? "");
  if (name === "") return undefined;
  const isInside = nameElement && nameElement.start >= node.start && nameElement.end <= node.end;
  const nameRange = rangeOf(isInside ? nameElement : node);
  const details = detail === "" ? {} : { detail: oneLine(detail) };
  return { kind, name, ...details, ...rangeOf(node), nameRange, children: [] };
}

/**
 * A child whose kind is called something like "name", or else the name in a header, or else a token
 * of free spelling. Other children are not searched, so that a body never lends its names.
 */
function findName(
  infos: readonly KindInfo[],
  owner: SyntaxNode,
  isListed: (node: SyntaxNode) => boolean,
): SyntaxElement | undefined {
  let fallback: SyntaxElement | undefined;
  for (let node: SyntaxNode | undefined = owner; node;) {
    let header: SyntaxNode | undefined;
    let opening: SyntaxNode | undefined;
    let freeToken: SyntaxElement | undefined;
    let hasKeyword = false;
    const children: Iterable<SyntaxElement> = node.childrenWithTokens();
    for (const child of children) {
      const { name, literal, isTrivia, isKeyword } = infos[child.kind]!;
      hasKeyword ||= isKeyword;
      if (isTrivia || isKeyword || literal !== undefined || name === "ERROR") continue;
      if (NAME.test(name)) return child;
      if (child.isToken) freeToken ??= child.text.trim() === "" ? undefined : child;
      else if (isListed(child)) continue;
      else if (HEADER.test(name)) header ??= child;
      else if (child.start === node.start) opening ??= child;
    }
    fallback = freeToken ?? fallback;
    // What stands before a keyword, such as an annotation, is no header.
    node = header ?? (hasKeyword || freeToken ? undefined : opening);
  }
  return fallback;
}

function oneLine(text: string): string {
  const shown = text.slice(0, MAX_LABEL).replace(/\s+/g, " ").trim();
  return text.length > MAX_LABEL ? `${shown.replace(/[\ud800-\udbff]$/, "")}…` : shown;
}
