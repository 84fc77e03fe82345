import { TokenStream } from "#lexer";
import { type BaseKinds, EOF, GrammarError, type NodeKind, UNKNOWN } from "#syntax";
import { checkEmbed } from "../checks.js";
import { type Outcome, parseJob } from "../driver/passes.js";
import { type Engine, engineOf } from "../engine/engine.js";
import { addProblem } from "../engine/errors.js";
import { graft } from "../engine/graft.js";
import type { Job, Session } from "../engine/session.js";
import { jobFor, type Language } from "../language.js";
import type { CompletedMarker, Parser } from "../parser.js";

/** Says what to embed. */
export interface EmbedOptions<Entry extends string> {
  /** The guest's kinds as the host knows them: `K.json` after `defineKinds(…, { json: json.kinds })`. */
  readonly kinds: BaseKinds;
  readonly entry?: Entry;
  /**
   * Where the guest's text ends, often `p.currentEnd()`. Without it the guest stops where its entry
   * does, as before a closer of the host's, and the host goes on from there. After an error it
   * recovers up to the closer of the host's innermost bracket.
   */
  readonly end?: number;
}

/** How far past a guest's first error the host's closer is sought, so that errors stay cheap. */
const MAX_CLOSER_DISTANCE = 1 << 14;

/** Parses of guests, which every run of their item would otherwise repeat. */
const guests = new WeakMap<Session, Map<object, Map<string, Outcome>>>();

/**
 * Parses the text from the current token on as another language, into this tree under its root kind.
 * The guest's outer trivia goes beside that node. An edit inside the guest parses all of it again.
 */
export function embed<Entry extends string>(
  p: Parser,
  language: Language<Entry>,
  options: EmbedOptions<NoInfer<Entry>>,
): CompletedMarker {
  checkEmbed(language, options);
  const { kinds, entry, end } = options;
  const engine = engineOf(p);
  const { scanner, session } = engine;
  const job = jobFor(language, engine.text, entry, scanner.start, true, session.job.isCancelled);
  const shift = kinds.UNKNOWN - UNKNOWN;
  const root = (job.grammar.root + shift) as NodeKind;
  const rootName = job.grammar.kinds[job.grammar.root]!.name;
  if (!engine.grammar.kinds[root]?.name.endsWith(`.${rootName}`)) {
    throw new GrammarError(
      `\`kinds\` must be those that \`defineKinds\` made for ${language.name}`,
    );
  }
  if (engine.halted || engine.isAtFence || engine.pending > 0) {
    // A made-up token stands for the whole of a guest that is missing.
    const marker = p.start();
    p.bump();
    return marker.complete(root);
  }
  if (end !== undefined && !(Number.isInteger(end) && end >= job.start)) {
    throw new GrammarError(`a guest cannot end at ${end} ${engine.describePlace()}`);
  }

  const key = `${entry} ${job.start} ${end} ${engine.brackets?.kind}`;
  const outcome = cached(engine, language, key, () =>
    end === undefined ? parseOpenEnded(engine, job) : parseUpTo(job, end),
  );
  if (outcome.cancelled) engine.halt("cancelled");
  else for (const diagnostic of outcome.diagnostics) addProblem(engine, diagnostic);
  if (!job.grammar.program.isLocal) engine.spoil();
  scanner.extendReach(outcome.reach);
  const isEmpty = outcome.cancelled || outcome.chunk.length === 0;
  return (isEmpty ? p.start() : graft(engine, job, outcome.chunk, shift)).complete(root);
}

function parseUpTo(job: Job, end: number): Outcome {
  return parseJob({ ...job, text: job.text.slice(0, end), isPrefix: false });
}

/**
 * Repairs need to know where the text ends, or any that stopped the guest early would seem to work.
 * So they are tried only once an end is found: the host's closer, or for a guest whose recovery
 * would take all the rest, the end of the line.
 */
function parseOpenEnded(p: Engine, job: Job): Outcome {
  const outcome = parseJob({ ...job, grammar: { ...job.grammar, repair: false } });
  const [first] = outcome.diagnostics;
  if (!first || outcome.cancelled) return outcome;
  const hasRunAway = job.text.slice(job.start + outcome.chunk.length).trim() === "";
  const end = findCloser(p, first.start) ?? (hasRunAway ? endOfSlip(job, first.start) : undefined);
  return end === undefined ? outcome : { ...parseUpTo(job, end), reach: outcome.reach };
}

/** The end of the line with an error. One that shows at the start of a line was made before it. */
function endOfSlip({ text, start }: Job, offset: number): number {
  const from = start + text.slice(start, offset).trimEnd().length;
  const length = text.slice(from).search(/[\r\n]/);
  return length < 0 ? text.length : from + length;
}

/** Where the host's innermost bracket closes, by the host's lexer, from `offset` on. */
function findCloser(p: Engine, offset: number): number | undefined {
  const { brackets, grammar } = p;
  if (!brackets) return undefined;
  const stream = new TokenStream(grammar.program, p.text, p.session.foreign);
  const { scanner } = stream;
  stream.seek(p.consumedEnd, p.consumedState);
  let found: number | undefined;
  for (let depth = 0; found === undefined && scanner.start <= offset + MAX_CLOSER_DISTANCE;) {
    const kind = stream.next();
    if (kind === EOF) break;
    if (kind === brackets.kind) depth++;
    if (kind !== grammar.closers[brackets.kind]) continue;
    if (depth > 0) depth--;
    else if (scanner.start >= offset) found = scanner.start;
  }
  stream.close();
  return found;
}

function cached({ session }: Engine, language: object, key: string, parse: () => Outcome): Outcome {
  const byLanguage = guests.get(session) ?? new Map<object, Map<string, Outcome>>();
  const byKey = byLanguage.get(language) ?? new Map<string, Outcome>();
  const outcome = byKey.get(key) ?? parse();
  guests.set(session, byLanguage.set(language, byKey.set(key, outcome)));
  return outcome;
}
