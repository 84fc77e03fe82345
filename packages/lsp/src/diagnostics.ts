import { allRules } from "#ide";
import {
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type Disposable,
  type DocumentDiagnosticReport,
  type PublishDiagnosticsClientCapabilities,
  RAL,
} from "vscode-languageserver";
import type { LintDiagnostic } from "whitebeam/lint";
import type { Document } from "./document.js";
import { messageOf, quietly } from "./errors.js";
import { type Problems, UNUSED, UNUSED_RULE } from "./problems.js";

/** How long typing must pause, in milliseconds, before the rules go over a long text. */
const PAUSE = 250;
const SEVERITIES = { error: 1, warning: 2, info: 3 } as const;
const FADED = { severity: 4, tags: [1] } satisfies Partial<Diagnostic>;
const SOURCE = "whitebeam";

/** Whether the client asks for diagnostics, and so is never sent them unasked. */
export function pullsDiagnostics(client: ClientCapabilities): boolean {
  return Boolean(client.textDocument?.diagnostic);
}

/** Whether the client can fade text. Any other would show an unused name as one more problem. */
export function fadesText({ textDocument }: ClientCapabilities): boolean {
  const pulled = textDocument?.diagnostic as PublishDiagnosticsClientCapabilities | undefined;
  const tags = textDocument?.publishDiagnostics?.tagSupport ?? pulled?.tagSupport;
  return tags?.valueSet?.includes(FADED.tags[0]!) ?? false;
}

/** The protocol's form of a problem. */
export function toDiagnostic(
  client: ClientCapabilities,
  document: Document,
  problem: LintDiagnostic,
): Diagnostic {
  const { code, message, severity, related } = problem;
  const range = document.rangeOf(problem);
  const diagnostic = { range, severity: SEVERITIES[severity], code, source: SOURCE, message };
  const isOwnRule = code === UNUSED && allRules(document.support).some(({ name }) => name === code);
  if (code === UNUSED && problem.source === "lint" && !isOwnRule)
    return { ...diagnostic, ...FADED };
  if (code === UNUSED_RULE && fadesText(client)) return { ...diagnostic, tags: FADED.tags };
  // The capability has this second home since version 3.18 of the protocol.
  const pulled = client.textDocument?.diagnostic as { relatedInformation?: boolean } | undefined;
  const showsRelated =
    client.textDocument?.publishDiagnostics?.relatedInformation || pulled?.relatedInformation;
  if (!showsRelated || related.length === 0) return diagnostic;
  const relatedInformation = related.map((it) => ({
    location: { uri: document.uri, range: document.rangeOf(it) },
    message: it.message,
  }));
  return { ...diagnostic, relatedInformation };
}

/** It counts across documents, so that one which is opened again repeats no id. */
let resultCount = 0;

/** Keeps the client's diagnostics for one document up to date, by push or by pull. */
export class Reporter {
  #soon: Disposable | undefined;
  #afterPause: ReturnType<typeof setTimeout> | undefined;
  /** What the client was last told. */
  #told = "";
  #pulled: { readonly told: string; readonly resultId: string } | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
    private readonly document: Document,
    private readonly problems: Problems,
  ) {}

  /** To be called when the document has been opened or changed. */
  changed(): void {
    clearTimeout(this.#afterPause);
    if (pullsDiagnostics(this.client)) return;
    // Waiting for a second turn lets a change that is already queued go first, to share the parse.
    this.#soon?.dispose();
    this.#soon = RAL().timer.setImmediate(() => {
      this.#soon = RAL().timer.setImmediate(() => this.#publish(this.#report("quick")));
    });
  }

  pull(previousResultId: string | undefined): DocumentDiagnosticReport {
    const canFollowUp =
      !pullsDiagnostics(this.client) || this.client.workspace?.diagnostics?.refreshSupport;
    const items = this.#report(canFollowUp ? "quick" : "exact");
    if (this.#pulled?.told !== this.#told) {
      this.#pulled = { told: this.#told, resultId: String(++resultCount) };
    }
    const { resultId } = this.#pulled;
    if (resultId === previousResultId) return { kind: "unchanged", resultId };
    return { kind: "full", resultId, items };
  }

  /** Stops work that is waiting. */
  stop(): void {
    this.#soon?.dispose();
    clearTimeout(this.#afterPause);
  }

  /** Stops, and takes back what was pushed. */
  close(): void {
    this.stop();
    if (pullsDiagnostics(this.client)) return;
    quietly(() => this.connection.sendDiagnostics({ uri: this.document.uri, diagnostics: [] }));
  }

  #report(how: "quick" | "exact"): Diagnostic[] {
    let diagnostics: Diagnostic[];
    clearTimeout(this.#afterPause);
    try {
      diagnostics = this.problems[how]().map((it) => toDiagnostic(this.client, this.document, it));
      if (this.problems.isStale) this.#afterPause = setTimeout(() => this.#followUp(), PAUSE);
    } catch (error) {
      const range = this.document.rangeOf({ start: 0, end: 0 });
      const message = `the parser of ${this.document.support.language.name} failed: ${messageOf(error)}`;
      diagnostics = [{ range, severity: 1, code: "parser-failed", source: SOURCE, message }];
    }
    this.#told = JSON.stringify(diagnostics);
    return diagnostics;
  }

  #followUp(): void {
    const told = this.#told;
    const diagnostics = this.#report("exact");
    if (this.#told === told) return;
    if (!pullsDiagnostics(this.client)) this.#publish(diagnostics);
    else quietly(() => this.connection.sendRequest("workspace/diagnostic/refresh"));
  }

  #publish(diagnostics: Diagnostic[]): void {
    const { uri, version } = this.document;
    quietly(() => this.connection.sendDiagnostics({ uri, version, diagnostics }));
  }
}
