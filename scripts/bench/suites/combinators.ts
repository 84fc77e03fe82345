import { json } from "whitebeam/json";
import { combinatorJson } from "../../../examples/combinator-json/grammar.js";
import { whitebeamContender } from "../contenders.js";
import { parseWithChevrotain } from "../peers/chevrotain-json.js";
import type { Session } from "../session.js";
import { compare, installedInput } from "../throughput.js";

/** Parses JSON with combinators, beside the hand-written grammar and Chevrotain. */
export function run(session: Session): Promise<void> {
  return compare(session, {
    ours: { ...whitebeamContender(combinatorJson), name: "Combinators" },
    peers: [
      { ...whitebeamContender(json), name: "Hand-written" },
      { name: "Chevrotain", parse: parseWithChevrotain },
    ],
    inputs: [
      installedInput("indented", "mdn-data/css/properties.json"),
      installedInput("minified", "emoji.json/emoji.json"),
      installedInput("numbers", "world-atlas/countries-50m.json"),
    ],
    targets: [
      { measure: "parse", peer: "Hand-written", atLeast: 0.5 },
      { measure: "parse", peer: "Chevrotain", atLeast: 3 },
    ],
  });
}
