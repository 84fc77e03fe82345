import { parser as lezerJavascript } from "@lezer/javascript";
import { typescript } from "whitebeam/typescript";
import { readFiles } from "../../support/project.js";
import { lezerContender, whitebeamContender } from "../contenders.js";
import { oxcContender, typescriptContender } from "../peers/typescript.js";
import type { Session } from "../session.js";
import { compare, type Input, installedInput } from "../throughput.js";

/** Parses real TypeScript beside other parsers that give JavaScript a tree with positions. */
export function run(session: Session): Promise<void> {
  return compare(session, {
    ours: whitebeamContender(typescript),
    peers: [
      lezerContender(lezerJavascript.configure({ dialect: "ts" })),
      typescriptContender("input.ts"),
      oxcContender(),
    ],
    inputs: [
      folderInput("generics", "zod/src/v4/core", /(?<!\.test)\.ts$/),
      folderInput("classes", "happy-dom/src/nodes", /\.ts$/),
      folderInput("tests", "zod/src/v3/tests", /\.ts$/),
      installedInput("declarations", "@babel/types/lib/index.d.ts"),
      installedInput("dom", "typescript/lib/lib.dom.d.ts"),
    ],
    targets: [
      ...(["drop", "parse"] as const).flatMap((measure) => [
        { measure, peer: "Lezer", atLeast: 6 },
        { measure, peer: "fastest", atLeast: 2 },
      ]),
      { measure: "memory", peer: "Lezer", atMost: 1 },
    ],
  });
}

function folderInput(name: string, source: string, pattern: RegExp): Input {
  const texts = () => readFiles(`node_modules/${source}`, pattern).map(({ text }) => text);
  return { name, source, texts };
}
