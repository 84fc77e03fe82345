/*
 * The header around a serialized parse: four little-endian 32-bit fields.
 *
 *   0  magic    4  version    8  the body's length    12  the body's checksum    16  the body …
 *
 * The first two keep their place in every version. A change to the rest, or to the body, takes a
 * new version, and the readers of the old ones stay. docs/trees.md describes the whole format.
 */
import { corrupt, DeserializeError } from "./error.js";

/** The first byte is not ASCII, so no text passes for a parse. The others spell "WBP". */
const MAGIC = [0x89, 0x57, 0x42, 0x50];
const VERSION = 1;
const VERSION_AT = 4;
const LENGTH_AT = 8;
const CHECKSUM_AT = 12;
const BODY_AT = 16;

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** Puts a header before the parts of a body. The result fills its buffer, which can be transferred. */
export function seal(...parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, BODY_AT));
  let offset = BODY_AT;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  const header = new DataView(bytes.buffer);
  bytes.set(MAGIC);
  header.setUint32(VERSION_AT, VERSION, true);
  header.setUint32(LENGTH_AT, bytes.length - BODY_AT, true);
  header.setUint32(CHECKSUM_AT, checksum(bytes.subarray(BODY_AT)), true);
  return bytes;
}

/** Checks the header, and gives the body. */
export function unseal(bytes: Uint8Array): Uint8Array {
  if (MAGIC.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw new DeserializeError("not-a-parse", "these bytes are not a serialized parse");
  }
  const need = (length: number, amount = `at least ${length}`) => {
    if (bytes.length >= length) return;
    const message = `the serialized parse is truncated: it has ${bytes.length} bytes of ${amount}`;
    throw new DeserializeError("truncated", message);
  };
  need(LENGTH_AT);
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const version = header.getUint32(VERSION_AT, true);
  if (version !== VERSION) {
    throw new DeserializeError(
      "other-version",
      `the serialized parse has format version ${version}; this release reads version ${VERSION}`,
    );
  }
  need(BODY_AT);
  const length = BODY_AT + header.getUint32(LENGTH_AT, true);
  need(length, `${length}`);
  if (bytes.length > length) throw corrupt(`it has ${bytes.length} bytes instead of ${length}`);
  const body = bytes.subarray(BODY_AT);
  if (checksum(body) !== header.getUint32(CHECKSUM_AT, true)) throw corrupt("wrong checksum");
  return body;
}

/** FNV-1a. It catches accidents only, so the body's reader still trusts nothing. */
function checksum(bytes: Uint8Array): number {
  let hash = FNV_BASIS | 0;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
  return hash >>> 0;
}
