// Reads a line as if it were indented otherwise. It asks the grammar's own lexer, whatever its rules.
import { TokenStream } from "#lexer";
import { lineStartNear, marginAt } from "./lines.js";
import type { Repair } from "./plan.js";
import type { State } from "./state.js";

/** How much text after a token the lexer may want to see. */
const LOOKAHEAD = 16;

/**
 * Lexes the current token anew, from a copy of the text around it in which the line has the repair's
 * margin. Returns whether it is the line's first token, and not a line break, indent or dedent.
 */
export function relexWithMargin(p: State, { end, margin }: Repair): boolean {
  const { text, scanner, tape, grammar, consumedEnd } = p;
  const lineStart = end - marginAt(text, end).length;
  const base = lineStartNear(text, Math.min(consumedEnd, lineStart));
  const head = text.slice(base, lineStart) + margin!.text;
  const copy = head + text.slice(end, end + margin!.tokenLength + LOOKAHEAD);
  const toText = (at: number) =>
    at >= head.length && at > lineStart - base
      ? at - head.length + end
      : Math.min(at + base, lineStart);

  const stream = new TokenStream(grammar.program, copy, undefined);
  stream.seek(consumedEnd > lineStart ? head.length : consumedEnd - base, p.consumedState);
  const firstLeaf = stream.tape.leafCount;
  stream.next();
  const isOnLine = stream.scanner.end > head.length;
  // The real margin needs a leaf even where the copy has none.
  const space = tape.kindOf(Math.max(p.consumed, tape.leafCount - 2));
  const spaceKind = grammar.kinds[space]?.isTrivia ? space : triviaKindOf(p);

  scanner.extendReach(end + margin!.tokenLength + LOOKAHEAD);
  scanner.unflagFrom(consumedEnd);
  tape.leafCount = p.consumed;
  for (let leaf = firstLeaf; leaf < stream.tape.leafCount; leaf++) {
    const isLast = leaf === stream.tape.leafCount - 1;
    if (isLast && isOnLine && tape.startOf(tape.leafCount) < end) tape.pushToken(spaceKind, end);
    scanner.start = tape.startOf(tape.leafCount);
    scanner.end = Math.max(scanner.start, toText(stream.tape.startOf(leaf + 1)));
    if (isLast || scanner.end > scanner.start)
      tape.pushToken(stream.tape.kindOf(leaf), scanner.end);
  }
  tape.readyFrom = tape.leafCount;
  tape.readyEnd = 0;
  scanner.state = stream.scanner.state;
  const { flagged } = stream.scanner;
  if (isOnLine && flagged?.start === head.length)
    scanner.flag(end, scanner.end, flagged.rule, flagged.fault);
  stream.close();
  return isOnLine;
}

/** The kind that the lexer gives a space between two tokens. */
function triviaKindOf({ grammar, consumedState }: State): number {
  const stream = new TokenStream(grammar.program, "_ _", undefined);
  stream.seek(1, consumedState);
  const leaf = stream.tape.leafCount;
  stream.next();
  const kind = stream.tape.kindOf(leaf);
  stream.close();
  return grammar.kinds[kind]!.isTrivia ? kind : grammar.program.trivia.findIndex((it) => it !== 0);
}
