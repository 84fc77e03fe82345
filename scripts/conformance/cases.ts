import type { Language } from "whitebeam";

/** One line of a conformance file. */
export interface Case {
  name: string;
  entry: string;
  text: string;
  valid: boolean;
}

/** Reads cases in JSON Lines. Throws, naming the line, if one is malformed or there are none. */
export function readCases(source: string): Case[] {
  const cases = source.split("\n").flatMap((line, index) => {
    if (line.trim() === "") return [];
    const parsed = readCase(line.trim());
    if (parsed) return [parsed];
    throw new Error(`line ${index + 1} is not a JSON object with name, entry, text and valid`);
  });
  if (cases.length === 0) throw new Error("it holds no cases");
  return cases;
}

/** Says what is wrong with a language's verdict on a case, or nothing if it is right. */
export function findFault(language: Language, { entry, text, valid }: Case): string | undefined {
  try {
    const { root, diagnostics } = language.parse(text, { entry });
    const elements = [...root.descendantsWithTokens()];
    const tokens = elements.filter((element) => element.isToken);
    if (tokens.map((token) => token.text).join("") !== text) return "the tree is not lossless";

    const [first] = diagnostics;
    if (!valid) return first ? undefined : "invalid, but accepted";
    if (first) return `valid, but rejected at ${first.start}: ${first.message}`;
    const skipped = elements.find((element) => element.kindName === "ERROR");
    return skipped && `valid, but has an ERROR at ${skipped.start}`;
  } catch (error) {
    return `threw ${String(error)}`;
  }
}

function readCase(line: string): Case | undefined {
  try {
    const { name, entry, text, valid } = JSON.parse(line);
    const hasStrings = [name, entry, text].every((field) => typeof field === "string");
    return hasStrings && typeof valid === "boolean" ? { name, entry, text, valid } : undefined;
  } catch {
    return undefined;
  }
}
