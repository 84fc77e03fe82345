import type { SyntaxToken } from "whitebeam";
import type { LintRule } from "whitebeam/lint";
import { K } from "../lexer.js";
import { keyOf, nameOf } from "./members.js";

/** Readers disagree on which of two equal keys wins. */
export const noDuplicateKeys: LintRule<{ allow: readonly string[] }> = {
  name: "no-duplicate-keys",
  description: "An object should not have the same key twice",
  options: { allow: ["//"] },
  create({ on, report, options }) {
    on(K.Object, (object) => {
      const seen = new Map<string, SyntaxToken>();
      for (const member of object.children()) {
        const key = member.kind === K.Member ? keyOf(member) : undefined;
        if (!key) continue;
        const name = nameOf(key);
        const first = seen.get(name);
        if (!first) seen.set(name, key);
        if (!first || options.allow.includes(name)) continue;
        report({
          at: key,
          message: `the key ${shorten(key.text)} is already in this object`,
          related: [{ at: first, message: "it first appears here" }],
        });
      }
    });
  },
};

/** Most readers keep numbers as doubles. */
export const noUnsafeNumbers: LintRule = {
  name: "no-unsafe-numbers",
  description: "A number should survive being read as a double",
  severity: "off",
  create({ on, report }) {
    on(K.Number, (number) => {
      const { text } = number;
      const value = Number(text);
      const isLost = value === 0 ? /^[^eE]*[1-9]/.test(text) : Math.abs(value) === Infinity;
      const isRounded = !isLost && /^-?\d{16,}$/.test(text) && BigInt(text) !== BigInt(value);
      if (!isLost && !isRounded) return;
      report({ at: number, message: `as a double this is ${isLost ? value : BigInt(value)}` });
    });
  },
};

function shorten(text: string): string {
  return text.length > 60 ? `${text.slice(0, 60).replace(/[\ud800-\udbff]$/, "")}…` : text;
}
