import { parser as lezerJavascript } from "@lezer/javascript";
import { parser as lezerJson } from "@lezer/json";
import type { Language } from "whitebeam";
import { javascript } from "whitebeam/javascript";
import { json } from "whitebeam/json";
import { typescript } from "whitebeam/typescript";
import { loadSamples, type SubjectName, SUBJECTS } from "../../recovery/subjects.js";
import { lezerContender, treeSitterContender, whitebeamContender } from "../contenders.js";
import type { Session } from "../session.js";
import { compare, type Input } from "../throughput.js";

/** Parses the files that the recovery scores hold out: ordinary ones, on which nothing is tuned. */
export async function run(session: Session): Promise<void> {
  const peersOf = new Map<Language, Parameters<typeof compare>[1]["peers"]>([
    [json, [lezerContender(lezerJson), treeSitterContender("tree-sitter-json")]],
    [javascript, [lezerContender(lezerJavascript), treeSitterContender("tree-sitter-javascript")]],
    [typescript, [lezerContender(lezerJavascript.configure({ dialect: "ts" }))]],
  ]);
  for (const [language, peers] of peersOf) {
    const ours = whitebeamContender(language);
    await compare(session, { ours, peers, inputs: [heldOut(language)], targets: [] });
  }
}

function heldOut(language: Language): Input {
  const subject = SUBJECTS[language.name as SubjectName];
  const texts = () => loadSamples(subject, language, "held-out").samples.map(({ text }) => text);
  return { name: language.name, source: "held-out files", texts };
}
