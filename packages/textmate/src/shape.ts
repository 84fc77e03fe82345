// What the structure of a token's regular expression tells about it.
import { type AST, parseRegExpLiteral } from "@eslint-community/regexpp";

type Elements = readonly AST.Element[];

/** A way to match that can run over lines: an opener, a loop that takes line breaks, and the rest. */
export interface Span {
  readonly opener: Elements;
  readonly loop: AST.Quantifier;
  readonly rest: Elements;
}

/** Printable ASCII, and a few characters to stand for all others. */
const VISIBLE = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 0x21 + i)) + "é中😀";

/** A regular expression, taken apart. */
export class Shape {
  readonly flags: string;
  readonly alternatives: readonly Elements[];

  constructor(pattern: RegExp) {
    this.flags = pattern.flags;
    this.alternatives = parseRegExpLiteral(pattern).pattern.alternatives.map((it) => it.elements);
  }

  /** Whether it matches nothing but white space. */
  get isBlank(): boolean {
    const isVisible = (it: AST.Element) =>
      this.#takes(it, VISIBLE) || (it.type === "Character" && /\S/.test(textOf(it)));
    return !this.alternatives.flat().flatMap(leavesOf).some(isVisible);
  }

  /** The parts that could make a match longer, such as the `\w` of `[a-z]\w*`. */
  get continuations(): AST.Element[] {
    return this.alternatives.flatMap(continuationsOf);
  }

  /** Its ways to run over lines. One with no opener needs none, as it can start again on each line. */
  get spans(): Span[] {
    return this.alternatives
      .flatMap((it) => this.#spansOf(it))
      .filter(({ opener }) => !opener.every(canBeEmpty));
  }

  /** Whether a part is a loop that can take a line break. */
  isLineLoop(part: AST.Element): part is AST.Quantifier {
    const isLoop = part.type === "Quantifier" && part.max > 1;
    return isLoop && leavesOf(part).some((it) => this.#takes(it, "\n"));
  }

  #spansOf(elements: Elements): Span[] {
    const hasLoop = (it: AST.Element): boolean => this.isLineLoop(it) || partsOf(it).some(hasLoop);
    const index = elements.findIndex(hasLoop);
    if (index < 0) return [];
    const [opener, part, rest] = [
      elements.slice(0, index),
      elements[index]!,
      elements.slice(index + 1),
    ];
    const choices = part.type === "Group" ? part.alternatives.map((it) => it.elements) : undefined;
    const inside = choices ?? [partsOf(part)];
    if (this.isLineLoop(part)) return [{ opener, loop: part, rest }];
    return inside.flatMap((inner) => this.#spansOf([...opener, ...inner, ...rest]));
  }

  #takes(leaf: AST.Element, characters: string): boolean {
    if (leaf.type === "Character") return characters.includes(textOf(leaf));
    return new RegExp(leaf.raw, this.flags).test(characters);
  }
}

function textOf({ value }: AST.Character): string {
  return String.fromCodePoint(value);
}

function partsOf(part: AST.Element): AST.Element[] {
  if (part.type === "Quantifier") return [part.element];
  return part.type === "Group" ? part.alternatives.flatMap((it) => it.elements) : [];
}

/** The parts that each match one character. */
function leavesOf(part: AST.Element): AST.Element[] {
  return part.type.startsWith("Character") ? [part] : partsOf(part).flatMap(leavesOf);
}

function canBeEmpty(part: AST.Element): boolean {
  if (part.type === "Quantifier") return part.min === 0 || canBeEmpty(part.element);
  if (part.type === "Group") return part.alternatives.some((it) => it.elements.every(canBeEmpty));
  return part.type === "Assertion";
}

function continuationsOf(elements: Elements): AST.Element[] {
  const lastRequired = elements.findLastIndex((it) => !canBeEmpty(it));
  return elements.slice(Math.max(lastRequired, 0)).flatMap((part) => {
    if (part.type === "Group")
      return part.alternatives.flatMap((it) => continuationsOf(it.elements));
    if (part.type !== "Quantifier") return [];
    const inner = continuationsOf([part.element]);
    return part.max > part.min && !canBeEmpty(part.element) ? [part.element, ...inner] : inner;
  });
}
