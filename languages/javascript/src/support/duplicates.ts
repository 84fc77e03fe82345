import { quote, type SyntaxElement, type View } from "whitebeam";
import type { LintRule, RuleContext } from "whitebeam/lint";
import { K } from "../kinds.js";
import { type JavaScriptView, javascriptViews as views } from "../views.js";
import { constantName } from "./constants.js";

type Member = JavaScriptView<"ObjectMember" | "ClassMember">;

/** The later of two equal keys silently replaces the earlier. */
export const noDuplicateKeys: LintRule = {
  name: "no-duplicate-keys",
  description: "An object should not have the same key twice",
  create(context) {
    context.on(views.ObjectExpression, (it) => checkMembers(context, it.properties, "object"));
  },
};

/** The later of two equal members silently replaces the earlier. */
export const noDuplicateClassMembers: LintRule = {
  name: "no-duplicate-class-members",
  description: "A class should not have the same member twice",
  create(context) {
    context.on(views.ClassBody, (it) => checkMembers(context, it.members, "class"));
  },
};

/** The later of two equal cases is never chosen. */
export const noDuplicateCases: LintRule = {
  name: "no-duplicate-cases",
  description: "A `switch` should not have the same case twice",
  create({ on, report, isDamaged }) {
    on(views.SwitchStatement, ({ cases }) => {
      const seen = new Map<string, View>();
      for (const { test } of cases) {
        if (!test || isDamaged(test)) continue;
        const spelling = spell(test.syntax);
        const first = seen.get(spelling);
        if (!first) seen.set(spelling, test);
        else report({ at: test, message: "this case is never chosen", related: firstAt(first) });
      }
    });
  },
};

function checkMembers({ report }: RuleContext, members: readonly Member[], owner: string): void {
  const seen = new Map<string, View>();
  for (const member of members) {
    // In a dialect, a method with no body may be one of several signatures.
    if ("parameters" in member && !member.body) continue;
    const key =
      member.kindName === "ShorthandProperty" ? member.name : "key" in member && member.key;
    const name = key ? constantName(key.syntax) : undefined;
    if (!key || name === undefined) continue;
    const slots = slotsOf(member, key, name, owner).map((slot) => `${slot} ${name}`);
    const first = slots.map((slot) => seen.get(slot)).find(Boolean);
    for (const slot of slots) if (!seen.has(slot)) seen.set(slot, key);
    if (!first) continue;
    report({
      at: key,
      message: `this ${owner} already has ${quote(name)}`,
      related: firstAt(first),
    });
  }
}

/** What a member takes up under its name. A getter and a setter fit together. */
function slotsOf(member: Member, key: View, name: string, owner: string): string[] {
  const place = "static" in member && member.static ? "static" : "own";
  // Written plainly, these two are not properties. Nor is `#a` the property "#a".
  const isPrototype = name === "__proto__" && member.kindName === "Property";
  const isConstructor = name === "constructor" && owner === "class" && place === "own";
  if ((isPrototype || isConstructor) && key.kindName !== "ComputedKey") return ["special"];
  const accessor = member.kindName === "MethodDefinition" ? member.accessor?.text : undefined;
  const secrecy = key.kindName === "PrivateName" ? "private" : "public";
  return (accessor ? [accessor] : ["get", "set"]).map((half) => `${place} ${secrecy} ${half}`);
}

/** The same for expressions that differ only in layout, or in how a lone literal is written. */
function spell(test: SyntaxElement): string {
  while (test.kind === K.ParenthesizedExpression && !test.isToken) {
    const inner: View | undefined = views.ParenthesizedExpression.cast(test)!.expression;
    if (!inner) break;
    test = inner.syntax;
  }
  if (test.isToken)
    return `${test.kind} ${test.text.endsWith("n")} ${constantName(test) ?? test.text}`;
  const tokens = [...test.descendantsWithTokens()].filter((it) => it.isToken && !it.isTrivia);
  return JSON.stringify(tokens.map(({ text }) => text));
}

function firstAt(at: View) {
  return [{ at, message: "it first appears here" }];
}
