// The places where a dialect can add syntax. In JavaScript itself each finds nothing.
import { type Checkpoint, defineHook, type NodeKind, type Parser } from "whitebeam";
import type { Form, Stop } from "./forms.js";

const nothing = (_p: Parser): void => undefined;
const absent = (_p: Parser): boolean => false;
const noNode = (_p: Parser): NodeKind | undefined => undefined;

/** A statement of the dialect's own. It is tried before JavaScript's, and returns whether it was one. */
export const extraStatement = defineHook(absent);

/** A primary expression, at a token that starts none in JavaScript. Returns its form if it was one. */
export const extraPrimary = defineHook((_p: Parser): Form | undefined => undefined);

/** An arrow function that starts with `<`. Returns whether it was one. */
export const extraArrow = defineHook(
  (_p: Parser, _stop: Stop, _start: Checkpoint): boolean => false,
);

/** What a `!`, `<` or `<<` adds to an operand, also after `?.`. Returns the node for the whole. */
export const extraSuffix = defineHook(
  (_p: Parser, _inNew: boolean): NodeKind | undefined => undefined,
);

/** A word that binds as `<` does, and its right side. Returns the node for the whole. */
export const wordOperator = defineHook(noNode);

/** What stands before the `(` of a function's parameters. */
export const beforeParameters = defineHook(nothing);

/** What follows the `)` of a function's parameters. */
export const afterParameters = defineHook(nothing);

/** What stands before the arguments of `new`. */
export const beforeNewArguments = defineHook(nothing);

/** The end of a function declaration that has no body. Returns the node for the whole. */
export const insteadOfBody = defineHook(noNode);

/** What follows `import`. Returns the node for the whole, or nothing to let JavaScript go on. */
export const extraImport = defineHook(noNode);

/** What follows `export`. Returns the node for the whole, or nothing to let JavaScript go on. */
export const extraExport = defineHook(noNode);

/** What stands before a name in the braces of an import or export. */
export const beforeSpecifier = defineHook(nothing);

/** A word after `import.` that the arguments of `import(…)` follow. Returns whether it is one. */
export const importPhase = defineHook(absent);
