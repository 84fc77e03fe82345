import { quote, type TextRange } from "whitebeam";
import type { LintRule } from "whitebeam/lint";
import { K } from "../lexer.js";
import { nameOf } from "./members.js";

/** Readers disagree on which of two equal keys wins. */
export const noDuplicateKeys: LintRule<{ allow: readonly string[] }> = {
  name: "no-duplicate-keys",
  description: "An object should not have the same key twice",
  options: { allow: ["//"] },
  create({ parse, report, options }) {
    // A cursor, since a tree keeps every node that it hands out, and data files have millions.
    const cursor = parse.root.cursor();
    const keysByDepth: Map<string, TextRange>[] = [];
    let isFirstInMember = false;
    do {
      const { kind, depth } = cursor;
      const isKey = isFirstInMember && (kind === K.String || kind === K.Word);
      isFirstInMember = kind === K.Member;
      // An object's keys lie two levels below it.
      if (kind === K.Object) keysByDepth[depth + 2] = new Map();
      const seen = isKey ? keysByDepth[depth] : undefined;
      if (!seen) continue;
      const name = nameOf(cursor);
      const first = seen.get(name);
      if (!first) seen.set(name, { start: cursor.start, end: cursor.end });
      if (!first || options.allow.includes(name)) continue;
      report({
        at: cursor.element(),
        message: `the key ${quote(cursor.text)} is already in this object`,
        related: [{ at: first, message: "it first appears here" }],
      });
    } while (cursor.kind === K.ERROR ? cursor.skip() : cursor.next());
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
