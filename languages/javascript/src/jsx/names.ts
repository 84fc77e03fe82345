import type { NameRules } from "whitebeam/ide";

/** The names of elements that are variables. As in React, `<div>` and `<my-list>` are not. */
export const roles: NameRules["roles"] = {
  "JSXOpeningElement|JSXClosingElement > JSXIdentifier": ({ text }) =>
    /^[a-z]|-/.test(text) ? "none" : "read",
  "JSXMemberExpression > JSXIdentifier:first": ({ text }) => (text === "this" ? "none" : "read"),
  "JSXMemberExpression > Dot + JSXIdentifier": { refer: "read", of: "previous" },
};
