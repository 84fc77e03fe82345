// Which names can be written at a place.
import {
  describeKinds,
  type Parse,
  type SyntaxNode,
  type SyntaxToken,
  type TextRange,
} from "whitebeam";
import { ALL, VALUE } from "./compile.js";
import { type Model, touching } from "./model.js";
import type { Binding, Scope } from "./scope.js";
import type { Definition, Names } from "./types.js";

/** Where a cursor stands: in a word, or in the gap between two tokens. */
export interface Place extends TextRange {
  readonly isWord: boolean;
  /** The last token before it, not counting trivia. */
  readonly before: SyntaxToken | undefined;
}

const OPERATOR = /^[\p{S}\p{P}]+$/u;
const WORD_END = /[\p{L}\p{N}_$]$/u;

/** The word that an offset is in or just after, or else the trivia around it. */
export function placeOf({ root, text }: Parse, offset: number): Place {
  const { left, right } = root.tokenAtOffset(offset);
  if (left && !left.isTrivia && (left === right || WORD_END.test(left.text))) {
    return { start: left.start, end: left.end, isWord: true, before: solid(left.previousToken) };
  }
  const before = solid(left);
  const after = solid(right, "nextToken");
  return { start: before?.end ?? 0, end: after?.start ?? text.length, isWord: false, before };
}

/** The names in scope at a place, or the members that can follow a name and its separator. */
export function visibleNames(model: Model, parse: Parse, place: Place) {
  const { builtins, namespaces, localMask } = model.description;
  const found: ReturnType<Names["visibleAt"]> = [];
  const taken = new Map<string, number>();
  const offer = (name: string, mask: number, definition?: Definition) => {
    const hidden = taken.get(name) ?? 0;
    if (!(mask & ~hidden)) return;
    taken.set(name, hidden | mask);
    const own = definition?.namespaces ?? namespaces.filter((_, bit) => mask & (1 << bit));
    found.push({ name, namespaces: own, definition });
  };
  // A declaration that breaks off at the cursor, as `let a =` does, has not ended yet.
  const isAfterOperator = !place.isWord && OPERATOR.test(place.before?.text ?? "");
  const cutAt = isAfterOperator && lacksPart(parse, place) ? place.start : undefined;
  const offerAll = (scope: Scope, mask: number, offset: number) => {
    for (const [name, latest] of scope.bindings ?? []) {
      for (let it: Binding | undefined = latest; it; it = it.previous) {
        if (it.role.visible === "declaration" && it.visibleFrom === cutAt) continue;
        if (scope.shows(it, offset)) offer(name, it.mask & mask, it.definitions[0]);
      }
    }
  };

  const members = memberScopes(model, place);
  for (const scope of members ?? []) offerAll(scope, ALL, Infinity);
  if (members) return found;
  let mask = ALL;
  for (let scope = scopeAt(model, parse, place); scope; scope = scope.parent) {
    offerAll(scope, mask, place.isWord ? place.start : place.end);
    for (const name of scope.shape.builtins) offer(name, VALUE);
    if (scope.shape.kind === "function") mask &= ~localMask;
  }
  for (const [name, own] of builtins) offer(name, own);
  return found;
}

/** The scopes to offer members from, or undefined if no member belongs here. */
function memberScopes(model: Model, { before, start, isWord }: Place) {
  const member = isWord ? touching(model.members, start) : undefined;
  const isOnlyMember = member?.start === start && !touching(model.references, start + 1);
  const isSeparated = before && model.description.separates(before);
  if (!isSeparated && !isOnlyMember) return undefined;
  const owner = isSeparated ? solid(before.previousToken)?.start : member!.owner;
  const name = touching(model.references, owner ?? -1);
  return model.membersOf(name?.start === owner ? name : undefined);
}

function scopeAt({ regions, file }: Model, parse: Parse, place: Place): Scope | undefined {
  const inside = regions.findLast((region) => {
    const { start, end } = region;
    if (start > place.end || end < place.start) return false;
    if (place.isWord) return start <= place.start && end >= place.end;
    const hasStarted = start < place.start;
    const goesOn = end > place.end;
    if ((hasStarted && goesOn) || start === end) return true;
    const node = nodeOf(parse, region);
    return isBare(node) || (hasStarted && isUnfinished(parse, node, place));
  });
  return inside?.scope ?? file;
}

function nodeOf({ root }: Parse, region: Model["regions"][number]): SyntaxNode {
  return [...root.coveringElement(region)!.ancestors()].at(-1 - region.depth)!;
}

/** A block with no delimiters of its own, as in Lua, owns the blank lines at its edges. */
function isBare(node: SyntaxNode): boolean {
  for (const child of node.childrenWithTokens()) {
    if (child.isToken && !child.isTrivia && !/^;?\s*$/.test(child.text)) return false;
  }
  return true;
}

/** Whether a node that ends just before a gap still lacks its closing bracket or its last part. */
function isUnfinished(parse: Parse, node: SyntaxNode, gap: Place): boolean {
  const closer = parse.language.brackets.find(([opener]) => node.child(opener))?.[1];
  return (closer !== undefined && !node.child(closer)) || lacksPart(parse, gap);
}

/** Whether the text before a gap breaks off where more must follow. */
function lacksPart({ language, diagnostics }: Parse, gap: Place): boolean {
  const last = describeKinds(language.kinds)[gap.before!.kind]!;
  if (last.literal === ";" || language.brackets.some((it) => it[1] === last.kind)) return false;
  return diagnostics.some(
    ({ start, expected }) => expected.length > 0 && start >= gap.start && start <= gap.end,
  );
}

function solid(
  token: SyntaxToken | undefined,
  step: "previousToken" | "nextToken" = "previousToken",
): SyntaxToken | undefined {
  while (token && (token.isTrivia || token.text.trim() === "")) token = token[step];
  return token;
}
