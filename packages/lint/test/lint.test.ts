import { describe, expect, test } from "vitest";
import { createToken } from "whitebeam";
import { createLinter, defineRule } from "whitebeam/lint";
import { K, tiny } from "../../ide/test/tiny.js";

const rule = (name, create, rest = {}) => defineRule({ name, description: "", create, ...rest });
const flags = (name, kind, rest = {}) =>
  rule(name, ({ on, report }) => on(kind, (at) => report({ at, message: "no" })), rest);
const linter = (rules, settings = {}) => createLinter({ language: tiny, rules }, settings);
const [ints, strings] = [flags("ints", K.IntLiteral), flags("strings", K.Str)];

function check(rules, text, expected, settings = {}) {
  const found = linter(rules, settings).lint(tiny.parse(text));
  expect(found.map((it) => `${it.code} ${text.slice(it.start, it.end)}`)).toEqual(expected);
  return found;
}

describe("rules", () => {
  test("share one walk, entering and leaving in text order", () => {
    const log = [];
    const tracer = (name) =>
      rule(name, ({ on, onLeave }) => {
        on(K.set(K.Let, K.Call), (node) => log.push(`${name}>${node.kindName}`));
        onLeave(K.set(K.File, K.Call), (node) => log.push(`${name}<${node.kindName}`));
      });
    check([tracer("a"), tracer("b")], "let x = f();", []);
    expect(log.join(" ")).toBe("a>Let b>Let a>Call b>Call a<Call b<Call a<File b<File");
  });

  test("take severities and options from the settings", () => {
    const long = defineRule({
      ...{ name: "long", description: "", severity: "off", options: { max: 9, min: 0 } },
      create: ({ on, report, options }) =>
        on(K.Name, (at) => at.text.length > options.max && report({ at, message: "" })),
    });
    check([long], "let abcdefghijk = 1;", []);
    const rules = { long: ["error", { max: 1 }], ints: "off" };
    const found = check([long, ints], "let ab = c + 1;", ["long ab"], { rules });
    expect(found[0]).toMatchObject({ severity: "error", source: "lint" });
  });

  test.each([
    [{ int: "off" }, "tiny has no rule `int`; it has ints"],
    [{ ints: "warn" }, 'must be "error", "warning", "info" or "off", not "warn"'],
    [{ ints: ["error", { mxa: 1 }] }, "has no option `mxa`; it has max"],
    [{ ints: ["error", { max: "1" }] }, "must be of type number"],
    [{ ints: ["error", 1] }, "must be an object"],
  ])("the settings %j are refused", (rules, message) =>
    expect(() => linter([{ ...ints, options: { max: 1 } }], { rules })).toThrow(message),
  );

  test.each([
    [({ on }) => on(K.Name, () => null.x), "Cannot read"],
    [({ on }) => on(K.Name, async () => null.x), "cannot be async"],
    [async () => null.x, "cannot be async"],
    [({ on }) => on(K.Misspelt, () => {}), "is its name misspelt?"],
    [({ report }) => report({ at: { start: 5, end: 999 }, message: "" }), "is not in the text"],
  ])("one that throws is named once, and the others go on (%#)", (create, message) => {
    const found = linter([rule("bad", create), ints]).lint(tiny.parse("let a = b + 1;"));
    expect(found.map(({ code }) => code)).toEqual(["rule-failed", "ints"]);
    expect(found[0].message).toContain("the rule `bad` failed");
    expect(found[0].message).toContain(message);
  });

  test("a flood from a deep tree ends with a notice", () => {
    const found = linter([ints]).lint(tiny.parse(`let a = 1${"+1".repeat(50_000)};`));
    expect([found.length, found.at(-1).code]).toEqual([10_001, "too-many-problems"]);
  });
});

describe("damage", () => {
  const lets = flags("lets", K.Let);

  test.each(["let b = ;", "let b = 2", "let = 2;", "let b = 2 ? ;", "let b = f(2;"])(
    "rules run around %j and say nothing of it",
    (broken) =>
      check([lets], `let a = 1;\n${broken}\nlet c = 3;`, ["lets let a = 1;", "lets let c = 3;"]),
  );
  test("skipped text is not visited", () => check([ints], "let a = 1;\n2 3 4\n", ["ints 1"]));
  test("tokens beside a gap are sound", () =>
    check([ints], "let a = f(1, 2\nlet b = 3", ["ints 1", "ints 2", "ints 3"]));
  test("a closed group is sound though something is missing after it", () =>
    check([flags("args", K.Args)], "let a = f(1)\nlet b = g(2", ["args (1)"]));

  test("a rule that trips over a missing child goes on", () => {
    const names = rule("names", ({ on, report }) =>
      on(K.Let, (node) => report({ at: node.child(K.Name), message: "" })),
    );
    check([names], "let = 1;\nlet b = 2;", ["rule-failed let = 1;", "names b"]);
  });
});

describe("suppression comments", () => {
  const rules = [ints, strings];

  test("for a line", () =>
    check(
      rules,
      `# whitebeam-disable-next-line ints -- it's fine, really\r\nlet a = 1 + "a";
       let b = 2 + "b"; (* whitebeam-disable-line*)
       let c = 3 + "whitebeam-disable-line";`,
      ['strings "a"', "ints 3", 'strings "whitebeam-disable-line"'],
    ));

  test("for a stretch", () =>
    check(
      rules,
      `let a = 1; # whitebeam-disable
       let b = 2 + "b"; # whitebeam-enable ints
       let c = 3 + "c"; # whitebeam-enable
       (* whitebeam-disable ints, strings *) let d = 4 + "d";`,
      ["ints 1", "ints 3"],
    ));

  test("that do nothing are reported, unless their rule is off", () => {
    const text = "# whitebeam-disable ints, strings, nope";
    const found = linter(rules, { rules: { strings: "off" } }).lint(tiny.parse(text));
    expect(found.map(({ message }) => message)).toEqual([
      "`ints` reports nothing here",
      "there is no rule `nope`",
    ]);
    check(rules, text, [], { unusedSuppressions: "off" });
  });

  test("one for all rules is reported, though some rule is off by default", () => {
    const optional = { ...ints, name: "optional", severity: "off" };
    const found = linter([...rules, optional]).lint(tiny.parse("# whitebeam-disable"));
    expect(found.map(({ message }) => message)).toEqual(["no rule reports anything here"]);
  });
});

describe("fixing", () => {
  const rewrites = (name, kind, rewrite) =>
    rule(name, ({ on, report }) =>
      on(kind, (at) => {
        const text = rewrite(at.text);
        if (text === undefined) return;
        const fix = { title: "", changes: [{ start: at.start, end: at.end, text }] };
        report({ at, message: "", fix });
      }),
    );
  const fix = (rules, text, options) => linter(rules).fix(tiny.parse(text), options);
  const unwrap = rewrites("unwrap", K.Call, (text) => /^id\((.+)\)$/.exec(text)?.[1]);

  const edits = (name, edit) =>
    rule(name, ({ on, report }) =>
      on(K.IntLiteral, (at) =>
        report({ at, message: "", fix: { title: "", edit: (editor) => edit(editor, at) } }),
      ),
    );

  test("each fix gets a tree editor of its own, and comes out as plain changes", () => {
    const drop = edits("drop", (editor, at) =>
      editor.list(at.parent, { separator: K.Comma }).remove(at),
    );
    const text = "let a = f(1, b, 2);";
    const parse = tiny.parse(text);
    const texts = linter([drop])
      .lint(parse)
      .map((it) => parse.edit(it.fix.changes).text);
    expect(texts).toEqual(["let a = f(b, 2);", "let a = f(1, b);"]);
    expect(fix([drop], text).parse.text).toBe("let a = f(b);");
  });

  test("edits that conflict are their rule's failure", () => {
    const clash = edits("clash", (editor, at) =>
      editor.replace(at, createToken(K, K.Name, "b")).remove(at.parent),
    );
    check([clash], "let a = 1;", ["rule-failed 1"]);
  });

  test("overlapping fixes take several rounds", () => {
    const { parse, fixed, diagnostics } = fix([unwrap], "let a = id(id(id(1))) + id(2);");
    expect([parse.text, fixed.length, diagnostics]).toEqual(["let a = 1 + 2;", 4, []]);
  });

  test("a fix that adds a syntax error is refused, and the rest are made", () => {
    const wreck = rewrites("wreck", K.IntLiteral, (text) => ({ 1: "one", 2: "(" })[text]);
    const { parse, refused } = fix([wreck, unwrap], "let a = 1 + 2 + id(b) + 1;");
    expect(parse.text).toBe("let a = one + 2 + b + one;");
    expect(refused).toMatchObject([{ code: "wreck", start: 14 }]);
  });

  test("a refused fix does not hold up one that it overlaps", () => {
    const wreck = rewrites("wreck", K.Let, () => "let");
    expect(fix([wreck, unwrap], "let a = id(1);").parse.text).toBe("let a = 1;");
  });

  test("mending one error does not pay for making another", () => {
    const wreck = rewrites("wreck", K.Str, () => "?");
    const { parse } = fix([wreck], 'let a = 1\nlet b = "x";', { syntax: true });
    expect(parse.text).toBe('let a = 1;\nlet b = "x";');
  });

  test("syntax errors are left alone by default", () =>
    expect(fix([unwrap], "let a = 1\nlet b = id(2);").parse.text).toBe("let a = 1\nlet b = 2;"));

  test("rules that undo each other come to an end", () => {
    const flip = rewrites("flip", K.IntLiteral, (text) => (text === "1" ? "2" : "1"));
    expect(fix([flip], "let a = 1;").fixed.length).toBeLessThan(5);
  });
});
