import { expectSameParse, pick } from "#testing";
import {
  DeserializeError,
  deserializeParse,
  dumpTree,
  type Language,
  type Parse,
  renderDiagnostics,
  serializeParse,
} from "whitebeam";
import { seal, unseal } from "../../../packages/parser/src/serialize/envelope.js";
import { mutator } from "../mutate.js";
import { cuts } from "../shrink.js";
import { SUBJECTS } from "../subjects.js";
import { below, type Input, type Random, type Target } from "../target.js";

const FORGERIES_PER_PARSE = 100;
const SOURCES = SUBJECTS.map((subject) => ({ ...subject, mutate: mutator(subject) }));

/** Damaged serialized parses. Most get a right checksum, so that they reach the reader behind it. */
export const loaderTarget: Target = {
  name: "loader",
  weight: 3,
  *round(random) {
    const { language, mutate } = pick(SOURCES, random);
    const bytes = serializeParse(language.parse(mutate(random)));
    for (let count = 0; count < FORGERIES_PER_PARSE; count++) {
      const isSealed = random() < 0.9;
      const damaged = damage(isSealed ? unseal(bytes) : bytes, random);
      yield bytesInput(language, damaged, isSealed);
    }
  },
};

function damage(original: Uint8Array, random: Random): number[] {
  const bytes = [...original];
  for (let slips = pick([1, 1, 1, 2, 4], random); slips > 0; slips--) {
    // The tree is at the end, and short beside the names and diagnostics.
    const at = bytes.length - 1 - below(random() < 0.5 ? 24 : bytes.length, random);
    const near = ((bytes[at] ?? 0) + pick([1, -1], random)) & 0xff;
    const huge = [0xff, 0xff, 0xff, 0xff, 0x0f];
    const added = pick(
      [[near], [near], [0], [below(256, random)], [pick(bytes, random)], [], huge],
      random,
    );
    bytes.splice(at, pick([1, 1, 1, 1, 0, below(8, random)], random), ...added);
  }
  return bytes;
}

function bytesInput(language: Language, body: number[], isSealed: boolean): Input {
  const bytes = isSealed ? seal(Uint8Array.from(body)) : Uint8Array.from(body);
  return {
    data: { language: language.name, base64: Buffer.from(bytes).toString("base64") },
    check: () => checkLoading(language, bytes),
    *simpler() {
      for (const { start, end } of cuts(body.length)) {
        yield bytesInput(language, body.toSpliced(start, end - start), isSealed);
      }
    },
  };
}

/** Loading must either say what is wrong, or give a lossless parse that can be used. */
function checkLoading(language: Language, bytes: Uint8Array): void {
  let parse: Parse;
  try {
    parse = deserializeParse(language, bytes);
  } catch (error) {
    if (error instanceof DeserializeError) return;
    throw error;
  }
  const tokens = [...parse.root.descendantsWithTokens()].filter(({ isToken }) => isToken);
  if (tokens.map(({ text }) => text).join("") !== parse.text) throw new Error("text was lost");
  dumpTree(parse.root);
  renderDiagnostics(parse);
  expectSameParse(deserializeParse(language, serializeParse(parse)), parse);
}
