// What Leo's grammar accepts and its compiler rejects afterwards.
import { createToken, quote, type SyntaxNode, type SyntaxToken } from "whitebeam";
import {
  type LintRule,
  noDuplicateNames,
  noUndefinedNames,
  noUnusedNames,
  type RuleFix,
} from "whitebeam/lint";
import { K } from "../kinds.js";
import { leoViews as views } from "../views.js";

const ADDRESS_LENGTH = 63;

const noSingleElementTuples: LintRule = {
  name: "no-single-element-tuples",
  description: "A tuple needs at least two elements",
  create({ on, report, parse }) {
    const message = "a tuple needs at least two elements";
    const removing = (title: string, tokens: readonly SyntaxToken[]): RuleFix => ({
      title,
      edit: (editor) => tokens.forEach((token) => editor.remove(token)),
    });
    on(views.TupleExpr, (tuple) => {
      if (tuple.elements.length !== 1) return;
      // `(a,).0` would come to mean a member of `a`.
      const isIndexed = tuple.syntax.parent?.kind === K.FieldExpr;
      const commas = tuple.commas.map(({ syntax }) => syntax);
      report({
        at: tuple,
        message,
        fix: isIndexed ? undefined : removing("Remove the comma", commas),
      });
    });
    on(K.set(K.TupleType, K.TuplePattern), (tuple) => {
      if (!tuple.firstChild || tuple.firstChild !== tuple.lastChild) return;
      const marks = [...tuple.childrenWithTokens()]
        .filter((it) => it.isToken)
        .filter((it) => !it.isTrivia);
      const touchesWord = /\w/.test(
        parse.text.charAt(tuple.start - 1) + parse.text.charAt(tuple.end),
      );
      // In `(mapping u8 => u8,)?`, the `?` would move to the last type.
      const isOptional = tuple.parent?.kind === K.OptionalType;
      const fix = touchesWord || isOptional ? undefined : removing("Remove the parentheses", marks);
      report({ at: tuple, message, fix });
    });
  },
};

const addressLength: LintRule = {
  name: "address-length",
  description: "An address has 63 characters",
  create({ on, report }) {
    on(K.Address, (address) => {
      const { length } = address.text;
      if (length === ADDRESS_LENGTH) return;
      report({
        at: address,
        message: `an address has ${ADDRESS_LENGTH} characters, not ${length}`,
      });
    });
  },
};

const noLeadingUnderscores: LintRule = {
  name: "no-leading-underscores",
  description: "A declared name cannot start with an underscore",
  create({ on, report }) {
    const check = (owner: SyntaxNode | undefined) => {
      const name = owner?.child(K.Name);
      if (!name?.text.startsWith("_")) return;
      report({ at: name, message: "a declared name cannot start with `_`" });
    };
    on(K.Program, (program) => check(program.child(K.ProgramId)));
    on(K.set(K.Struct, K.Record, K.Mapping, K.Storage, K.Const, K.Function, K.Interface), check);
    on(K.set(K.FunctionPrototype, K.RecordPrototype, K.Field, K.Param, K.ConstParam), check);
    on(K.set(K.NamePattern, K.ForStmt), check);
  },
};

const decimalFieldLiterals: LintRule = {
  name: "decimal-field-literals",
  description: "A `field`, `group` or `scalar` literal is written in decimal",
  create({ on, report, isDamaged }) {
    on(K.Integer, (literal) => {
      const [, digits, suffix] = /^(0[xob]\w+)(field|group|scalar)$/.exec(literal.text) ?? [];
      if (!digits || isDamaged(literal)) return;
      const text = `${BigInt(digits.replaceAll("_", ""))}${suffix}`;
      report({
        at: literal,
        message: `a ${quote(suffix!)} literal must be decimal`,
        fix: {
          title: "Write it in decimal",
          edit: (editor) => editor.replace(literal, createToken(K, K.Integer, text)),
        },
      });
    });
  },
};

const noSelfType: LintRule = {
  name: "no-self-type",
  description: "`Self` is reserved",
  create({ on, report }) {
    on(K.SelfTypeKw, (at) => report({ at, message: "`Self` is reserved; name the type" }));
  },
};

const noDefinitionsInProgram: LintRule = {
  name: "no-definitions-in-program",
  description: "A `struct`, `const` or `interface` stands outside the program",
  create({ on, report }) {
    on(views.ItemList, ({ items, close }) => {
      // Without its closing brace, a program may have taken in what was meant to follow it.
      if (!close) return;
      for (const { kindName, keyword } of items) {
        const isMisplaced =
          kindName === "Struct" || kindName === "Const" || kindName === "Interface";
        if (!isMisplaced || !keyword) continue;
        report({ at: keyword, message: `this ${quote(keyword.text)} belongs outside the program` });
      }
    });
  },
};

const noViewOutsideProgram: LintRule = {
  name: "no-view-outside-program",
  description: "A `view fn` stands inside a program",
  create({ on, report }) {
    on(views.Function, ({ modifier, syntax }) => {
      if (modifier?.kindName !== "ViewKw" || syntax.parent?.kind !== K.File) return;
      report({ at: modifier, message: "a `view fn` belongs inside a program" });
    });
  },
};

const noDuplicateConstructors: LintRule = {
  name: "no-duplicate-constructors",
  description: "A program has at most one constructor",
  create({ on, report }) {
    const firsts = new Map<SyntaxNode | undefined, SyntaxToken>();
    on(views.Constructor, ({ keyword, syntax: { parent } }) => {
      if (!keyword) return;
      const first = firsts.get(parent);
      if (!first) return void firsts.set(parent, keyword.syntax);
      report({
        at: keyword,
        message: "a program has at most one constructor",
        related: [{ at: first, message: "the first is here" }],
      });
    });
  },
};

/** Leo's lint rules. */
export const rules: readonly LintRule[] = [
  addressLength,
  decimalFieldLiterals,
  noDefinitionsInProgram,
  noDuplicateConstructors,
  noLeadingUnderscores,
  noSelfType,
  noSingleElementTuples,
  noViewOutsideProgram,
  noDuplicateNames,
  noUndefinedNames,
  noUnusedNames,
];
