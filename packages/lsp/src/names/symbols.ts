import type { ClientCapabilities, SymbolInformation } from "vscode-languageserver";
import { symbolKindFor } from "../structure.js";
import type { WorkspaceIndex } from "./workspace-index.js";

const MAX_SYMBOLS = 500;
/** A client asks at each letter of a query. For this many milliseconds they share one listing. */
const FRESH_FOR = 2000;

/** The symbols whose names have the query's letters in order, the closest matches first. */
export async function workspaceSymbols(
  client: ClientCapabilities,
  index: WorkspaceIndex,
  query: string,
): Promise<SymbolInformation[]> {
  if (typeof query !== "string") throw new TypeError("a search for symbols needs a `query`");
  await index.refreshUnlessWithin(FRESH_FOR);
  const wanted = query.toLowerCase();
  const known = client.workspace?.symbol?.symbolKind?.valueSet;
  const ranks: SymbolInformation[][] = [[], [], [], []];
  for (const { uri, symbols } of index.summaries()) {
    for (const { name, kind, containerName, line, start, end } of symbols) {
      const rank = rankOf(name.toLowerCase(), wanted);
      if (rank === undefined || ranks[rank]!.length === MAX_SYMBOLS) continue;
      const range = { start: { line, character: start }, end: { line, character: end } };
      const symbol = { name, kind: symbolKindFor(kind, known), location: { uri, range } };
      ranks[rank]!.push(containerName ? { ...symbol, containerName } : symbol);
    }
  }
  return ranks.flat().slice(0, MAX_SYMBOLS);
}

function rankOf(name: string, query: string): number | undefined {
  const at = name.indexOf(query);
  if (at >= 0) return name === query ? 0 : at === 0 ? 1 : 2;
  let from = 0;
  for (const letter of query) if ((from = name.indexOf(letter, from) + 1) === 0) return undefined;
  return 3;
}
