/** The properties of the global object (clause 19 and Annex B). Each host adds its own. */
// prettier-ignore
export const GLOBALS = [
  "globalThis", "Infinity", "NaN", "undefined", "eval", "isFinite", "isNaN", "parseFloat",
  "parseInt", "decodeURI", "decodeURIComponent", "encodeURI", "encodeURIComponent", "escape",
  "unescape",

  "Array", "BigInt", "Boolean", "Date", "FinalizationRegistry", "Function", "Iterator", "Map",
  "Number", "Object", "Promise", "Proxy", "RegExp", "Set", "String", "Symbol", "WeakMap", "WeakRef",
  "WeakSet", "Atomics", "Intl", "JSON", "Math", "Reflect",

  "AggregateError", "Error", "EvalError", "RangeError", "ReferenceError", "SyntaxError",
  "TypeError", "URIError",

  "ArrayBuffer", "SharedArrayBuffer", "DataView", "BigInt64Array", "BigUint64Array", "Float16Array",
  "Float32Array", "Float64Array", "Int8Array", "Int16Array", "Int32Array", "Uint8Array",
  "Uint8ClampedArray", "Uint16Array", "Uint32Array",
];
