import { corrupt } from "./error.js";

// Every host has these, but the language's own library does not declare them.
declare const TextEncoder: new () => { encode(text: string): Uint8Array };
declare const TextDecoder: new (
  encoding: "utf-8",
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };

const Encoding = { Utf8: 0, Utf16: 1 } as const;
const LONE_SURROGATE = /\p{Cs}/u;
const UNITS_PER_CALL = 4096;

/** A number takes seven bits to a byte, low ones first. This bit says that another byte follows. */
const MORE = 0x80;
const DIGIT_BITS = 7;
const MAX_NUMBER_BYTES = 5;

/** Writes the format's numbers and strings to a buffer that grows. */
export class ByteWriter {
  #buffer = new Uint8Array(1024);
  #length = 0;

  /** What has been written, without a copy. */
  get written(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  number(value: number): void {
    this.#reserve(MAX_NUMBER_BYTES);
    for (; value >= MORE; value >>>= DIGIT_BITS) this.#buffer[this.#length++] = value | MORE;
    this.#buffer[this.#length++] = value;
  }

  string(text: string): void {
    // UTF-8 has no way to spell a lone surrogate.
    const encoding = LONE_SURROGATE.test(text) ? Encoding.Utf16 : Encoding.Utf8;
    const bytes = encoding === Encoding.Utf8 ? new TextEncoder().encode(text) : encodeUtf16(text);
    this.number(encoding);
    this.number(bytes.length);
    this.#reserve(bytes.length);
    this.#buffer.set(bytes, this.#length);
    this.#length += bytes.length;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#buffer.length) return;
    const larger = new Uint8Array(Math.max(this.#length + count, this.#buffer.length * 2));
    larger.set(this.written);
    this.#buffer = larger;
  }
}

/** Reads what `ByteWriter` wrote. It allocates only for bytes that are really there. */
export class ByteReader {
  #offset = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get isAtEnd(): boolean {
    return this.#offset === this.bytes.length;
  }

  number(): number {
    const first = this.#byte();
    if (first < MORE) return first;
    let value = first - MORE;
    for (let scale = MORE, count = 1; count < MAX_NUMBER_BYTES; scale *= MORE, count++) {
      const byte = this.#byte();
      value += (byte % MORE) * scale;
      if (byte < MORE) return value;
    }
    throw corrupt("a number is too long");
  }

  string(): string {
    const encoding = this.number();
    const length = this.number();
    if (length > this.bytes.length - this.#offset) throw corrupt("a string runs past the end");
    const bytes = this.bytes.subarray(this.#offset, (this.#offset += length));
    if (encoding === Encoding.Utf8) return decodeUtf8(bytes);
    if (encoding === Encoding.Utf16 && length % 2 === 0) return decodeUtf16(bytes);
    throw corrupt("a string is in no known encoding");
  }

  #byte(): number {
    if (this.isAtEnd) throw corrupt("its contents run past the end");
    return this.bytes[this.#offset++]!;
  }
}

function decodeUtf8(bytes: Uint8Array): string {
  // Browsers refuse to decode from shared memory.
  if (!(bytes.buffer instanceof ArrayBuffer)) bytes = bytes.slice();
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw corrupt("a string is not valid UTF-8");
  }
}

function encodeUtf16(text: string): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let at = 0; at < text.length; at++) view.setUint16(at * 2, text.charCodeAt(at), true);
  return new Uint8Array(view.buffer);
}

/** `TextDecoder` would replace lone surrogates. */
function decodeUtf16(bytes: Uint8Array): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const parts: string[] = [];
  for (let at = 0; at < bytes.length;) {
    const units: number[] = [];
    for (; at < bytes.length && units.length < UNITS_PER_CALL; at += 2) {
      units.push(view.getUint16(at, true));
    }
    parts.push(String.fromCharCode(...units));
  }
  return parts.join("");
}
