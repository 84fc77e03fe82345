import type { ForeignScanner, LongToken, LongTokenCache } from "#lexer";
import type { Rule } from "../parser.js";
import type { Grammar } from "./grammar.js";
import { GroupEnds } from "./group-ends.js";
import { endsLikeWrapper } from "./lines.js";
import { NEVER, Plan } from "./plan.js";

/** What to parse. */
export interface Job {
  readonly grammar: Grammar;
  readonly text: string;
  readonly rule: Rule;
  /** The lexer state to start in, if not the first. */
  readonly lexerState: string | undefined;
  readonly start: number;
  /** Whether the rule may stop before the end of the text. */
  readonly isPrefix: boolean;
  readonly isCancelled: (() => boolean) | undefined;
}

/** Where passes end early. */
export interface Bounds {
  /** Where to give up, once the call stack has proved too small for this text. */
  readonly stopAt?: number;
  /** Where to halt, to find out what the grammar wants there. */
  readonly haltAt?: number;
}

/** All that the passes over one text share. */
export class Session implements LongTokenCache {
  readonly foreign: ForeignScanner | undefined;
  readonly longTokens = new Map<number, LongToken>();
  readonly plan = new Plan();
  readonly stopAt: number;
  readonly haltAt: number;
  readonly mayRepair: boolean;
  /** Whether another language has been parsed into the tree. */
  hasGuests = false;
  #groupEnds: GroupEnds | undefined = undefined;
  #isWrapped: boolean | undefined = undefined;

  constructor(
    readonly job: Job,
    readonly old: LongTokenCache["old"],
    { stopAt = NEVER, haltAt = NEVER }: Bounds,
  ) {
    this.foreign = job.grammar.program.foreign?.(job.text);
    this.stopAt = stopAt;
    this.haltAt = haltAt;
    this.mayRepair = job.grammar.repair !== false && stopAt === NEVER;
  }

  /** Whether all of the text looks to be inside one bracket, as a module in a function is. */
  get isWrapped(): boolean {
    return (this.#isWrapped ??= endsLikeWrapper(this.job.text));
  }

  /** Finds closers anywhere in the text. */
  get groupEnds(): GroupEnds {
    return (this.#groupEnds ??= new GroupEnds(this, 0, this.job.text.length));
  }
}
