/** The global types of the standard library that have no value of the same name. */
// prettier-ignore
export const TYPES = [
  "Awaited", "Capitalize", "ConstructorParameters", "Exclude", "Extract", "InstanceType",
  "Lowercase", "NoInfer", "NonNullable", "Omit", "OmitThisParameter", "Parameters", "Partial",
  "Pick", "Readonly", "Record", "Required", "ReturnType", "ThisParameterType", "ThisType",
  "Uncapitalize", "Uppercase",

  "ArrayBufferLike", "ArrayBufferView", "ArrayIterator", "ArrayLike", "AsyncDisposable",
  "AsyncGenerator", "AsyncIterable", "AsyncIterableIterator", "AsyncIterator", "CallableFunction",
  "Disposable", "ErrorConstructor", "ErrorOptions", "Generator", "IArguments", "ImportMeta",
  "Iterable", "IterableIterator", "IteratorObject", "IteratorResult", "MapIterator",
  "NewableFunction", "PromiseLike", "PromiseSettledResult", "PropertyDescriptor",
  "PropertyDescriptorMap", "PropertyKey", "ProxyHandler", "ReadonlyArray", "ReadonlyMap",
  "ReadonlySet", "RegExpExecArray", "RegExpMatchArray", "SetIterator", "TemplateStringsArray",
  "TypedPropertyDescriptor", "WeakKey",
];
