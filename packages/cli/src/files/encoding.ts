import { isUtf8 } from "node:buffer";
import { Failure } from "../status.js";

/** How a text was stored. */
export interface Encoding {
  readonly name: "UTF-8" | "UTF-16LE" | "UTF-16BE";
  /** Whether it began with a byte-order mark, which is not part of the text. */
  readonly hasMark: boolean;
}

const MARKS = { "UTF-8": "efbbbf", "UTF-16LE": "fffe", "UTF-16BE": "feff" } as const;

/** What else a file may turn out to be, by its first bytes. */
const STRANGERS: readonly (readonly [RegExp, string])[] = [
  [/^(fffe0000|0000feff|((?!00)..000000){2}|(000000(?!00)..){2})/, "is UTF-32; save it as UTF-8"],
  [/^1f8b08/, "is compressed with gzip; unpack it first"],
  [/^504b0304/, "is a zip archive, not text"],
];

const SAMPLE_LENGTH = 4096;
const CONTROL = /[^\P{Cc}\s]|\p{Co}/u;
const LONE_SURROGATE = /\p{Cs}/u;

/** Reads UTF-8 or UTF-16, with or without a mark. Anything else fails, naming cause and place. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const head = bytes.toString("hex", 0, 8);
  const stranger = STRANGERS.find(([start]) => start.test(head));
  if (stranger) throw new Failure("bad-encoding", `the file ${stranger[1]}`);

  const names = Object.keys(MARKS) as Encoding["name"][];
  const marked = names.find((name) => head.startsWith(MARKS[name]));
  const name = marked ?? guessEncoding(bytes);
  const start = marked ? MARKS[marked].length / 2 : 0;
  const text = name === "UTF-8" ? decodeUtf8(bytes, start) : decodeUtf16(bytes, start, name);
  return { text, encoding: { name, hasMark: marked !== undefined } };
}

/** The reverse of `decode`. */
export function encode(text: string, { name, hasMark }: Encoding): Buffer {
  if (LONE_SURROGATE.test(text)) {
    throw new Failure("unwritable", `the new text has half a character, which ${name} can't hold`);
  }
  const bytes = Buffer.from(
    hasMark ? `\ufeff${text}` : text,
    name === "UTF-8" ? "utf8" : "utf16le",
  );
  return name === "UTF-16BE" ? bytes.swap16() : bytes;
}

/** Source text is largely ASCII, which in UTF-16 has a zero in every other byte. */
function guessEncoding(bytes: Buffer): Encoding["name"] {
  const sample = bytes.subarray(0, SAMPLE_LENGTH);
  let [even, odd] = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  // The first character tells best, but one stray NUL does not make a file UTF-16.
  const startsAsUtf16 = (sample[0] === 0) !== (sample[1] === 0) && sample.length >= 2;
  if (startsAsUtf16 && (even + odd > 1 || sample.length === 2)) {
    return sample[1] === 0 ? "UTF-16LE" : "UTF-16BE";
  }
  const name = odd > even ? "UTF-16LE" : "UTF-16BE";
  const lead = Math.abs(odd - even);
  if (lead > Math.max(1, sample.length / 4)) return name;
  // Text in another script has few zeros, but is no UTF-8 and has no control characters.
  const mayBeOtherScript = lead > 1 && bytes.length % 2 === 0 && !isUtf8(bytes);
  return mayBeOtherScript && !CONTROL.test(readUtf16(sample, name)) ? name : "UTF-8";
}

function readUtf16(units: Buffer, name: Encoding["name"]): string {
  return (name === "UTF-16BE" ? Buffer.from(units).swap16() : units).toString("utf16le");
}

function decodeUtf8(bytes: Buffer, start: number): string {
  if (isUtf8(bytes)) return bytes.toString("utf8", start);
  const at = firstInvalidUtf8(bytes, start);
  const byte = `0x${bytes[at]!.toString(16).toUpperCase()}`;
  const place = placeAfter(bytes.toString("utf8", start, at), at);
  let cause = "the file may be in a legacy encoding such as Windows-1252, so save it as UTF-8";
  if (bytes.subarray(0, SAMPLE_LENGTH).includes(0)) cause = "the file seems to be binary";
  else if (at + 1 < bytes.length && isCutShort(bytes.subarray(at))) {
    cause = "the file ends in the middle of a character";
  }
  throw new Failure("bad-encoding", `the byte ${byte} at ${place} is not valid UTF-8; ${cause}`);
}

function firstInvalidUtf8(bytes: Buffer, start: number): number {
  for (let at = start; ;) {
    const lead = bytes[at]!;
    const length = lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    if (length > 1 && !isUtf8(bytes.subarray(at, at + length))) return at;
    at += length;
  }
}

/** Whether some bytes are the beginning of one character. */
function isCutShort(rest: Buffer): boolean {
  return rest.length < 4 && rest[0]! >= 0xe0 && rest.subarray(1).every((it) => it >> 6 === 0b10);
}

function decodeUtf16(bytes: Buffer, start: number, name: Encoding["name"]): string {
  const end = bytes.length - (bytes.length % 2);
  const text = readUtf16(bytes.subarray(start, end), name);
  const lone = text.search(LONE_SURROGATE);
  if (lone < 0 && end === bytes.length) return text;
  const at = lone < 0 ? text.length : lone;
  const fault = lone < 0 ? "a byte left over" : "half of a surrogate pair";
  const place = placeAfter(text.slice(0, at), start + 2 * at);
  throw new Failure("bad-encoding", `the file is not valid ${name}: it has ${fault} at ${place}`);
}

/** Counts without an index, as the text may be huge and is asked only once. */
function placeAfter(text: string, byteOffset: number): string {
  let [line, column] = [1, 1];
  for (let at = 0; at < text.length; at += text.codePointAt(at)! > 0xffff ? 2 : 1) {
    const endsLine = text[at] === "\n" || (text[at] === "\r" && text[at + 1] !== "\n");
    if (endsLine) line++;
    column = endsLine ? 1 : column + 1;
  }
  return `line ${line}, column ${column} (byte offset ${byteOffset})`;
}
