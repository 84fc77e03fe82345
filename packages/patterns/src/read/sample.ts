import { type AST, parseRegExpLiteral } from "@eslint-community/regexpp";

/** The characters to try for a class, the most ordinary first. */
const CHARACTERS = [
  ..."xX1",
  ...Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index)),
];

/** A short text that a regular expression matches, if an easy guess finds one. */
export function sampleOf(expression: RegExp): string | undefined {
  const flags = expression.flags.replace(/[gy]/g, "");
  const spell = (node: AST.Node): string => {
    switch (node.type) {
      case "Pattern":
      case "Group":
      case "CapturingGroup":
        return spell(node.alternatives[0]!);
      case "Alternative":
        return node.elements.map(spell).join("");
      case "Quantifier":
        return spell(node.element).repeat(node.min);
      case "Character":
        return String.fromCodePoint(node.value);
      case "CharacterClass":
      case "CharacterSet":
      case "ExpressionCharacterClass": {
        const members = new RegExp(node.raw, flags);
        return CHARACTERS.find((it) => members.test(it)) ?? "";
      }
      default:
        return "";
    }
  };
  const sample = spell(parseRegExpLiteral(expression).pattern);
  return new RegExp(expression, flags).exec(sample)?.[0] === sample ? sample : undefined;
}
