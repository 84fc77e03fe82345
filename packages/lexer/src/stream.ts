import { Tape, type TokenKind } from "#syntax";
import type { ForeignScanner, Program } from "./compile.js";
import { Scanner } from "./scanner.js";
import type { LexerState } from "./state.js";

const MAX_KEPT_LEAVES = 2048;

/** Steps through significant tokens and keeps none. Call `close` when done. */
export class TokenStream {
  readonly scanner: Scanner;
  /** Holds the last token, and the trivia before it. */
  readonly tape: Tape;

  constructor(program: Program, text: string, foreign: ForeignScanner | undefined) {
    this.scanner = new Scanner(program, text, foreign);
    this.tape = Tape.acquire(program.tokens, 0);
  }

  /** Goes on from `offset`, in the given state. */
  seek(offset: number, state: LexerState): void {
    this.tape.restart(offset);
    this.scanner.state = state;
  }

  /** Forgets old tokens now and then, so that memory stays flat. Returns where the next leaf goes. */
  trim(): number {
    const { scanner, tape } = this;
    if (tape.leafCount > MAX_KEPT_LEAVES) tape.restart(scanner.end);
    scanner.flagged = undefined;
    return tape.leafCount;
  }

  next(): TokenKind {
    this.trim();
    return this.scanner.next(this.tape);
  }

  close(): void {
    this.tape.release();
  }
}
