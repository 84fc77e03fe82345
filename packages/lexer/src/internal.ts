// What the other framework packages may use. None of this is published.
export * from "./index.js";
export type { ForeignScanner, Program } from "./compile.js";
export type { LexerRule } from "./normalize.js";
export { programOf } from "./lexer.js";
export { type FlaggedToken, type LongToken, Scanner, type LongTokenCache } from "./scanner.js";
export { type LexerState, MAX_STATE_DEPTH, sameState } from "./state.js";
export { stateAfterSpelling } from "./spelling.js";
export { TokenStream } from "./stream.js";
export { indentWidthAt, lastLineStart } from "./lines.js";
export { TrackedInput } from "./scan-input.js";
