import type { TokenKind } from "#syntax";
import type { Program } from "./compile.js";
import type { LexerState } from "./state.js";
import { TokenStream } from "./stream.js";

/** The state after a token that the text lacks, as if its spelling stood in the middle of a line. */
export function stateAfterSpelling(
  program: Program,
  state: LexerState,
  kind: TokenKind,
  spelling: string,
): LexerState {
  if (program.foreign) return state;
  const stream = new TokenStream(program, `_${spelling} `, undefined);
  stream.seek(1, state);
  const isToken = stream.next() === kind;
  stream.close();
  return isToken ? stream.scanner.state : state;
}
