import { describeKinds, type Parse, type TextRange } from "whitebeam";
import { pointAt } from "./describe.js";

interface Violation extends TextRange {
  readonly message: string;
}

/**
 * Throws unless a parse keeps the promises of every tree: its tokens are the text exactly, skipped
 * text has a diagnostic, missing text has no token, no node but the root starts or ends on trivia,
 * and the diagnostics are in order and within the text.
 */
export function expectInvariants(parse: Parse): void {
  const violation = checkTokens(parse) ?? checkTrivia(parse) ?? checkDiagnostics(parse);
  if (!violation) return;
  throw new Error(`an invariant is broken\n${pointAt(parse.text, violation, violation.message)}`);
}

function checkTokens({ text, root, language, diagnostics }: Parse): Violation | undefined {
  const kinds = describeKinds(language.kinds);
  const cursor = root.cursor();
  let covered = 0;
  do {
    const { kind, kindName, start, end } = cursor;
    const isSkipped = kind === language.kinds.ERROR || kind === language.kinds.UNKNOWN;
    if (isSkipped && diagnostics.length === 0) {
      return { start, end, message: `there is an ${kindName} here, but no diagnostic` };
    }
    if (!cursor.isToken) continue;
    if (start !== covered || cursor.text !== text.slice(start, end)) break;
    if (start === end && kinds[kind]!.literal) {
      return { start, end, message: `a missing ${kindName} has a token` };
    }
    covered = end;
  } while (cursor.next());
  if (covered === text.length && root.start === 0 && root.end === covered) return undefined;
  return { start: covered, end: covered, message: "the tokens part from the text here" };
}

function checkTrivia({ root, language }: Parse): Violation | undefined {
  const kinds = describeKinds(language.kinds);
  const open: (TextRange & { kindName: string; tokensBefore: number })[] = [];
  const cursor = root.cursor();
  let tokens = 0;
  let isAfterTrivia = false;
  for (let hasMore = true; hasMore;) {
    hasMore = cursor.next();
    while (open.length > (hasMore ? cursor.depth - 1 : 0)) {
      const node = open.pop()!;
      if (isAfterTrivia && tokens > node.tokensBefore) {
        return { ...node, message: `this ${node.kindName} ends on trivia` };
      }
    }
    if (!hasMore) break;
    const { kindName, start, end } = cursor;
    if (!cursor.isToken) {
      open.push({ kindName, start, end, tokensBefore: tokens });
      continue;
    }
    const parent = open.at(-1);
    isAfterTrivia = kinds[cursor.kind]!.isTrivia;
    if (isAfterTrivia && parent?.tokensBefore === tokens) {
      return { ...parent, message: `this ${parent.kindName} starts on trivia` };
    }
    tokens++;
  }
  return undefined;
}

function checkDiagnostics({ text, diagnostics }: Parse): Violation | undefined {
  const isInside = ({ start, end }: TextRange) => 0 <= start && start <= end && end <= text.length;
  let previous = 0;
  for (const diagnostic of diagnostics) {
    const { code, start, end, related, fix } = diagnostic;
    if (![diagnostic, ...related, ...(fix?.changes ?? [])].every(isInside)) {
      return { start, end, message: `the diagnostic \`${code}\` has a range outside the text` };
    }
    if (start < previous)
      return { start, end, message: `the diagnostic \`${code}\` is out of order` };
    previous = start;
  }
  return undefined;
}
