import { type BaseKinds, GrammarError, type NodeKind, placeRoot, UNKNOWN } from "#syntax";
import { type Outcome, parseJob } from "../engine/driver.js";
import type { Engine } from "../engine/engine.js";
import type { Place } from "../engine/marker.js";
import { jobFor, type Language } from "../language.js";
import type { CompletedMarker, Parser } from "../parser.js";

/** Says what to embed. */
export interface EmbedOptions<Entry extends string> {
  /** The guest's kinds as the host knows them: `K.json` after `defineKinds(…, { json: json.kinds })`. */
  readonly kinds: BaseKinds;
  readonly entry?: Entry;
  /**
   * Where the guest's text ends, often `p.currentEnd()`. Without it the guest stops where its entry
   * does, as before a closer of the host's, and the host goes on from there.
   */
  readonly end?: number;
}

/** Parses the text from the current token on as another language, into this tree under its root kind. */
export function embed<Entry extends string>(
  p: Parser,
  language: Language<Entry>,
  { kinds, entry, end }: EmbedOptions<NoInfer<Entry>>,
): CompletedMarker {
  const engine = p as Engine;
  const { tape, scanner, grammar } = engine;
  const job = jobFor(language, engine.text.slice(0, end), entry);
  const shift = kinds.UNKNOWN - UNKNOWN;
  const root = (job.grammar.root + shift) as NodeKind;
  if (
    shift === 0 ||
    !grammar.kinds[root]?.name.endsWith(job.grammar.kinds[job.grammar.root]!.name)
  ) {
    throw new GrammarError(
      `\`kinds\` must be those that \`defineKinds\` made for ${language.name}`,
    );
  }
  const marker = p.start();
  if (engine.halted || engine.pending > 0) {
    // A made-up token stands for the whole of a guest that is missing.
    p.bump();
    return marker.complete(root);
  }

  const start = Math.min(scanner.start, job.text.length);
  const outcome = cached(engine, job.rule, `${start} ${end}`, () =>
    parseJob({
      ...job,
      start,
      isPrefix: end === undefined,
      isCancelled: engine.session.isCancelled,
    }),
  );
  for (const diagnostic of outcome.diagnostics) engine.addProblem(diagnostic);
  if (!job.grammar.program.isLocal) engine.flaws++;
  scanner.extendReach(outcome.reach);
  if (outcome.chunk.length === 0) return marker.complete(root);

  scanner.backUp(tape, engine.consumedEnd, engine.consumedState);
  tape.leafCount--;
  const cursor = placeRoot(
    { text: job.text, kinds: job.grammar.kinds },
    outcome.chunk,
    start,
  ).cursor();
  const open: (Place & { readonly kind: number })[] = [];
  const closeDownTo = (depth: number) => {
    for (const node of open.splice(depth).reverse())
      tape.wrap(node.kind, node.firstLeaf, node.firstNode);
  };
  while (cursor.next()) {
    if (open.length >= cursor.depth) closeDownTo(cursor.depth - 1);
    const kind = cursor.kind === job.grammar.error ? grammar.error : cursor.kind + shift;
    if (cursor.isToken) tape.pushToken(kind, cursor.end);
    else open.push({ kind, firstLeaf: tape.leafCount, firstNode: tape.nodeCount });
  }
  closeDownTo(0);
  engine.jump(start + outcome.chunk.length, kinds.UNKNOWN, scanner.state);
  return marker.complete(root);
}

function cached({ session }: Engine, rule: object, key: string, parse: () => Outcome): Outcome {
  session.guests ??= new Map();
  const byKey = session.guests.get(rule) ?? new Map<string, Outcome>();
  const outcome = byKey.get(key) ?? parse();
  session.guests.set(rule, byKey.set(key, outcome));
  return outcome;
}
