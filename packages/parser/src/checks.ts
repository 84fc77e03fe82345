import { programOf } from "#lexer";
import {
  type BaseKinds,
  describeKinds,
  EOF,
  GrammarError,
  type Kind,
  type KindInfo,
  type TokenKind,
} from "#syntax";
import type { BracketDefinition } from "./engine/grammar.js";
import type { Language, LanguageDefinition } from "./language.js";
import {
  areKinds,
  arrayOf,
  checkShapes,
  isKind,
  isObject,
  isSet,
  oneOf,
  optional,
  recordOf,
  shape,
} from "./option-shapes.js";
import type { EmbedOptions } from "./toolkit/embed.js";
import type { ListOptions } from "./toolkit/list.js";
import type { OperatorTable } from "./toolkit/operators.js";

const isString = (value: unknown) => typeof value === "string";
const isFunction = (value: unknown) => typeof value === "function";
const isPair = (value: unknown) => Array.isArray(value) && value.length >= 2;

const STRING = shape("a string", isString);
const BOOLEAN = oneOf([true, false]);
const FUNCTION = shape("a function", isFunction);
const RULE = shape("a rule (wrap one defined later as `(p) => rule(p)`)", isFunction);
const TOKEN = shape("a token kind", isKind);
const NODE = shape("a node kind", isKind);
const KINDS = shape(
  "made by `defineKinds`",
  (value) => isObject(value) && isKind(value["UNKNOWN"]),
);
const TWO_TOKENS = shape("two token kinds", (value) => areKinds(value) && [...value].length === 2);
const isSpelling = (value: unknown) =>
  isKind(value) || (Array.isArray(value) && value.length > 0 && value.every(isKind));
const SPELLINGS = shape(
  "a token kind, a set, or an array of kinds and of arrays of them",
  (value) => isKind(value) || areKinds(value) || (Array.isArray(value) && value.every(isSpelling)),
);

const LANGUAGE = {
  name: STRING,
  extensions: optional(arrayOf("strings", isString)),
  fileNames: optional(arrayOf("strings", isString)),
  lexer: shape("made by `defineLexer` or `defineLexerStates`", isObject),
  kinds: KINDS,
  root: NODE,
  brackets: optional(arrayOf("pairs, each `[open, close]`", isPair)),
  entries: recordOf("rules", isFunction),
  entryByExtension: optional(recordOf("names of entries", isString)),
  lexerStateByEntry: optional(recordOf("names of lexer states", optional(STRING).fits)),
  repair: optional(BOOLEAN),
  patterns: optional(shape("an object", isObject)),
};

const CONTEXTS = optional(
  arrayOf("code with one `$PATTERN` in each", (it) => String(it).split("$PATTERN").length === 2),
);
const HINTS = {
  contexts: CONTEXTS,
  alsoIn: CONTEXTS,
  needsGrouping: optional(shape("a function", isFunction)),
};

const LIST = {
  item: RULE,
  first: optional(shape("a set from `K.set`", isSet)),
  open: optional(TOKEN),
  close: optional(TOKEN),
  until: optional(
    shape("a token kind or a set from `K.set`", (value) => isKind(value) || isSet(value)),
  ),
  separator: optional(
    shape(
      "a token kind or a set of one or more from `K.set`",
      (value) => isKind(value) || (isSet(value) && [...value].length > 0),
    ),
  ),
  trailing: optional(oneOf(["allow", "forbid", "require"])),
  nonEmpty: optional(BOOLEAN),
  node: optional(NODE),
};

const OPERATOR_TABLE = {
  operand: RULE,
  label: optional(STRING),
  levels: arrayOf("operators, or of arrays of them", isObject),
};

const OPERATOR = { node: NODE, when: optional(FUNCTION), rule: optional(RULE) };

/** Throws if a language's definition has a mistake in it. */
export function checkLanguage(definition: LanguageDefinition<string, BaseKinds>): void {
  checkShapes("a language", definition, LANGUAGE);
  checkShapes("`patterns`", definition.patterns ?? {}, HINTS);
  const { name, root, entries, brackets = [], lexerStateByEntry = {} } = definition;
  if (Object.keys(entries).length === 0)
    throw new GrammarError(`the language ${name} has no entry`);
  const { tokens, states } = programOf(definition.lexer);
  const kinds = describeKinds(definition.kinds);
  if (tokens.some((token) => kinds[token.kind]?.name !== token.name)) {
    throw new GrammarError(
      "`kinds` must come from `defineKinds` with a lexer that has these tokens",
    );
  }
  if (kinds[root]?.isToken !== false) throw new GrammarError("`root` must be a node kind");

  const openers = new Set<Kind>();
  const closers = new Set<Kind>([EOF]);
  for (const pair of brackets) {
    const [open, close] = pair;
    const areTokens = kinds[open]?.isToken && kinds[close]?.isToken;
    if (
      !areTokens ||
      open === close ||
      openers.has(open) ||
      closers.has(open) ||
      openers.has(close)
    ) {
      throw new GrammarError(
        `the brackets ${kinds[open]?.name} and ${kinds[close]?.name} must be two token kinds, ` +
          "and an opener can be in one pair only",
      );
    }
    checkBlockWords(pair, kinds);
    openers.add(open);
    closers.add(close);
  }
  for (const state of Object.values(lexerStateByEntry)) {
    if (state !== undefined && !states.has(state)) {
      throw new GrammarError(`there is no lexer state \`${state}\``);
    }
  }
}

/** Throws if a list's options have a mistake in them. */
export function checkList(options: ListOptions): void {
  checkShapes("a list", options, LIST);
  if (options.close !== undefined && typeof options.until === "number") {
    throw new GrammarError("give `until` as a set when the list also has `close`");
  }
}

/** Throws if a table of operators has a mistake in it. */
export function checkOperators(table: OperatorTable, forms: readonly string[]): void {
  checkShapes("a table of operators", table, OPERATOR_TABLE);
  for (const operator of table.levels.flat()) {
    checkShapes("an operator", operator, OPERATOR);
    const form = forms.find((name) => name in operator);
    if (!form) throw new GrammarError(`an operator needs one of ${forms.join(", ")}`);
    checkShapes("an operator", operator, { [form]: form === "ternary" ? TWO_TOKENS : SPELLINGS });
  }
}

/** Throws if the arguments of `embed` have a mistake in them. */
export function checkEmbed(language: Language, options: EmbedOptions<string>): void {
  if (!Array.isArray(language?.entries)) {
    throw new GrammarError("`embed` needs a language made by `defineLanguage`");
  }
  checkShapes("`embed`'s options", options, {
    kinds: KINDS,
    entry: optional(oneOf(language.entries)),
    end: optional(shape("an offset", Number.isInteger)),
  });
}

function checkBlockWords(
  [open, close, words]: BracketDefinition,
  kinds: readonly KindInfo[],
): void {
  if (words === undefined) return;
  const isWord = (kind: unknown) =>
    isKind(kind) &&
    kinds[kind]?.isToken === true &&
    ![EOF, open, close].includes(kind as TokenKind);
  checkShapes(`the block words of ${kinds[open]!.name}`, words, {
    header: optional(shape("a token kind other than the pair's own", isWord)),
    middle: optional(arrayOf("token kinds other than the pair's own", isWord)),
  });
  const unknown = Object.keys(words).find((key) => key !== "header" && key !== "middle");
  if (unknown !== undefined) {
    throw new GrammarError(
      `a pair's block words are \`header\` and \`middle\`, not \`${unknown}\``,
    );
  }
}
