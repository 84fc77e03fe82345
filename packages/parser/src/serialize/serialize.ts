import { describeKinds, type KindInfo, quote } from "#syntax";
import { jobFor, type Language } from "../language.js";
import { type Parse, ParseResult } from "../parse.js";
import { ByteReader, ByteWriter } from "./bytes.js";
import { parseDiagnostics } from "./diagnostics.js";
import { seal, unseal } from "./envelope.js";
import { corrupt, DeserializeError } from "./error.js";
import { readTree, writeTree } from "./tree.js";

const Flag = { Cancelled: 1, HasMoreDiagnostics: 2, All: 3 } as const;
const Category = { Node: 0, Token: 1 } as const;

/**
 * Turns a parse into bytes for a worker or a cache: its text, tree and diagnostics. Every later
 * release loads them. The array fills its `buffer`, so that can be transferred.
 */
export function serializeParse(parse: Parse): Uint8Array<ArrayBuffer> {
  if (!parse?.language || !parse.root) throw new TypeError("expected the result of `parse`");
  const tree = new ByteWriter();
  const used = writeTree(tree, parse.root, describeKinds(parse.language.kinds));

  const head = new ByteWriter();
  head.string(parse.language.name);
  head.string(parse.entry);
  head.number(used.length);
  for (const info of used) {
    head.number(categoryOf(info));
    head.string(info.name);
  }
  const { cancelled, hasMoreDiagnostics } = parse;
  head.number(
    (cancelled ? Flag.Cancelled : 0) | (hasMoreDiagnostics ? Flag.HasMoreDiagnostics : 0),
  );
  head.string(JSON.stringify(parse.diagnostics));
  head.string(parse.text);
  return seal(head.written, tree.written);
}

/**
 * Loads what `serializeParse` wrote, without running the lexer or the grammar. Throws a
 * `DeserializeError` if the bytes are damaged, of a later format or from another grammar.
 */
export function deserializeParse(language: Language, bytes: Uint8Array | ArrayBufferLike): Parse {
  const { grammar } = jobFor(language, "");
  const input = new ByteReader(unseal(viewOf(bytes)));
  const name = input.string();
  if (name !== language.name) throw otherGrammar(language, `it is a parse of ${quote(name)}`);
  const entry = input.string();
  if (!language.entries.includes(entry)) {
    throw otherGrammar(language, `it starts from the unknown entry ${quote(entry)}`);
  }
  const used = readKinds(input, language);
  const flags = input.number();
  if (flags > Flag.All) throw corrupt("it has unknown flags");
  const diagnostics = parseDiagnostics(input.string());
  const text = input.string();
  const chunk = readTree(input, grammar, used, text.length);
  if (!input.isAtEnd) throw corrupt("something follows the tree");
  if (chunk.kindAt(0) !== grammar.root) {
    throw otherGrammar(language, `its root is ${quote(grammar.kinds[chunk.kindAt(0)]!.name)}`);
  }

  const cancelled = (flags & Flag.Cancelled) !== 0;
  const reach = text.length + 1;
  const outcome = { chunk, diagnostics, cancelled, reach, reusedLength: 0 };
  const hasMore = (flags & Flag.HasMoreDiagnostics) !== 0;
  const parse = new ParseResult(language, entry, jobFor(language, text, entry), outcome);
  return hasMore ? Object.assign(parse, { hasMoreDiagnostics: true }) : parse;
}

/** Finds the stored kinds by name, since their numbers change whenever a grammar gains one. */
function readKinds(input: ByteReader, language: Language): KindInfo[] {
  const known = new Map(describeKinds(language.kinds).map((info) => [info.name, info]));
  const used: KindInfo[] = [];
  for (let count = input.number(); count > 0; count--) {
    const category = input.number();
    if (category > Category.Token) throw corrupt("a kind is neither a node's nor a token's");
    const name = input.string();
    const info = known.get(name);
    if (!info || categoryOf(info) !== category) {
      const what = category === Category.Token ? "token" : "node";
      throw otherGrammar(language, `it has the unknown ${what} kind ${quote(name)}`);
    }
    used.push(info);
  }
  return used;
}

function categoryOf({ isToken }: KindInfo): number {
  return isToken ? Category.Token : Category.Node;
}

function viewOf(bytes: Uint8Array | ArrayBufferLike): Uint8Array {
  if (ArrayBuffer.isView(bytes)) {
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  if (typeof bytes?.byteLength === "number") return new Uint8Array(bytes);
  throw new TypeError("the bytes to load must be a Uint8Array or an ArrayBuffer");
}

function otherGrammar({ name }: Language, problem: string): DeserializeError {
  const message = `the serialized parse is from another grammar than ${quote(name)}: ${problem}`;
  return new DeserializeError("other-grammar", message);
}
