import moo from "moo";
import { describe, expect, test } from "vitest";
import { defineLexer, defineLexerStates, type ScanInput } from "whitebeam/lexer";
import { tokens } from "./support.js";

const check = (rules, text, expected) => expect(tokens(defineLexer(rules), text)).toBe(expected);

describe("which rule wins", () => {
  test("the first that matches, not the longest", () => {
    check({ Eq: "=", EqEq: "==" }, "==", "Eq:= Eq:=");
    check({ EqEq: "==", Eq: "=" }, "===", "EqEq:== Eq:=");
  });

  test("within one rule, the longest literal", () => {
    check({ Op: ["=", "===", "=="] }, "=====", "Op:=== Op:==");
  });

  test("a longer rule that fails gives the text back", () => {
    check({ Float: /\d+\.\d+/, Int: /\d+/, Dots: ".." }, "1..2.5", "Int:1 Dots:.. Float:2.5");
  });

  test("a lazy repeat stops early", () => {
    check({ Comment: /<[^]*?>/ }, "<a><b>", "Comment:<a> Comment:<b>");
  });

  test("order holds between automaton, native and scan rules", () => {
    const Scanned = { scan: (input: ScanInput) => input.eat("ab") };
    check({ A: "a", Scanned, B: "b" }, "ab", "A:a B:b");
    check({ Scanned, A: "a" }, "aab", "A:a Scanned:ab");
    check({ Call: /a(?=b)/, Scanned, A: "a", B: "b" }, "aab", "A:a Call:a B:b");
  });
});

describe("keywords", () => {
  test("match whole words only", () => {
    const Name = { match: /[a-z]+/, keywords: { If: "if", Loop: ["for", "while"] } };
    check({ Name, S: "_" }, "if_iffy_i_while", "If:if S:_ Name:iffy S:_ Name:i S:_ Loop:while");
  });

  test.each([false, true])("may have `İ`, whose lower case is longer (%s)", (ignoreCase) => {
    const Name = { match: /\p{L}+/u, ignoreCase, keywords: { Kw: "aİ" } };
    check({ Name, S: "_" }, "aİ_aé", "Kw:aİ S:_ Name:aé");
    check({ Name, S: "_" }, "aé_aİ", "Name:aé S:_ Kw:aİ");
  });

  test.each([/\p{L}+/u, /\p{L}+(?![0-9])/u])("can ignore case, with %s", (match) => {
    const Name = { match, ignoreCase: true, keywords: { Select: "SELECT", Size: "größe" } };
    check({ Name, S: "_" }, "SeLeCt_GRÖßE_sel", "Select:SeLeCt S:_ Size:GRÖßE S:_ Name:sel");
  });

  test("thousands of them all work", () => {
    const words = Array.from({ length: 3000 }, (_, n) => `k${(n * 7919).toString(36)}`);
    const lexer = defineLexer({ Name: { match: /\w+/, keywords: { Kw: words } }, S: " " });
    const kinds = [...lexer.tokenize(words.join(" "))].map((token) => token.kindName);
    expect(new Set(kinds)).toEqual(new Set(["Kw", "S"]));
  });
});

describe("patterns", () => {
  test("flags hold rule by rule", () => {
    check(
      { Hex: /0x[a-f]+/i, Any: /#./s, Word: /\p{L}+/u },
      "0XaF#\n𝒜é",
      "Hex:0XaF Any:#\n Word:𝒜é",
    );
  });

  test.each([
    [/\x41\u0042\cJ\0\101\8\//, "AB\n\0A8/"],
    [/\c\u{2}\xZ\p{L}\k/, "\\cuuxZp{L}k"],
    [/a{,2}b{2,}c{1,2}?]}/, "a{,2}bbbc]}"],
    [/[\]|(][^]\.(?:|x)/, "]\n."],
    [/\u{1F422}+\ud83d\udc22{2}🐢{2}\P{L}/u, "🐢🐢🐢🐢🐢🐢"],
    [/🐢{2}/, "🐢\udc22"],
    [/k\+/iu, "\u212a+"],
  ])("%s is read as the engine reads it", (Whole, text) => {
    expect(Whole.exec(text)![0]).toBe(text);
    check({ Whole }, text, `Whole:${text}`);
  });

  test("`^` and `$` are the edges of a line", () => {
    check(
      { First: /^a/, Last: /a$/, A: "a", N: "\n" },
      "aaa\na",
      "First:a A:a Last:a N:\n First:a",
    );
  });

  test("lookbehind sees the text before the token", () => {
    check({ After: /(?<=b)a/, A: "a", B: "b" }, "aba", "A:a B:b After:a");
  });

  test("exponentially many states are no trouble", () => {
    const text = Array.from(
      { length: 40_000 },
      (_, n) => "ab"[((n * n * 2654435761) % 7) & 1],
    ).join("");
    const [first] = defineLexer({ Long: /[ab]*a[ab]{20}/, One: /[ab]/ }).tokenize(text);
    expect(first!.text).toBe(/[ab]*a[ab]{20}/.exec(text)![0]);
  });

  test("a token of millions of characters does not overflow", () => {
    const text = `"${"a\\n".repeat(1_000_000)}"`;
    const found = [...defineLexer({ String: /"(?:[^"\\]|\\.)*"/ }).tokenize(text)];
    expect(found.map((token) => [token.kindName, token.end])).toEqual([["String", text.length]]);
  });
});

describe("unmatched text", () => {
  test("ends where lexing can resume", () => {
    check({ A: "a" }, "??a\0a!", "UNKNOWN:?? A:a UNKNOWN:\0 A:a UNKNOWN:!");
  });

  test("never splits a surrogate pair", () => {
    check({ Low: /\udc22/, A: "a" }, "🐢a\ud83d", "UNKNOWN:🐢 A:a UNKNOWN:\ud83d");
  });

  test.each([moo.error, moo.fallback])("takes the kind of the rule %j", (Bad) => {
    check({ A: "a", Bad }, "a??a", "A:a Bad:?? A:a");
  });
});

describe("states", () => {
  const lexer = defineLexerStates({
    code: { Name: /[a-z]+/, Tick: { match: "`", push: "text" }, Close: { match: "}", pop: 1 } },
    text: { Open: { match: "{", push: "code" }, Tick: { match: "`", pop: 1 }, Text: /[^`{]+/ },
  });

  test("nest", () => {
    expect(tokens(lexer, "`a{b`c`}d`e")).toBe(
      "Tick:` Text:a Open:{ Name:b Tick:` Text:c Tick:` Close:} Text:d Tick:` Name:e",
    );
  });

  test("popping the last one does nothing", () => {
    expect(tokens(lexer, "}a")).toBe("Close:} Name:a");
  });

  test("can include each other, and share `$all`", () => {
    const shared = defineLexerStates({
      one: { Switch: { match: "!", next: "two" }, A: "a" },
      two: { B: "a", include: "one" },
      $all: { S: "_" },
    });
    expect(tokens(shared, "a_!a_!")).toBe("A:a S:_ Switch:! B:a S:_ Switch:!");
  });
});

describe("scan functions", () => {
  test("match nested comments", () => {
    const scan = (input: ScanInput) => {
      if (!input.eat("(*")) return false;
      for (let depth = 1; depth > 0 && input.peek() !== "";) {
        if (input.eat("(*")) depth++;
        else if (input.eat("*)")) depth--;
        else input.advance();
      }
      return true;
    };
    const rules = { Comment: { scan, startsWith: "(" }, Open: "(" };
    check(rules, "((*a(*b*)c*)(*", "Open:( Comment:(*a(*b*)c*) Comment:(*");
  });

  test("may give an empty token when they change their memory", () => {
    const scan = (input: ScanInput) => {
      if (!input.atLineStart || input.memory.length > 0) return false;
      input.memory = [1];
      return true;
    };
    check({ Begin: { scan }, A: "a" }, "aa", "Begin: A:a A:a");
  });

  test("can ask whether only trivia is before them on the line", () => {
    const Mark = { scan: (input: ScanInput) => input.eat("#") && input.firstOnLine };
    const rules = { Space: { match: /\s+/, trivia: true }, Mark, Hash: "#" };
    check(rules, " # #\n #", "Space:  Mark:# Space:  Hash:# Space:\n  Mark:#");
  });

  test("that give empty tokens for ever are named", () => {
    const scan = (input: ScanInput) => Boolean((input.memory = []));
    expect(() => tokens(defineLexer({ Endless: { scan } }), "a")).toThrow(/`Endless`.*for ever/);
  });
});

test("tokens have display names", () => {
  const { tokens: kinds } = defineLexer({
    Semi: ";",
    IntLit: /\d+/,
    S: { match: /"/, display: "text" },
  });
  expect(kinds.slice(2).map((kind) => kind.display)).toEqual(["`;`", "an int lit", "text"]);
});

test.each([
  [/a*/, /without taking any text/],
  [/(?=a)/, /without taking any text/],
  ["", /cannot be empty/],
  [/(a)/, /capture/],
  [/(?<a>[\u{1F422}-\u{1F423}])/u, /capture/],
  [/a/g, /flag `g`/],
  [42, /a string or a RegExp/],
  [{}, /needs `match` or `scan`/],
  [{ match: "a", trivial: true }, /no option `trivial`/],
  [{ match: "a", push: "nowhere" }, /no state `nowhere`/],
  [{ match: "a", pop: 2 }, /`pop` must be 1/],
  [{ match: "a", scan: () => true }, /cannot be combined/],
  [{ match: /a+/, type: moo.keywords({}) }, /use `keywords/],
  [{ match: /a+/, keywords: { Kw: "" } }, /must be a word/],
  [[{ match: "a", trivia: true }, "b"], /only some/],
  [[moo.error, moo.fallback], /only one rule/],
  [{ fallback: true, pop: 1 }, /cannot change the state/],
])("the mistaken rule %s is refused by name", (rule, problem) => {
  const define = () => defineLexer({ Fine: "x", Culprit: rule });
  expect(define).toThrow(problem);
  expect(define).toThrow("`Culprit`");
});

test("mistaken states are refused", () => {
  expect(() => defineLexerStates({})).toThrow("at least one state");
  expect(() => defineLexerStates({ one: { include: "two" } })).toThrow("unknown state `two`");
});
