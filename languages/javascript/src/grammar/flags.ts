// What a rule needs to know about its surroundings. It is all in one number, which the parser can
// compare cheaply when it decides whether old nodes may be reused.
import { defineContext, type Parser, type Rule } from "whitebeam";

/** The specification's grammar parameters, and the facts that its early errors depend on. */
export const Flag = {
  Strict: 1 << 0,
  Module: 1 << 1,
  /** The text could still be either a script or a module. */
  EitherGoal: 1 << 2,
  /** `yield` and `await` are operators. */
  Yield: 1 << 3,
  Await: 1 << 4,
  /** `await` would be an operator if the text were a module. */
  MaybeAwait: 1 << 5,
  /** These are allowed here. */
  Return: 1 << 6,
  Break: 1 << 7,
  Continue: 1 << 8,
  NewTarget: 1 << 9,
  SuperProperty: 1 << 10,
  SuperCall: 1 << 11,
  InParameters: 1 << 12,
  InClass: 1 << 13,
  InDerivedClass: 1 << 14,
  /** In a class field or static block, where there is no `arguments`. */
  InInitializer: 1 << 15,
  InStaticBlock: 1 << 16,
  /** The names being declared belong to `let` or `const`. */
  InLexicalBinding: 1 << 17,
  /** What earlier items of the current list had. Items may be skipped, so no variable can hold it. */
  SawComplexParameter: 1 << 18,
  SawSloppyName: 1 << 19,
  SawConstructor: 1 << 20,
  SawProto: 1 << 21,
  SawDefault: 1 << 22,
  SawDefaultExport: 1 << 23,
  SawRepeatedParameter: 1 << 24,
  /** For dialects: the code only describes and never runs, so strict mode forbids nothing in it. */
  Ambient: 1 << 25,
} as const;

/**
 * The surroundings of a rule, such as strict mode: a union of `javascriptGrammar.state.Flag` bits.
 */
export type Flags = number;

const FLAGS = defineContext<Flags>(0);

/** A label, and what stands after its colon. */
export interface Label {
  readonly name: string;
  readonly body: "loop" | "label" | "other";
}

/** The labels around the current statement, the outermost first. */
export const LABELS = defineContext<readonly Label[]>([], { byValue: true });

/** The flags that hold here. */
export function flagsOf(p: Parser): Flags {
  return p.context(FLAGS);
}

/** Whether any of `flags` holds here. */
export function has(p: Parser, flags: Flags): boolean {
  return (p.context(FLAGS) & flags) !== 0;
}

/** Replaces the flags from here on. */
export function setFlags(p: Parser, flags: Flags): void {
  p.setContext(FLAGS, flags);
}

/** Adds to the flags from here on. */
export function addFlags(p: Parser, flags: Flags): void {
  p.setContext(FLAGS, p.context(FLAGS) | flags);
}

/** Runs a rule with some flags added and others removed. */
export function withFlags<Result>(
  p: Parser,
  added: Flags,
  removed: Flags,
  rule: Rule<Result>,
): Result {
  const outer = p.context(FLAGS);
  p.setContext(FLAGS, (outer & ~removed) | added);
  const result = rule(p);
  p.setContext(FLAGS, outer);
  return result;
}
