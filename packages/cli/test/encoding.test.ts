import fc from "fast-check";
import { expect, test } from "vitest";
import { decode, encode } from "../src/files/encoding.js";

const ENCODINGS = (["UTF-8", "UTF-16LE", "UTF-16BE"] as const).flatMap((name) =>
  [true, false].map((hasMark) => ({ name, hasMark })),
);

test.each(ENCODINGS)("%o reads alike and is written back as it was", (encoding) => {
  for (const text of [
    "1",
    '{"é": "😀"}\r\n',
    `["${"名前一".repeat(5000)}"]`,
    '日本語 = "日本語";',
  ]) {
    expect(decode(encode(text, encoding))).toEqual({ text, encoding });
  }
});

test("any bytes are either refused or kept exactly", () => {
  const byte = fc.oneof(fc.constantFrom(0, 0x61, 0xfe, 0xff, 0xd8, 0xdc, 0xc3), fc.nat(255));
  const property = fc.property(fc.array(byte), (numbers) => {
    const bytes = Buffer.from(numbers);
    let decoded;
    try {
      decoded = decode(bytes);
    } catch (error) {
      expect(error).toMatchObject({ code: "bad-encoding" });
      return;
    }
    expect([...encode(decoded.text, decoded.encoding)]).toEqual(numbers);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(["", "\0", "[1]\0", "[1,\0\0\0\0\0\0]", '["a\0b"]'])("%j stays UTF-8", (text) => {
  expect(decode(Buffer.from(text)).text).toBe(text);
});

test.each([
  ['[\r\n"caf\xe9"]', /0xE9 at line 2, column 5 \(byte offset 7\).*Windows-1252/],
  ["\xef\xbb\xbf\xf0\x9f\x98\x80\x80", /0x80 at line 1, column 2 \(byte offset 7\)/],
  ['"\xf0\x9f\x98', /ends in the middle of a character/],
  ["\xed\xa0\x80 ", /0xED at line 1, column 1/],
  ["\x89PNG\r\n\x1a\n\0\0\0\r", /binary/],
  ["\xff\xfea\0\n\0\0\xd8a\0", /UTF-16LE.*half of a surrogate pair at line 2, column 1/],
  ["\xfe\xff\0a\0", /UTF-16BE.*a byte left over at line 1, column 2/],
  ["\xff\xfe\0\0a\0\0\0", /UTF-32/],
  ["\0\0\0[\0\0\0]", /UTF-32/],
  ["\x1f\x8b\x08\0", /gzip/],
])("%j is refused with its cause and place", (bytes, message) => {
  expect(() => decode(Buffer.from(bytes, "latin1"))).toThrow(message);
});

test("half a character is never written as a replacement", () => {
  expect(() => encode("\ud83d", ENCODINGS[0]!)).toThrow(/half a character/);
});
