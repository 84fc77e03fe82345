import { TokenStream } from "#lexer";
import { type BaseKinds, type Chunk, EOF, GrammarError, type NodeKind, UNKNOWN } from "#syntax";
import { checkEmbed } from "../checks.js";
import { type Outcome, parseJob } from "../driver/passes.js";
import { type Engine, engineOf } from "../engine/engine.js";
import { addProblem } from "../engine/errors.js";
import { graft, Translator } from "../engine/graft.js";
import type { Job, Session } from "../engine/session.js";
import { jobFor, type Language } from "../language.js";
import type { CompletedMarker, Parser } from "../parser.js";
import { type GuestRecord, guests, OldGuest } from "../reuse/guests.js";
import { OldTree } from "../reuse/old-tree.js";
import { nextParseNumber } from "../reuse/store.js";

/** The options of `embed`. The guest is the embedded language, and the host the one around it. */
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
const parsed = new WeakMap<Session, Map<object, Map<string, GuestRecord>>>();
/** By a guest's kinds in a host. */
const translators = new WeakMap<BaseKinds, Translator>();

/**
 * Parses the text from the current token on as another language, into this tree under its root kind.
 * The guest's outer trivia goes beside that node. An edit reuses the guest's tree as it does the host's.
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
  const root = (job.grammar.root + kinds.UNKNOWN - UNKNOWN) as NodeKind;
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
  const cut = end === undefined ? job : upTo(job, end);
  const guest = cached(engine, kinds, key, () => parseGuest(engine, language, options, cut));
  const { outcome } = guest;
  if (outcome.cancelled) engine.halt("cancelled");
  else for (const diagnostic of outcome.diagnostics) addProblem(engine, diagnostic);
  // A repair may have read the host's text before the guest, which no run of the host's records.
  if (!job.grammar.program.isLocal || outcome.diagnostics.length > 0) engine.spoil();
  scanner.extendReach(outcome.reach + job.start - guest.start);
  const isEmpty = outcome.cancelled || outcome.chunk.length === 0;
  return (isEmpty ? p.start() : graft(engine, guest.scion)).complete(root);
}

/** Takes over all that it can from the guest that stood here before the edit. */
function parseGuest(
  p: Engine,
  language: Language,
  options: EmbedOptions<string>,
  job: Job,
): GuestRecord {
  const { kinds, entry = language.entries[0]! } = options;
  const { old: host } = p.session;
  const like = { language, kinds, entry };
  const old =
    host instanceof OldTree ? OldGuest.near(host, p.grammar.kinds, job.start, like) : undefined;
  if (old?.isIntactFor(job)) return old.guest;

  const parse = nextParseNumber();
  const { outcome, text } = job.isPrefix ? parseOpenEnded(p, job, old) : parseWith(job, old);
  const translator =
    translators.get(kinds) ??
    new Translator(job.grammar, p.grammar.error, kinds.UNKNOWN - UNKNOWN, passOnGuest);
  translators.set(kinds, translator);
  const scion = translator.scionOf(outcome.chunk);
  const place = { start: job.start, textLength: text.length, isOpenEnded: job.isPrefix };
  const guest = { ...like, ...place, outcome, scion, parse };
  if (scion.content) guests.set(scion.content, guest);
  return guest;
}

/** A guest's own guests can be found in the outermost tree too. */
function passOnGuest(original: Chunk, copy: Chunk): void {
  const guest = guests.get(original);
  if (guest) guests.set(copy, guest);
}

function upTo(job: Job, end: number): Job {
  return { ...job, text: job.text.slice(0, end), isPrefix: false };
}

function parseWith(job: Job, old: OldGuest | undefined): { outcome: Outcome; text: string } {
  return { outcome: parseJob(job, old?.treeFor(job)), text: job.text };
}

/**
 * Repairs need to know where the text ends, or any that stopped the guest early would seem to work.
 * So they are tried only once an end is found: the host's closer, or for a guest whose recovery
 * would take all the rest, the end of the line.
 */
function parseOpenEnded(p: Engine, job: Job, old: OldGuest | undefined) {
  const plain = parseWith({ ...job, grammar: { ...job.grammar, repair: false } }, old);
  const { diagnostics, cancelled, chunk } = plain.outcome;
  const [first] = diagnostics;
  if (!first || cancelled) return plain;
  const hasRunAway = job.text.slice(job.start + chunk.length).trim() === "";
  const end = findCloser(p, first.start) ?? (hasRunAway ? endOfSlip(job, first.start) : undefined);
  if (end === undefined) return plain;
  const { outcome, text } = parseWith(upTo(job, end), old);
  // Where it ends depends on its error, even if it has none within that end.
  return { outcome: { ...outcome, reach: job.text.length + 1 }, text };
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

function cached(
  { session }: Engine,
  kinds: object,
  key: string,
  parse: () => GuestRecord,
): GuestRecord {
  const byKinds = parsed.get(session) ?? new Map<object, Map<string, GuestRecord>>();
  const byKey = byKinds.get(kinds) ?? new Map<string, GuestRecord>();
  const guest = byKey.get(key) ?? parse();
  parsed.set(session, byKinds.set(kinds, byKey.set(key, guest)));
  return guest;
}
