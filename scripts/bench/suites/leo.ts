import { leo } from "whitebeam/leo";
import { readFiles } from "../../support/project.js";
import { whitebeamContender } from "../contenders.js";
import type { Session } from "../session.js";
import { compare } from "../throughput.js";

const LARGE_FILE_LENGTH = 500_000;

/** Parses Leo. No peer here has a grammar for it, so the figures stand alone. */
export function run(session: Session): Promise<void> {
  return compare(session, {
    ours: whitebeamContender(leo),
    peers: [],
    inputs: [
      { name: "programs", source: "the valid files in fixtures/leo", texts: programs },
      { name: "large", source: "the same, repeated in one file", texts: () => [largeFile()] },
    ],
    targets: [],
  });
}

function programs(): string[] {
  return readFiles("fixtures/leo", /(?<!\.broken)\.leo$/).map(({ text }) => text);
}

function largeFile(): string {
  const once = programs().join("\n");
  return once.repeat(Math.ceil(LARGE_FILE_LENGTH / once.length));
}
