import type { OutputChunk } from "rolldown";

/**
 * The shared chunks, each with the modules that it takes; the first that fits wins. Node pays for
 * each file that it loads and each line that it reads, so a chunk holds what is needed together.
 * What fits none is split by who imports it.
 */
const CHUNKS: readonly [name: string | null, modules: RegExp][] = [
  // Entries stay files of their own, as do the checks that a browser's bundle swaps.
  [null, /^\w+\/\w+\/src\/(index|internal)\.ts|^packages\/lexer\/src\/(option-)?checks\./],
  ["core", /^packages\/syntax\/src\/edit\/(rebuild|piece|snippet)\.ts/],
  ["editing", /^packages\/syntax\/src\/(edit\/|comments)/],
  ["output", /^packages\/parser\/src\/(render|serialize)\/|\/get-east-asian-width\//],
  ["core", /^packages\/(syntax|lexer|parser)\//],
  // A language's support names these rules, and needs nothing else of the services.
  ["name-rules", /^packages\/lint\/src\/name-rules\.ts/],
  ["ide", /^packages\/ide\//],
  ["patterns", /^packages\/patterns\//],
  ["lint", /^packages\/lint\//],
  ["regexpp", /\/regexpp\//],
  ["javascript", /^languages\/javascript\//],
  ["testing", /^packages\/testing\/src\/(?!folder)/],
  ["lsp", /^packages\/lsp\/src\/(?!stdio\.)/],
  // What every command that reads files needs.
  ["project", /^packages\/cli\/src\/(files\/(?!replace|metadata|workspace)|project\/(?!hooks))/],
  ["project", /^packages\/cli\/src\/isolation\/(queue|run-task|tasks)/],
];

/** The chunk for a module, by its path in the checkout. */
export function chunkOf(path: string): string | null {
  return CHUNKS.find(([, modules]) => modules.test(path))?.[0] ?? null;
}

/**
 * Throws if chunks import each other, which would run modules out of order, or if one imports an
 * entry, which would then export internal names.
 */
export function checkChunks(chunks: readonly OutputChunk[]): void {
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const visit = ({ imports }: OutputChunk, trail: readonly string[]) => {
    for (const name of imports) {
      const chunk = byName.get(name);
      if (chunk?.isEntry || trail.includes(name)) {
        throw new Error(`${[...trail, name].join(" imports ")}; see scripts/build/chunks.ts`);
      }
      if (chunk) visit(chunk, [...trail, name]);
    }
  };
  for (const chunk of chunks) visit(chunk, [chunk.fileName]);
}
