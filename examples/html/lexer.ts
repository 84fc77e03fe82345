import { defineLexerStates, type ScanInput } from "whitebeam";

const COMMENT = /<!--(?:[^-]|-[^-]|--+[^->])*--+>/;
const BOUNDARY = /^[\s/>]?$/;

/** The states for a tag's attributes, after which comes `content`. */
function tagStates(tag: string, content: string) {
  const ends = {
    Gt: { match: ">", next: content },
    SlashGt: { match: "/>", next: "content" },
    // A tag that has lost its `>` ends at the next one.
    Comment: { match: COMMENT, trivia: true, next: "content" },
    LtSlash: { match: "</", next: "endName" },
    Lt: { match: "<", next: "startName" },
  };
  return {
    attributes: {
      Space: { match: /\s+/, trivia: true },
      ...ends,
      Eq: { match: "=", next: `${tag}Value` },
      AttributeName: /[^\s"'<>/=]+/,
      Value: /"[^"<>\n]*"|'[^'<>\n]*'/,
    },
    value: {
      Space: { match: /\s+/, trivia: true },
      ...ends,
      Eq: "=",
      Value: [
        { match: /"[^"\n]*"|'[^'\n]*'|[^\s"'<>=][^\s"'<>]*/, next: tag },
        { scan: valueOfSeveralLines, startsWith: `"'`, next: tag },
        { match: /["'][^>\r\n]*/, next: tag, diagnostic: "this value has no closing quote" },
      ],
    },
  } as const;
}

const plain = tagStates("tag", "content");
const script = tagStates("scriptTag", "script");
const style = tagStates("styleTag", "style");

/** The state inside an element whose content is not markup. */
function rawState(name: string) {
  return {
    RawText: { scan: (input: ScanInput) => rawText(input, name), next: "content" },
    LtSlash: { match: "</", next: "endName" },
    Lt: { match: "<", next: "startName" },
  } as const;
}

/** HTML's tokens. Text is cut at line breaks, so that its indentation can be seen. */
export const lexer = defineLexerStates({
  content: {
    Space: { match: /\s+/, trivia: true },
    Comment: [
      { match: COMMENT, trivia: true },
      { match: /<!--.*/, trivia: true, diagnostic: "this comment is not closed" },
    ],
    Doctype: /<!doctype[^<>]*>/i,
    Instruction: /<\?[^<>]*>/,
    LtSlash: { match: "</", next: "endName" },
    Lt: { match: "<", next: "startName" },
    Text: { match: /[^<\s](?:[^<\r\n]*[^<\s])?/, display: "text" },
  },
  startName: {
    TagName: [
      { match: /script(?![^\s"'<>/=])/i, next: "scriptTag" },
      { match: /style(?![^\s"'<>/=])/i, next: "styleTag" },
      { match: /[a-z][^\s"'<>/=]*/i, next: "tag" },
    ],
    include: "tag",
  },
  endName: {
    TagName: { match: /[a-z][^\s"'<>/=]*/i, next: "tag" },
    include: "tag",
  },
  tag: plain.attributes,
  tagValue: plain.value,
  scriptTag: script.attributes,
  scriptTagValue: script.value,
  styleTag: style.attributes,
  styleTagValue: style.value,
  script: rawState("script"),
  style: rawState("style"),
});

/** A quote that no space or `>` follows opens some later value, and this one was left open. */
function valueOfSeveralLines(input: ScanInput): boolean {
  const quote = input.peek();
  do input.advance();
  while (input.peek() !== quote && input.peek() !== "");
  return input.eat(quote) && BOUNDARY.test(input.peek());
}

/**
 * Takes all up to the element's end tag. If there is none, it stops at the first end tag or line
 * that starts with a tag, so that the rest of the document is still markup.
 */
function rawText(input: ScanInput, name: string): boolean {
  const isKnownOpen = input.memory.includes(name);
  let guess = -1;
  let isLineStart = false;
  let isRepeated = false;
  let length = 0;
  for (let unit; (unit = input.peek(length)) !== ""; length++) {
    if (unit === "<") {
      const isEndTag = input.peek(length + 1) === "/";
      if (isEndTag && hasName(input, length + 2, name)) break;
      if (guess < 0 && (isEndTag || isLineStart)) guess = length;
      if (guess >= 0 && isKnownOpen) break;
      isRepeated ||= hasName(input, length + 1, name);
    }
    isLineStart = unit === "\n" || (isLineStart && (unit === " " || unit === "\t"));
  }
  if (input.peek(length) === "" && guess >= 0) {
    length = guess;
    // Later elements of this name need not search to the end again.
    if (isRepeated) input.memory = [...input.memory, name];
  }
  input.advance(length);
  return length > 0;
}

function hasName(input: ScanInput, at: number, name: string): boolean {
  for (const letter of name) if (input.peek(at++).toLowerCase() !== letter) return false;
  return BOUNDARY.test(input.peek(at));
}
