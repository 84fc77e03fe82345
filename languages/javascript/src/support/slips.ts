// Code that is valid, but almost never what its author meant.
import { type Language, parseSnippet, quote, type SyntaxNode, type View } from "whitebeam";
import type { LintRule, RuleFix } from "whitebeam/lint";
import { K } from "../kinds.js";
import { javascriptViews as views } from "../views.js";
import { stringValue } from "./constants.js";

const TYPE_NAMES = /^(undefined|object|boolean|number|string|function|symbol|bigint)$/;
const EQUALITY = /^[=!]==?$/;

/** It stops the program whenever a debugger is attached, which may be just what is wanted. */
export const noDebugger: LintRule = {
  name: "no-debugger",
  description: "`debugger` should not be left in",
  create({ on, report, parse }) {
    on(K.DebuggerStatement, (statement) => {
      const message = "`debugger` should not be left in";
      report({ at: statement, message, suggestions: [removal(parse.language, statement)] });
    });
  },
};

/** `typeof` gives one of eight strings. */
export const noInvalidTypeof: LintRule = {
  name: "no-invalid-typeof",
  description: "`typeof` should be compared with a string that it can give",
  create({ on, report }) {
    on(views.BinaryExpression, ({ left, operator, right }) => {
      if (!left || !right || !EQUALITY.test(operator?.text ?? "")) return;
      const [first, second] = [unwrap(left), unwrap(right)];
      const other = isUnary(first, "typeof") ? second : isUnary(second, "typeof") && first;
      if (!other) return;
      const value = stringValue(other.syntax);
      const isNoString = views.Literal.is(other) || isName(other, "undefined");
      if (value === undefined ? !isNoString : TYPE_NAMES.test(value)) return;
      report({ at: other, message: "`typeof` never gives this" });
    });
  },
};

/** `NaN` is not equal to itself. */
export const noNanComparisons: LintRule = {
  name: "no-nan-comparisons",
  description: "Nothing should be compared with `NaN`",
  create({ on, report, parse }) {
    on(views.BinaryExpression, (comparison) => {
      const { left, operator, right, start, end } = comparison;
      if (!left || !right || !operator || !/^([=!]==?|[<>]=?)$/.test(operator.text)) return;
      const other = isNan(unwrap(left)) ? right : isNan(unwrap(right)) && left;
      if (!other) return;
      const isNegated = operator.text.startsWith("!");
      // As in `return(a) === NaN`.
      const followsWord = /\w/.test(parse.text.charAt(start - 1));
      const prefix = isNegated ? "!" : followsWord ? " " : "";
      const changes = [
        { start, end: other.start, text: `${prefix}Number.isNaN(` },
        { start: other.end, end, text: ")" },
      ];
      report({
        at: comparison,
        message: `this comparison with \`NaN\` is always ${isNegated}`,
        suggestions: EQUALITY.test(operator.text) ? [{ title: "Use `Number.isNaN`", changes }] : [],
      });
    });
  },
};

/** `!a in b` looks for a boolean in `b`. */
export const noNegatedLeftOperands: LintRule = {
  name: "no-negated-left-operands",
  description: "`!` should not be applied to the left side of `in` or `instanceof`",
  create({ on, onLeave, report, parse }) {
    // A pattern is read at the first test that starts with `!`, so most files never pay for it.
    const unread = new Set(["in", "instanceof"]);
    on(K.BinaryExpression, (test) => {
      if (parse.text[test.start] !== "!") return;
      const operator = views.BinaryExpression.cast(test)!.operator?.text ?? "";
      if (!unread.delete(operator)) return;
      onLeave(`!$A ${operator} $B`, (match) => {
        report({
          at: views.BinaryExpression.cast(match.element)!.left!,
          message: `this \`!\` applies only to the left side of ${quote(operator)}`,
          suggestions: [
            { title: "Negate the whole test", match, template: `!($A ${operator} $B)` },
          ],
        });
      });
    });
  },
};

/** A doubled comma leaves a hole. */
export const noSparseArrays: LintRule = {
  name: "no-sparse-arrays",
  description: "An array should not have holes",
  create({ on, report, isDamaged }) {
    on(K.ArrayExpression, (array) => {
      if (isDamaged(array)) return;
      let isAfterItem = false;
      for (const child of array.childrenWithTokens()) {
        if ((child.isToken && child.isTrivia) || child.kind === K.LBracket) continue;
        if (child.kind === K.Comma && !isAfterItem) {
          report({ at: child, message: "this comma leaves a hole in the array" });
        }
        isAfterItem = child.kind !== K.Comma;
      }
    });
  },
};

/** The list editor keeps its neighbours apart. Elsewhere a statement has to stay in its place. */
function removal(language: Language, statement: SyntaxNode): RuleFix {
  const list = statement.parent!;
  const isInList = [K.Program, K.BlockStatement, K.SwitchCase].includes(list.kind);
  return {
    title: "Remove `debugger`",
    edit(editor) {
      if (isInList) editor.list(list).remove(statement, { keepComments: true });
      else editor.replace(statement, parseSnippet(language, "{}"));
    },
  };
}

/** An expression without the parentheses around it. */
function unwrap(view: View): View {
  for (;;) {
    const inner = views.ParenthesizedExpression.cast(view)?.expression;
    if (!inner) return view;
    view = inner;
  }
}

function isUnary(view: View, operator: string): boolean {
  return views.UnaryExpression.cast(view)?.operator?.text === operator;
}

function isName(view: View | undefined, name: string): boolean {
  return view?.kindName === "Name" && view.text === name;
}

function isNan(view: View): boolean {
  const member = views.MemberExpression.cast(view);
  return member
    ? isName(member.object, "Number") && member.property?.text === "NaN"
    : isName(view, "NaN");
}
