// Small programs, one a line, on both sides of each rule. acorn says which of them are valid.
const { raw } = String;

/** In these, `⏎` stands for a line break, `´` for a backtick and `§` for the `$` of `${`. */
const LINES = {
  "numbers and strings": raw`
    0, 0., .5, 1.5e+3, 0x1F, 0o17, 0B1, 1..a, 1.e3.b
    017, 089, 08.5, 09e1, 07.a
    3in a
    0x, 0b2
    1e
    'a\⏎b', "\x41\u0041\u{10FFFF}\0", '\'"'
    "\u{110000}"
    '\01', '\8'
    "\01"; "use strict"
    'use strict'; 010
    ('use strict'); with (a) b
    'use\x20strict'; with (a) b`,
  names: raw`
    \u0061\u{62}, a\u200c, ℘, 𐐀, $_
    \u0069f (a) b
    a.\u0069f, { \u0069f: 1 }
    l\u0065t⏎a
    \u0065val => { 'use strict' }
    var yield, await, let, static, async, of, get, set, as, from
    var implements; eval = arguments++
    let let
    let⏎let
    enum
    yield: await: let: a`,
  comments: raw`
    #!/bin/node⏎a
    a; #!b
    a <!-- b⏎c
    a<!--b
    --> a
    a⏎  /* b */ --> c d
    a /*⏎*/ --> b c
    a --> b
    ´§{ a⏎--> b c⏎}´`,
  semicolons: raw`
    a⏎++⏎b
    a⏎(b)⏎[c]⏎´d´
    do a; while (b) c
    if (a) b⏎else c
    { a⏎b } c
    throw⏎a
    function f() { return⏎a }
    a: for (;;) { break⏎a; continue⏎a }
    for (a⏎b⏎c) d`,
  statements: raw`
    if (a) function f() {} else function g() {}
    if (a) b: function f() {}
    a: b: function f() {}
    while (a) let⏎b
    if (a) let⏎[b] = c
    a: b: do { continue a; break b } while (c)
    a: { b: { break a } }
    a: { for (;;) continue a }
    a: a: b
    a: while (b) (function () { break a })
    switch (a) { case b: let c; default: break; case d: }
    try { a } catch ({ b, c: [d] }) { e } finally { debugger }
    for (var a = 0, b = (c in d); e; f++) ;
    for (var a = 0 in b) ;
    for (let [a] of b) for (const { c } in d, e) ;
    for (let in a) for (let.b in c) for (let; ; ) ;
    for (let of of a) for (of of of) ;
    for (async of a) ;
    for (async of => 1; ; ) for (async.a of b) for ((async) of c) ;
    for ([a, b = 1] of c) for ({ d = 1 } in e) for ([f].g of h) ;
    for (a ? b in c : d; ; ) for (e => f in g) ;
    const a = 1, [b] = c; var { d } = e, f
    return a`,
  operators: raw`
    a = b += c ? d = e : f ? g : h => i
    a || b && c | d ^ e & f == g < h << i + j * k ** l
    (-a) ** -b ** c
    a++ ** --b ** c
    delete a, void b.c, typeof !~d
    (a) = 1, (b.c)++, --(d[e])
    f() = 1
    f()++
    for (f() in a) ;
    new new a.b()(c), new d´e´, new (f())
    a / b / c, d++ / 2, e = /=/g, (f) / 1
    if (a) /b/.c; {} /d/; function e() {} /f/`,
  patterns: raw`
    [a, , b.c = 1, [d], { e }, ...f[0]] = g
    ({ a, b = 1, c: d.e, [f]: [g] = h, 1: (i), 'j': k } = l)
    [[a][0], { b: 1 }.c, function () {}.d, 'e'.f] = g
    [(a), (b.c) = 1] = d
    [([a])] = b
    ([a]) = b
    [a] += b
    [...a,] = b
    [...a = 1] = b
    ({ a = 1 })
    [{ a = 1 }.b] = c
    [{ a = 1 }] = [{ b = 2 } = c] = d
    ({ __proto__: a, __proto__: b } = c)
    ({ __proto__: a, '__proto__': b })
    ({ __proto__: a, __proto__, ['__proto__']: b, __proto__() {} })
    ({ eval, arguments = 1 } = a)`,
  functions: raw`
    function f(a, [b, ...c] = d, { e, g: h = 1 }, ...i) { new.target }
    function f(a, a) {}
    function f(a, a) { 'use strict' }
    function f(a, [a]) {}
    function f(a, b, c, d, e, g, h, i, j, k, l, m, \u0061 = 1) {}
    function f(a = function (a) { var a }, { [(a) => a]: b }) {}
    (a, a) => 1
    ({ m(a, a) {} })
    ({ set a([b, b]) {} })
    function f(a = 1) { 'use strict' }
    function eval(static) { 'use strict' }
    function* f(a) { yield; yield* a; yield⏎a; (yield) ? yield : yield /b/ }
    function* f(a = yield) {}
    function* f() { (a = yield) => 1 }
    function* yield() { (function yield() {}) }
    (function* yield() {})
    () => {}, a => b, (c, [d], { e } = f, ...g) => ({}), (h,) => i
    a⏎=> b
    () => {} (a)
    () => {}⏎(a)
    () => {}⏎/a/
    a || b => c
    () => {} ? a : b
    ((a)) => b
    (a = 1,) => b, (c = 1, { d = 2 }, ...[e]) => f, (g = 1, h).i
    (a = 1,)
    (a = 1, ...b)
    (a = 1, b.c) => d
    ({ get a() {}, set a(b) {}, get() {}, *c() {}, async d() {}, async *e() { super.f }, async: 1 })
    async function f() { await a; await (b) ** c }
    async function f(a = await b) {}
    async a => await b, async (c, ...d) => { await e }, async(f, ...g), async => h
    async⏎(a) => b
    async⏎function f() {}
    async (await) => a
    async (a = await => 1) => b
    async function f() { () => await }
    (async function await() {})`,
  classes: raw`
    class A extends B { constructor() { super(); () => super() } static get a() { super.b } ; *[c]() {} }
    class A { constructor() { super() } }
    class A { constructor() {} 'constructor'() {} }
    class A { static constructor() {} ['constructor']() {} static static() {} get() {} }
    class A { get constructor() {} }
    class A { static prototype() {} }
    (class extends (a, b) {}), class let {}
    class A { a() { with (b) c } }`,
  ES2018: raw`
    async function* f() { for await (const a of b) yield await a; for await (async of c) ; }
    async function f() { for await (a in b) ; }
    function f() { for await (a of b) ; }
    ({ ...a, b, ...c() }); var { d, ...e } = f; ({ ...g.h } = i)
    ({ ...{ a } } = b)
    var { ...[a] } = b
    a´\u§{b}\01\xg´, ´c§{´d§{{ e }}´}\0´
    ´\u´
    ´\1´
    /(?<a>.)\k<a>(?<=b)(?<!c)/s, /\p{Script=Greek}\P{L}/u
    /(?<a>.)\k<b>/
    /\p{Nothing}/u
    /(?<=a)+/`,
  ES2019: raw`
    try {} catch {}
    try {} catch () {}
    '${"\u2028\u2029"}'`,
  ES2020: raw`
    0n, 10n, 0xFn, 0o7n, 0b1n, { 1n: a }
    01n
    1.5n
    1e3n
    a?.b?.[c]?.(d).e, f?.5:g, delete h?.i, (j?.k).l = 1
    a?.b = 1
    a?.b´c´
    new a?.b()
    [a?.b] = c
    a ?? b ?? c | d, (e || f) ?? (g && h)
    a ?? b || c
    a && b ?? c
    import(a).b, new (import(c))
    new import(a)
    import(...a)
    import.meta.a
    import.meta = a
    export * as a from 'b'; export * as default from 'c'`,
  ES2021: raw`
    a &&= b ||= c.d ??= e
    1_000.0_1e1_0, 0xA_B, 0b1_0n
    1_
    1__0
    0_1
    1._1
    0x_1`,
  ES2022: raw`
    class A { a; b = 1⏎static c = () => this; #d; static async *#e() {} get #f() { this.#d?.#e } }
    class A { get⏎a() {} static⏎b; async⏎c() {} set; static = 1; get⏎*d() {} }
    class A { a b }
    class A { constructor }
    class A { #constructor() {} }
    class A { a = () => arguments }
    class A { a = function () { arguments }; [arguments] = new.target; b = super.c }
    async function f() { class A { [await a] = 1; b = await } }
    class A { #a; b() { #a in c && #a in d in e } }
    class A { #a; b() { 1 + #a in c } }
    class A { #a; b() { for (#a in c;;) ; } }
    class A { #a; b() { delete (this.#a) } }
    class A { #a; b() { super.#a } }
    a.#b
    class A { static { var a; super.b; new.target } static {} }
    class A { static { await } }
    class A { static { () => await } }
    class A { static { return } }
    class A { static { arguments } }
    a: while (b) { class A { static { break } } }
    await a; for await (b of c) await (d)
    function f() { await a }
    import { 'a b' as c } from 'd'; export { c as 'e f' }; export { 'g' } from 'h'
    export { 'a' }
    export * as '\ud800' from 'a'
    /a/d`,
  "ES2023 and ES2024": raw`
    #!
    /[\p{L}--[a-z]][[a]&&[b]][\q{ab|c}]/v
    /[(]/v
    /a/uv`,
  ES2025: raw`
    import a from 'b' with { type: 'json', 'c': 'd', }; import 'e' with {}
    export * from 'a' with { if: 'b' }; export { c } from 'd'⏎with { e: 'f' }
    import 'a' with { b: 'c', 'b': 'd' }
    import 'a' with { b: 1 }
    import(a, { with: b },), import(c,)
    import(a, b, c)
    /(?i:a)(?-m:b)(?s-i:c)/
    /(?ii:a)/
    /(?<a>b)|(?<a>c)/
    /(?<a>b)(?<a>c)/`,
  "regular expressions": raw`
    /[/]\/[^\]]+?a{1,2}|^\b(?:b)*$/gimy
    /]}{/, /\c\8[\d-a]/, /(?=a)*/
    /a/gg
    /a/x
    /a/\u0067
    /(/
    /a**/
    /[b-a]/
    /a{2,1}/
    /\-{/u`,
  modules: raw`
    import a, * as b from 'c'; import d, { e, default as f, as as as, } from 'g'; import from from 'h'
    import { default } from 'a'
    import { a as eval } from 'b'
    export var a; export let b; export function c() {} export class D {} export async function e() {}
    var a; export { a, a as if }; export { if, default as b } from 'c'
    export { if }
    export default function () {} (a)
    export default async function* a() {}
    export default class {}
    export default a = b
    export default 1; export default 2
    { export var a }`,
  "one goal or the other": raw`
    with (a) b; export {}
    function f() { 010 } import 'a'
    var await; import.meta
    import.meta; delete a
    await a; var static
    await (a); with (b) c
    await⏎a; await = 1
    await /a/g
    await /a/; with (b) c
    await /= a++
    await /a/ await
    await (a) ** b
    await ++⏎1`,
  using: raw`
    { using a = b, c = d }
    { using a }
    { using [a] = b; using⏎c }
    { using a = b, { c } = d }
    { using let = a }
    using a = b
    if (a) using b = c
    switch (a) { case b: using c = d }
    switch (a) { case b: { using c = d } }
    for (using a of b) ; for (using c = d;;) ;
    for (using a in b) ;
    for (using of a) ; for (using of = a;;) ;
    for (using of of a) ;
    async function f() { await using a = b; await using⏎c; await using in d }
    async function f() { for (await using of of a) ; for await (await using b of c) ; }
    function f() { await using a = b }
    import a from 'a' assert { b: 'c' }
    import a from 'a'⏎assert(b)`,
};

/** The programs, by topic. */
export const SAMPLES = Object.entries(LINES).map(([topic, lines]) => ({
  topic,
  texts: lines
    .trim()
    .split(/\n */)
    .map((line) => line.replaceAll("⏎", "\n").replaceAll("´", "`").replaceAll("§", "$")),
}));
