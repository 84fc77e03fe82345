import { escapeUnprintable } from "#syntax";
import pc from "picocolors";
import { explainRecovery, type Parse } from "whitebeam";
import { count } from "../terminal/output.js";
import { type Place, placer } from "./problems.js";

/** How many of the repairs that lost the text shows. The JSON has them all. */
const OTHERS_SHOWN = 3;

/** How recovery dealt with an error, as the JSON has it. No field may ever change. */
export interface Explanation extends Place {
  readonly message: string;
  readonly verdict: string;
  readonly tokensRead: number;
  readonly attempts: readonly Attempt[];
}

interface Attempt extends Place {
  readonly description: string;
  readonly isChosen: boolean;
  readonly cost: number | null;
  readonly charges: readonly { readonly reason: string; readonly cost: number }[];
}

/** Copies the library's account field by field, so that a change there can't change a report. */
export function explanationsOf(parse: Parse): Explanation[] {
  if (parse.diagnostics.length === 0) return [];
  const explanations = explainRecovery(parse);
  const ranges = explanations.flatMap((it) => [it, ...it.attempts]);
  const place = placer(parse.text, ranges);
  return explanations.map((it) => ({
    ...place(it),
    message: it.message,
    verdict: it.verdict,
    tokensRead: it.tokensRead,
    attempts: it.attempts.map((attempt) => ({
      ...place(attempt),
      description: attempt.description,
      isChosen: attempt.isChosen,
      cost: attempt.cost ?? null,
      charges: attempt.charges.map(({ reason, cost }) => ({ reason, cost })),
    })),
  }));
}

/** A paragraph for each error, with a blank line before it. */
export function* explanationsAsText(
  path: string,
  explanations: readonly Explanation[],
  color: boolean,
): IterableIterator<string> {
  const { bold } = pc.createColors(color);
  if (explanations.length === 0) yield "\nNo repair was searched for.\n";
  for (const explanation of explanations) {
    const { line, column, message } = explanation;
    yield `\n${bold(escapeUnprintable(`${path}:${line}:${column}: ${message}`))}\n`;
    for (const [label, text] of rowsOf(explanation)) {
      yield `  ${label.padEnd(9)}${escapeUnprintable(text)}\n`;
    }
  }
}

function* rowsOf({ attempts, verdict, tokensRead }: Explanation): Iterable<[string, string]> {
  const chosen = attempts.filter((it) => it.isChosen);
  const others = attempts.filter((it) => !it.isChosen && it.cost !== null);
  for (const attempt of [...chosen, ...others.slice(0, OTHERS_SHOWN)]) {
    const { isChosen, description, line, column, cost, charges } = attempt;
    yield [isChosen ? "chosen" : "other", `${description} at ${line}:${column}`];
    const parts = charges.map((it) => `${it.reason} ${it.cost}`).join(", ");
    if (cost !== null) yield ["", `cost ${cost}${parts && `: ${parts}`}`];
  }
  const passed = attempts.filter((it) => it.cost !== null).length;
  const work = `${count(attempts.length, "repair")} over ${count(tokensRead, "token")}`;
  yield ["tried", `${work}; ${passed} got past the error`];
  yield ["verdict", verdict];
}
