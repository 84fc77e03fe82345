// This file is compiled by pattern.test.ts, against the built package, and never run.
import type { Language, SyntaxElement } from "whitebeam";
import { type Captures, type Pattern, pattern } from "whitebeam/patterns";

type Same<Left, Right> = [Left, keyof Left] extends [Right, keyof Right]
  ? [Right, keyof Right] extends [Left, keyof Left]
    ? true
    : false
  : false;
type One = SyntaxElement;
type Many = readonly SyntaxElement[];

export const checks: [
  Same<Captures<"$F($A1, $$$REST, $A1)">, { F: One; A1: One; REST: Many }>,
  Same<Captures<"$A.$B_C">, { A: One; B_C: One }>,
  Same<keyof Captures<"f($, $_, $_B, $$$, $$$_, \\$C, $Db, e$E, $$G, $H$I, $1)">, never>,
  Same<Captures, Record<string, One | Many>>,
] = [true, true, true, true];

declare const language: Language;

export const call = pattern(language, "$F($$$ARGS)", {
  holes: { F: { text: "^f" } },
  where: (_, { F, ARGS }) => F.text.length === ARGS.length,
});

// Patterns of different texts can share a list.
export const all: Pattern[] = [call];

// @ts-expect-error The pattern has no such hole.
pattern(language, "f($A)", { holes: { B: {} } });
// @ts-expect-error A list has no text.
pattern(language, "f($$$A)", { where: (_, { A }) => A.text === "" });
