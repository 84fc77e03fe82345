// ESLint leaves it to each language to read `eslint-disable` and `eslint rule: severity` comments.
import type { AST } from "eslint";
import { commentSyntax, type CommentSyntax, type LanguageSupport } from "whitebeam/ide";
import type { EslintNode } from "./source-code.js";

/** A comment that ESLint should report as faulty. */
type Problem = {
  readonly ruleId: null;
  readonly message: string;
  readonly loc: AST.SourceLocation;
};

/** As in @eslint/json: only space before the label, and space or the end after it. */
const LABEL = /^\s*(eslint(?:-disable(?:-next-line|-line)?|-enable)?)(?=\s|$)/;
/** For comments of a form that the support does not name. */
const USUAL_OPENER = /^(\/[/*]|\(\*|\{-|<!--|#\||--|[#;%])/;
const USUAL_CLOSER = /(\*\/|\*\)|-\}|-->|\|#)$/;
const CONFIG_PIECE = /"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"':,[\]{}]+/g;

/** The comments that turn reporting off and on. */
export function readDisableComments(support: LanguageSupport, comments: readonly EslintNode[]) {
  const problems: Problem[] = [];
  const directives = read(support, comments).flatMap(({ label, ...directive }) => {
    if (label === "eslint") return [];
    const { loc } = directive.node;
    if (label !== "eslint-disable-line" || loc.start.line === loc.end.line) {
      return [{ type: label.slice("eslint-".length), ...directive }];
    }
    problems.push({ ruleId: null, message: `${label} must be on one line`, loc });
    return [];
  });
  return { directives, problems };
}

/** The comments that set rules for their file. */
export function readConfigComments(support: LanguageSupport, comments: readonly EslintNode[]) {
  const problems: Problem[] = [];
  const configs = read(support, comments).flatMap(({ label, value, node }) => {
    // Without a colon it is prose that happens to start with the word.
    if (label !== "eslint" || !/^\S+\s*:/.test(value)) return [];
    const { loc } = node;
    try {
      const json = value.replace(CONFIG_PIECE, quote).replace(/,$/, "");
      return [{ config: { rules: JSON.parse(`{${json}}`) as object }, loc, node }];
    } catch {
      problems.push({ ruleId: null, message: "expected `rule: severity` after `eslint`", loc });
      return [];
    }
  });
  return { configs, problems };
}

function read(support: LanguageSupport, comments: readonly EslintNode[]) {
  const syntax = commentSyntax(support);
  return comments.flatMap((node) => {
    const body = bodyOf(node.text, syntax);
    const [head, label] = LABEL.exec(body) ?? [];
    if (head === undefined) return [];
    const [value, ...reason] = body.slice(head.length).split(/\s-{2,}\s/);
    return [{ label: label!, node, value: value!.trim(), justification: reason.join(" ").trim() }];
  });
}

function bodyOf(text: string, { line, block }: CommentSyntax): string {
  if (block && text.startsWith(block[0]) && text.endsWith(block[1])) {
    return text.slice(block[0].length, -block[1].length);
  }
  if (line && text.startsWith(line)) return text.slice(line.length);
  return text.replace(USUAL_OPENER, "").replace(USUAL_CLOSER, "");
}

/** Quotes may be left out of a setting, or be single. */
function quote(piece: string): string {
  if (/^("|-?\d+(\.\d+)?$|(true|false|null)$)/.test(piece)) return piece;
  return JSON.stringify(piece.startsWith("'") ? piece.slice(1, -1) : piece);
}
