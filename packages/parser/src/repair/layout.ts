import { EOF, type TextRange } from "#syntax";
import type { Grammar } from "../engine/grammar.js";
import * as Role from "../engine/role.js";
import { MID_LINE, type NearToken } from "./window.js";

/** A place where the indentation and the brackets disagree. All fields are token indexes. */
export type Anomaly =
  /** The lines came back out to the opener's level at `at`, with no closer. */
  | { readonly type: "unclosed"; readonly at: number; readonly opener: number }
  /** The closer at `at` ends an indented body, from `body` on, that no opener starts. */
  | { readonly type: "unopened"; readonly at: number; readonly body: number }
  /** The closer at `at` ends a block whose lines go on. */
  | { readonly type: "closed-early"; readonly at: number };

/** What the indentation says about the brackets. */
export interface Layout {
  readonly all: readonly Anomaly[];
  /** Those that are not within a well-formed pair before the error, and so may have caused it. */
  readonly suspects: readonly Anomaly[];
}

interface Pair {
  readonly opener: number;
  readonly closer: number;
  /** The indentation of the opener's line, and of the first line after it. */
  indent: number;
  body: number;
  readonly endsLine: boolean;
  isReported: boolean;
  readonly suspectCount: number;
}

const NO_BODY = Infinity;
/** How many unclosed brackets a closer may pass to reach its own. */
const MAX_PASSED = 3;

/** Compares the brackets among some tokens with their indentation. */
export function readLayout(
  { roles, closers }: Grammar,
  tokens: readonly NearToken[],
  error: number,
): Layout {
  const all: Anomaly[] = [];
  const suspects: Anomaly[] = [];
  const open: Pair[] = [];
  /** For each level of indentation that the lines are in, the token that began it. */
  const levels: number[] = [];
  let lineIndent = 0;
  let closedMidLine: { at: number; indent: number } | undefined;
  /** The opener of the bracket whose closer starts this line. */
  let closedAtLineStart: number | undefined;
  const note = (anomaly: Anomaly) => {
    all.push(anomaly);
    suspects.push(anomaly);
  };
  const noteUnclosed = (pair: Pair, at: number) => {
    if (!pair.isReported) note({ type: "unclosed", at, opener: pair.opener });
    pair.isReported = true;
  };

  for (let at = 0; at < tokens.length; at++) {
    const { kind, indent, isMadeUp } = tokens[at]!;
    const role = roles[kind];
    const startsLine = indent !== MID_LINE;
    // In `})`, the second opener belongs on the line of the first.
    let body = startsLine ? at : (closedAtLineStart ?? at);
    if (startsLine) {
      lineIndent = indent;
      closedAtLineStart = undefined;
      while (levels.length > 0 && tokens[levels.at(-1)!]!.indent > indent + 1) body = levels.pop()!;
      if (levels.length === 0 || tokens[levels.at(-1)!]!.indent < indent) levels.push(at);
      if (closedMidLine && indent > closedMidLine.indent + 1)
        note({ type: "closed-early", at: closedMidLine.at });
      closedMidLine = undefined;

      const top = open.at(-1);
      if (top && kind !== top.closer) {
        if (kind === EOF || isOutside(top, indent)) noteUnclosed(top, at);
        if (top.body === NO_BODY) top.body = indent;
      }
    }
    if (role === Role.Opener) {
      const next = tokens[at + 1];
      const endsLine =
        next !== undefined && (next.indent !== MID_LINE || (isMadeUp && next.isMadeUp));
      // A made-up opener may stand for a lost line, whose indentation is anybody's guess.
      const own = isMadeUp && endsLine ? closerIndent(tokens, at, lineIndent) : lineIndent;
      open.push({
        opener: at,
        closer: closers[kind]!,
        indent: own,
        body: NO_BODY,
        endsLine,
        isReported: false,
        suspectCount: suspects.length,
      });
      closedMidLine = undefined;
    } else if (role === Role.Closer) {
      let depth = open.length - 1;
      const shallowest = Math.max(0, depth - MAX_PASSED);
      while (depth >= shallowest && open[depth]!.closer !== kind) depth--;
      if (depth < shallowest) {
        // The opener may just be outside the window.
        if (open.length > 0 || tokens[0]!.indent === 0 || (at === error && !isMadeUp))
          note({ type: "unopened", at, body });
        continue;
      }
      while (open.length > depth + 1) noteUnclosed(open.pop()!, at);
      const pair = open.pop()!;
      if (startsLine) closedAtLineStart = pair.opener;
      if (!startsLine) {
        if (pair.endsLine) closedMidLine = { at, indent: pair.indent };
        lineIndent = Math.min(lineIndent, pair.indent);
      } else if (isAligned(pair, indent)) {
        if (!pair.isReported && at < error) suspects.length = pair.suspectCount;
      } else if (indent < pair.indent) noteUnclosed(pair, at);
      else if (pair.endsLine) note({ type: "unopened", at, body });
    }
  }
  return { all, suspects };
}

/** Where the brackets go wrong, as seen from one line. */
export type Trouble = "none" | "here" | "elsewhere";

/** Places the first trouble up to the token `reached`. The line's range is in token indexes too. */
export function findTrouble(
  { all, suspects }: Layout,
  line: TextRange,
  reached: number,
  lacksCloser: boolean,
): Trouble {
  const later = all.filter(({ at }) => at >= line.start && at <= reached);
  const [earliest] = suspects;
  if (lacksCloser && earliest?.type === "unclosed" && earliest.at < line.start) {
    // Every closer after a lost one is out of step, so only what starts on this line counts.
    const isHere = later.some((it) => rootOf(it) >= line.start && rootOf(it) < line.end);
    return isHere ? "here" : "elsewhere";
  }
  if (later.length === 0) return "none";
  return rootOf(later[0]!) <= line.end ? "here" : "elsewhere";
}

/** Where the slip behind an anomaly is, at the earliest. */
function rootOf(anomaly: Anomaly): number {
  if (anomaly.type === "unclosed") return anomaly.opener;
  return anomaly.type === "unopened" ? anomaly.body : anomaly.at;
}

// A deleted first token leaves its space behind, so a line may be off by one.

function isOutside({ indent: own, body }: Pair, indent: number): boolean {
  return indent <= own || (indent === own + 1 && indent < body && body !== NO_BODY);
}

function isAligned({ indent: own, body }: Pair, indent: number): boolean {
  return indent === own || (Math.abs(indent - own) === 1 && indent < body);
}

/** The indentation at which the body after an opener ends, if that is within the line before it. */
function closerIndent(tokens: readonly NearToken[], opener: number, lineIndent: number): number {
  let body: number | undefined;
  for (let at = opener + 1; at < tokens.length; at++) {
    const { indent } = tokens[at]!;
    if (indent === MID_LINE) continue;
    if (indent < (body ??= indent)) return Math.max(indent, lineIndent);
  }
  return lineIndent;
}
