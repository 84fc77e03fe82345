import { fileLayer, type Layer, supportsIn } from "#ide";
import type { TextDocumentItem } from "vscode-languageserver";
import { type Names, namesOf } from "whitebeam/ide";
import type { ServerConfig } from "../config.js";
import type { Document } from "../document.js";

/** The files that are not open, which a server reaches only through this. */
export interface ServerFiles {
  /**
   * The files to index in the workspace's folders. All are URIs. A `stamp` is any text that changes
   * when the file does, such as its time and size.
   */
  list(
    folders: readonly string[],
  ): Promise<readonly { readonly uri: string; readonly stamp: string }[]>;
  /**
   * The text of a file, listed or not, or undefined if there is none. It should fail without reading
   * a file that must have more than `maxLength` characters.
   */
  read(uri: string, maxLength: number): Promise<string | undefined>;
}

/** What the features that cross files need of the session. */
export interface Workspace {
  readonly disk: ServerFiles | undefined;
  readonly config: ServerConfig | undefined;
  /** The open documents, by `keyOf`. */
  openDocuments(): Map<string, Document>;
  /** A document that the editor does not have, if its language describes names. */
  describe(item: TextDocumentItem): Document | undefined;
}

/** Longer files are nearly always generated, and would hold up the editor's requests. */
const MAX_FILE_LENGTH = 2_000_000;

/** Reads a file from disk, if it is there and its language describes names. */
export async function readClosed(workspace: Workspace, uri: string): Promise<Document | undefined> {
  const describe = (text: string) => workspace.describe({ uri, languageId: "", version: 0, text });
  // A fault in a config is shown only to someone who opens one of its files.
  await workspace.config?.load(uri).catch(() => {});
  if (!describe("")) return undefined;
  const text = await workspace.disk?.read(uri, MAX_FILE_LENGTH);
  if (text === undefined) return undefined;
  if (text.length <= MAX_FILE_LENGTH) return describe(text);
  throw new RangeError(`it has more than ${MAX_FILE_LENGTH} characters`);
}

/** The names of a document's latest text. */
export function namesIn({ support, parse }: Document): Names {
  return namesOf(support, parse);
}

/** The innermost guest at an offset, or else the whole document. */
export function layerAt({ support, parse }: Document, offset: number): Layer {
  return fileLayer(support, parse).layersAt(offset).at(-1)!;
}

/** The same for all spellings of a URI. Clients differ in what they escape, and in drive letters. */
export function keyOf(uri: string): string {
  try {
    return decodeURIComponent(uri).replace(/^file:\/\/\/[A-Z]:/, (it) => it.toLowerCase());
  } catch {
    return uri;
  }
}

/** The URIs that an import may mean, the likeliest first. */
export function candidatesFor(
  { uri, support }: Pick<Document, "uri" | "support">,
  specifier: string,
): string[] {
  const paths = supportsIn(support).flatMap(({ names: rules }) => {
    while (rules && !rules.resolveImport) rules = rules.extends;
    return rules?.resolveImport?.(specifier) ?? [];
  });
  return paths.flatMap((path) => {
    try {
      // The dot keeps a path that starts with `//` from naming a host.
      return new URL(`./${path.split("/").map(encodeURIComponent).join("/")}`, uri).href;
    } catch {
      // A document such as `untitled:1` is in no folder.
      return [];
    }
  });
}
