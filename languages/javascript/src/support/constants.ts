import type { SyntaxElement } from "whitebeam";
import { K } from "../kinds.js";
import { javascriptViews as views } from "../views.js";

const ESCAPE =
  /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|(\r\n|[^]))/g;
const NAMED: Readonly<Record<string, string>> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** The property name that a key, a name or a literal stands for, where the text alone settles it. */
export function constantName(key: SyntaxElement): string | undefined {
  if (key.kind === K.ComputedKey) {
    const inner = views.ComputedKey.cast(key)!.expression?.syntax;
    return inner?.kind === K.Number ? numberName(inner.text) : inner && stringValue(inner);
  }
  if (key.kind === K.Number) return numberName(key.text);
  const isName = key.kind === K.Name || key.kind === K.PropertyName || key.kind === K.PrivateName;
  return isName ? unescape(key.text) : stringValue(key);
}

/** The value of a string, or of a template with nothing substituted. */
export function stringValue(element: SyntaxElement): string | undefined {
  const isPlainTemplate =
    element.kind === K.TemplateLiteral && !element.isToken && !element.firstChild;
  if (element.kind !== K.String && !isPlainTemplate) return undefined;
  return unescape(element.text.slice(1, -1));
}

function numberName(text: string): string {
  const digits = text.replaceAll("_", "");
  if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)n$/i.test(digits))
    return String(BigInt(digits.slice(0, -1)));
  return String(/^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits));
}

function unescape(text: string): string {
  return text.replace(ESCAPE, (escape, ...groups: (string | undefined)[]) => {
    const [point, unit, byte, octal, other] = groups;
    if (other !== undefined) return /[\r\n\u2028\u2029]/.test(other) ? "" : (NAMED[other] ?? other);
    const code = octal ? parseInt(octal, 8) : parseInt((point ?? unit ?? byte)!, 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : escape;
  });
}
