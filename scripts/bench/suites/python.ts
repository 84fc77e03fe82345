import { parser as lezerPython } from "@lezer/python";
import { PYTHON_FILES, readSet } from "../../recovery/files.js";
import { loadLanguage } from "../../support/project.js";
import { lezerContender, treeSitterContender, whitebeamContender } from "../contenders.js";
import type { Session } from "../session.js";
import { compare, type Input } from "../throughput.js";

/** Parses real Python with the example grammar, whose lexer has the `indentation` option. */
export async function run(session: Session): Promise<void> {
  const python = (await loadLanguage("python"))!;
  return compare(session, {
    ours: whitebeamContender(python),
    peers: [lezerContender(lezerPython), treeSitterContender("tree-sitter-python")],
    inputs: [input("modules", "tuning"), input("packages", "held-out")],
    targets: [{ measure: "parse", peer: "Lezer", atLeast: 5 }],
  });
}

function input(name: string, wanted: "tuning" | "held-out"): Input {
  const { set, files } = readSet(PYTHON_FILES, wanted);
  const source = `the ${set} files of the recovery score`;
  return { name, source, texts: () => files.map(({ text }) => text) };
}
