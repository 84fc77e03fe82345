import { expect, test } from "vitest";
import { outline } from "whitebeam/ide";
import { luaSupport } from "../lua/support.js";
import { pythonSupport } from "../python/support.js";

const show = (items) =>
  items.map((it) => it.name + (it.children[0] ? `(${show(it.children)})` : "")).join(" ");

test.each([
  [luaSupport, "local a <const>, b = z; c, z.z = z; function d.e:f(z) local z end", "a b c d.e:f"],
  [luaSupport, "local a, \nlocal function b() end", "a b"],
  [pythonSupport, "a, (b, *c), [d] = e = z\nf: z = z\nz.z = z[z] = z\n", "a b c d e f"],
  [pythonSupport, "@z\ndef a(z): z = 1\nclass B:\n  c, d = z\n  def e(z): pass\n", "a B(c d e)"],
])("an outline has every name that a declaration binds: %#", (support, text, expected) => {
  expect(show(outline(support, support.language.parse(text)))).toBe(expected);
});
