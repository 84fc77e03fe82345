import type { ForeignScanner, LongToken } from "#lexer";
import { EOF, GrammarError } from "#syntax";
import type { Rule } from "../parser.js";
import type { OldTree } from "../reuse/old-tree.js";
import { Trail } from "../reuse/trail.js";
import type { Outcome } from "./driver.js";
import { Engine } from "./engine.js";
import type { Grammar } from "./grammar.js";
import { GroupEnds } from "./group-ends.js";
import type { NodeMarker } from "./marker.js";
import { NEVER, type Plan, type Repair } from "./plan.js";
import { skipRest } from "./skip.js";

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
  readonly old: OldTree | undefined;
}

/** All that the passes over one text share. */
export class Session implements Job {
  readonly grammar: Grammar;
  readonly text: string;
  readonly rule: Rule;
  readonly lexerState: string | undefined;
  readonly start: number;
  readonly isPrefix: boolean;
  readonly isCancelled: (() => boolean) | undefined;
  readonly old: OldTree | undefined;
  readonly foreign: ForeignScanner | undefined;
  readonly longTokens = new Map<number, LongToken>();
  trail = new Trail();
  /** Errors up to this offset are left to the grammar's own recovery. */
  settled = -1;
  /** False if the language rules repairs out, or their budget is spent. */
  mayRepair: boolean;
  /** Where to give up, once the call stack has proved too small for this text. */
  stopAt = NEVER;
  /** Parses of embedded languages, which every pass would otherwise repeat. */
  guests: Map<object, Map<string, Outcome>> | undefined = undefined;
  /** The pass under way. */
  engine: Engine | undefined = undefined;
  #knownGroupEnds: GroupEnds | undefined = undefined;

  constructor(job: Job) {
    this.grammar = job.grammar;
    this.text = job.text;
    this.rule = job.rule;
    this.lexerState = job.lexerState;
    this.start = job.start;
    this.isPrefix = job.isPrefix;
    this.isCancelled = job.isCancelled;
    this.old = job.old;
    this.foreign = job.grammar.program.foreign?.(job.text);
    this.mayRepair = job.grammar.repair !== false;
  }

  get groupEnds(): GroupEnds {
    return (this.#knownGroupEnds ??= new GroupEnds(this));
  }

  /** Runs the grammar once. The caller must release the engine's tape. */
  run(plan: Plan): Engine {
    const p = (this.engine = new Engine(this, plan));
    this.#runRule(p);
    if (p.depth !== 0) throw this.#findOpenMarker(plan);
    return p;
  }

  /** Runs the grammar for a tree, up to the end or to the first error that is not yet dealt with. */
  build(repairs: readonly Repair[]): Engine {
    const recordUpTo = this.settled;
    return this.run({ repairs, isTrial: false, knownUpTo: NEVER, horizon: NEVER, recordUpTo });
  }

  #runRule(p: Engine): void {
    p.advance();
    this.rule(p);
    if (this.isPrefix || p.at(EOF)) return;
    p.errorExpected();
    skipRest(p);
  }

  /** Markers carry no origin, for speed. So the pass is repeated to find the one that was dropped. */
  #findOpenMarker(plan: Plan): GrammarError {
    const replay = (onMarker: (marker: NodeMarker, p: Engine) => void) => {
      const p = new Engine(this, { ...plan, knownUpTo: 0, isTrial: true });
      p.markerWatch = 0;
      p.onMarker = (marker) => onMarker(marker, p);
      this.#runRule(p);
    };
    const markers: NodeMarker[] = [];
    replay((marker) => markers.push(marker));
    let countdown = markers.findIndex((marker) => marker.isOpen);
    let error = new GrammarError("a marker was neither completed nor abandoned");
    replay((_, p) => {
      if (countdown-- !== 0) return;
      // Made here, its stack trace shows the rule that started the marker.
      error = new GrammarError(
        `the marker started ${p.describePlace()} was left open: complete or abandon it`,
      );
    });
    return error;
  }
}
