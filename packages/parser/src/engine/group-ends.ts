import { type LexerState, TokenStream } from "#lexer";
import { doubled, EOF, type TextRange, type TokenKind } from "#syntax";
import * as Role from "./role.js";
import type { Session } from "./session.js";

/** An opener and the lexer's state after it. */
interface Opener extends TextRange {
  readonly kind: TokenKind;
  readonly state: LexerState;
}

const UNCLOSED = -1;

/** Finds closers by lexing ahead. Each answer is kept, so all the look-ups together are linear. */
export class GroupEnds {
  /** By an opener's offset: where its closer ends, `UNCLOSED`, or 0 if that is not known yet. */
  readonly #ends: Int32Array;

  /** It knows the groups that lie between the offsets `from` and `to`. */
  constructor(
    private readonly session: Session,
    private readonly from: number,
    private readonly to: number,
  ) {
    this.#ends = new Int32Array(to - from + 1);
  }

  /** Where the group ends, or a negative number if the brackets in it do not pair up. */
  endOf(opener: Opener): number {
    const index = opener.start - this.from;
    if (this.#ends[index] === 0) this.#scan(opener);
    return this.#ends[index] ?? UNCLOSED;
  }

  #scan(opener: Opener): void {
    const { session, from, to } = this;
    const { grammar, text } = session.job;
    const stream = new TokenStream(grammar.program, text, session.foreign);
    const { scanner } = stream;
    const starts = new Stack();
    const closers = new Stack();
    starts.push(opener.start);
    closers.push(grammar.closers[opener.kind]!);
    stream.seek(opener.end, opener.state);
    while (starts.size > 0) {
      const { state } = scanner;
      const kind = stream.next();
      if (scanner.start > to) break;
      const role = grammar.roles[kind];
      const known = role === Role.Opener ? this.#ends[scanner.start - from]! : 0;
      if (kind === EOF || known === UNCLOSED) break;
      if (known > 0) {
        stream.seek(known, state);
      } else if (role === Role.Opener) {
        starts.push(scanner.start);
        closers.push(grammar.closers[kind]!);
      } else if (role === Role.Closer) {
        if (closers.pop() !== kind) break;
        this.#ends[starts.pop() - from] = scanner.end;
      }
    }
    while (starts.size > 0) this.#ends[starts.pop() - from] = UNCLOSED;
    stream.close();
  }
}

/** A stack of integers that stays off the JavaScript heap, however many openers a text has. */
class Stack {
  size = 0;
  #items = new Int32Array(16);

  push(item: number): void {
    if (this.size === this.#items.length) this.#items = doubled(this.#items);
    this.#items[this.size++] = item;
  }

  pop(): number {
    return this.#items[--this.size]!;
  }
}
