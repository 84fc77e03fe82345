import { allRules, difference } from "#ide";
import type {
  ClientCapabilities,
  CodeAction,
  CodeActionParams,
  Command,
  WorkspaceEdit,
} from "vscode-languageserver";
import { type Fix, quote, type TextChange, type TextRange } from "whitebeam";
import { commentSyntax, guestAt, syntaxErrors } from "whitebeam/ide";
import type { LintDiagnostic } from "whitebeam/lint";
import { toDiagnostic } from "./diagnostics.js";
import type { Document } from "./document.js";
import type { Problems } from "./problems.js";

/** The command that makes a fix, for clients whose code actions cannot carry an edit. */
export const APPLY_FIX = "whitebeam.applyFix";

const QUICK_FIX = "quickfix";
const FIX_ALL = "source.fixAll.whitebeam";
/** A selection may take in thousands of problems, and a menu cannot. */
const MAX_PROBLEMS = 100;

/** The kinds of code action that the server offers. */
export const ACTION_KINDS = [QUICK_FIX, FIX_ALL];

/** Whether the client takes code actions that carry their edits. */
export function takesActionLiterals(client: ClientCapabilities): boolean {
  return Boolean(client.textDocument?.codeAction?.codeActionLiteralSupport);
}

/** The fixes for the problems in a range and, if it is asked for, the fix for the whole file. */
export function codeActions(
  client: ClientCapabilities,
  document: Document,
  problems: Problems,
  { range, context }: CodeActionParams,
): (CodeAction | Command)[] {
  const isAskedFor = (kind: string) => context?.only?.some((it) => `${kind}.`.startsWith(`${it}.`));
  const offers = [
    ...((isAskedFor(QUICK_FIX) ?? true)
      ? quickFixes(document, problems, document.spanOf(range))
      : []),
    ...(isAskedFor(FIX_ALL) ? fixAll(document, problems) : []),
  ];
  return offers.map(({ title, changes, problem, isPreferred }) => {
    const edit = workspaceEdit(client, document, changes);
    if (!takesActionLiterals(client)) {
      return { title, command: APPLY_FIX, arguments: [document.uri, document.version, edit] };
    }
    if (!problem) return { title, kind: FIX_ALL, edit };
    const diagnostics = [toDiagnostic(client, document, problem)];
    const prefers = isPreferred && client.textDocument?.codeAction?.isPreferredSupport;
    return { title, kind: QUICK_FIX, diagnostics, edit, ...(prefers && { isPreferred }) };
  });
}

interface Offer extends Fix {
  readonly problem?: LintDiagnostic;
  readonly isPreferred?: boolean;
}

function quickFixes(document: Document, problems: Problems, { start, end }: TextRange): Offer[] {
  const touched = problems
    .exact()
    .filter((it) => it.start <= end && start <= it.end)
    .slice(0, MAX_PROBLEMS);
  const fixes = touched.flatMap((problem): Offer[] => [
    ...(problem.fix ? [{ ...problem.fix, problem, isPreferred: true }] : []),
    ...problem.suggestions.map((fix) => ({ ...fix, problem })),
  ]);
  return fixes.concat(
    problems.readsComments ? touched.flatMap((it) => suppression(document, it)) : [],
  );
}

/** A comment on a line of its own, where the language has comments and one can go there. */
function suppression(document: Document, problem: LintDiagnostic): Offer[] {
  const { support, parse, text } = document;
  const { code, source } = problem;
  if (source !== "lint" || !allRules(support).some(({ name }) => name === code)) return [];
  const lineSpan = document.lineSpan(document.lineAt(problem.start));
  const [margin, indent] = /^\ufeff?([ \t]*)/.exec(text.slice(lineSpan.start, lineSpan.end))!;
  const start = lineSpan.start + margin.length;
  const { line, block } = commentSyntax(support, parse, start);
  const words = `whitebeam-disable-next-line ${code}`;
  const comment = line ? `${line} ${words}` : block && `${block[0]} ${words} ${block[1]}`;
  if (!comment) return [];

  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const changes = [{ start, end: start, text: `${comment}${lineEnd}${indent}` }];
  // The line may begin inside a string or another comment.
  const edited = parse.edit(changes);
  const guest = guestAt(support, edited, start);
  const at = guest?.toGuest(start) ?? start;
  const token = (guest?.parse ?? edited).root.tokenAtOffset(at).right;
  if (!token?.isTrivia || token.start !== at) return [];
  if (syntaxErrors(support, edited).length > syntaxErrors(support, parse).length) return [];
  return [{ title: `Disable ${quote(code)} for this line`, changes, problem }];
}

function fixAll({ parse }: Document, problems: Problems): Offer[] {
  const { text } = problems.linter.fix(parse).parse;
  if (text === parse.text) return [];
  return [{ title: "Fix all that can be fixed", changes: [difference(parse.text, text)] }];
}

function workspaceEdit(
  client: ClientCapabilities,
  document: Document,
  changes: readonly TextChange[],
): WorkspaceEdit {
  const { uri, version } = document;
  const edits = changes.map((change) => document.editOf(change));
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: { [uri]: edits } };
  return { documentChanges: [{ textDocument: { uri, version }, edits }] };
}
