import type { ConformanceCase } from "whitebeam/testing";

/** Reads cases in JSON Lines. Throws, naming the line, if one is malformed or there are none. */
export function readCases(source: string): ConformanceCase[] {
  const cases = source.split("\n").flatMap((line, index) => {
    if (line.trim() === "") return [];
    const parsed = readCase(line.trim());
    if (parsed) return [parsed];
    throw new Error(`line ${index + 1} is not a JSON object with name, entry, text and valid`);
  });
  if (cases.length === 0) throw new Error("it holds no cases");
  return cases;
}

function readCase(line: string): ConformanceCase | undefined {
  try {
    const { name, entry, text, valid } = JSON.parse(line);
    const hasStrings = [name, entry, text].every((field) => typeof field === "string");
    return hasStrings && typeof valid === "boolean" ? { name, entry, text, valid } : undefined;
  } catch {
    return undefined;
  }
}
