// The services of `whitebeam/ide` that describe a file's shape, in the protocol's terms.
import {
  type ClientCapabilities,
  type DocumentSymbol,
  type FoldingRange,
  type Position,
  type SelectionRange,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import {
  foldingRanges,
  outline,
  type OutlineItem,
  type OutlineKind,
  selectionRanges,
} from "whitebeam/ide";
import type { Document } from "./document.js";

/** Readers of JSON recurse, and some give up at 128 levels. A level of symbols takes two. */
const MAX_SYMBOL_DEPTH = 50;
const MAX_SELECTION_DEPTH = 100;

/** Stand-ins for the kinds that came after the protocol's first version. */
const OLDER_KINDS = new Map<OutlineKind, OutlineKind>([
  ["object", "module"],
  ["key", "property"],
  ["null", "constant"],
  ["enumMember", "constant"],
  ["struct", "class"],
  ["event", "field"],
  ["operator", "function"],
  ["typeParameter", "variable"],
]);

/** The outline, nested if the client can show that. */
export function documentSymbols(
  client: ClientCapabilities,
  document: Document,
): DocumentSymbol[] | SymbolInformation[] {
  const { hierarchicalDocumentSymbolSupport, symbolKind } =
    client.textDocument?.documentSymbol ?? {};
  const kindOf = ({ kind }: OutlineItem) => symbolKindFor(kind, symbolKind?.valueSet);
  const items = inPreorder(outline(document.support, document.parse));
  if (!hierarchicalDocumentSymbolSupport) {
    return Array.from(items, ({ item, parent }) => ({
      name: item.name,
      kind: kindOf(item),
      location: { uri: document.uri, range: document.rangeOf(item) },
      ...(parent && { containerName: parent.name }),
    }));
  }

  const levels: DocumentSymbol[][] = [[]];
  for (const { item, depth } of items) {
    const { name, detail, nameRange } = item;
    const [range, selectionRange] = [document.rangeOf(item), document.rangeOf(nameRange)];
    const children: DocumentSymbol[] = [];
    const level = Math.min(depth, MAX_SYMBOL_DEPTH);
    levels[level]!.push({ name, detail, kind: kindOf(item), range, selectionRange, children });
    levels[level + 1] = children;
  }
  return levels[0]!;
}

/** The folds. Where the client limits their number, the outer ones stay. */
export function folds(client: ClientCapabilities, document: Document): FoldingRange[] {
  const {
    lineFoldingOnly,
    rangeLimit = Infinity,
    foldingRangeKind,
  } = client.textDocument?.foldingRange ?? {};
  const found: { fold: FoldingRange; depth: number }[] = [];
  const openEnds: number[] = [];
  for (const range of foldingRanges(document.support, document.parse)) {
    const { start, end } = document.rangeOf(range);
    const fold: FoldingRange = { startLine: start.line, endLine: end.line };
    if (!lineFoldingOnly)
      [fold.startCharacter, fold.endCharacter] = [start.character, end.character];
    else {
      // The closer's line stays in view, and a line can start only one fold.
      if (range.kind === "brackets") fold.endLine--;
      if (fold.endLine === start.line || found.at(-1)?.fold.startLine === start.line) continue;
    }
    const knowsComments = foldingRangeKind?.valueSet?.includes("comment") ?? true;
    if (range.kind === "comment" && knowsComments) fold.kind = "comment";
    while (openEnds.length > 0 && openEnds.at(-1)! <= range.start) openEnds.pop();
    found.push({ fold, depth: openEnds.push(range.end) });
  }
  const kept = new Set(
    found.toSorted((left, right) => left.depth - right.depth).slice(0, rangeLimit),
  );
  return found.filter((it) => kept.has(it)).map(({ fold }) => fold);
}

/** The chain of ever larger ranges around a position. */
export function selectionAt(document: Document, position: Position): SelectionRange {
  const ranges = selectionRanges(document.parse, document.offsetAt(position), document.support);
  let selection: SelectionRange = { range: document.rangeOf(ranges.pop()!) };
  for (const range of ranges.slice(0, MAX_SELECTION_DEPTH - 1).reverse()) {
    selection = { range: document.rangeOf(range), parent: selection };
  }
  return selection;
}

/** The protocol's number for a kind, or for an older one if the client does not know it. */
export function symbolKindFor(kind: OutlineKind, known: readonly SymbolKind[] = []): SymbolKind {
  return symbolKindOf(known.includes(symbolKindOf(kind)) ? kind : (OLDER_KINDS.get(kind) ?? kind));
}

function symbolKindOf(kind: OutlineKind): SymbolKind {
  const name = `${kind.charAt(0).toUpperCase()}${kind.slice(1)}` as Capitalize<OutlineKind>;
  return SymbolKind[name] ?? SymbolKind.Variable;
}

function* inPreorder(items: readonly OutlineItem[]) {
  const open = [{ parent: undefined as OutlineItem | undefined, rest: items.values() }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const item: OutlineItem | undefined = top.rest.next().value;
    if (!item) {
      open.pop();
      continue;
    }
    yield { item, parent: top.parent, depth: open.length - 1 };
    open.push({ parent: item, rest: item.children.values() });
  }
}
