const name = ["JSXIdentifier", "JSXMemberExpression", "JSXNamespacedName"] as const;
const children = { many: "JSXChild" } as const;
const spread = {
  open: "LBrace",
  ellipsis: "Ellipsis",
  argument: "Expression",
  close: "RBrace",
} as const;

/** What JSX adds to a language's views. Fields have typescript-eslint's names. */
// prettier-ignore
export const schema = {
  Expression: ["JSXElement", "JSXFragment"],
  JSXChild: ["JSXText", "JSXElement", "JSXFragment", "JSXExpressionContainer", "JSXSpreadChild"],

  JSXElement: {
    openingElement: "JSXOpeningElement", children, closingElement: "JSXClosingElement",
  },
  /** A `slash` makes the tag the whole element. */
  JSXOpeningElement: {
    open: "JSXTagStart", name, attributes: { many: ["JSXAttribute", "JSXSpreadAttribute"] },
    slash: "JSXSlash", close: "JSXTagEnd",
  },
  JSXClosingElement: { open: "JSXEndTagStart", name, close: "JSXTagEnd" },
  JSXFragment: {
    openingFragment: "JSXOpeningFragment", children, closingFragment: "JSXClosingFragment",
  },
  JSXOpeningFragment: { open: "JSXTagStart", close: "JSXTagEnd" },
  JSXClosingFragment: { open: "JSXEndTagStart", close: "JSXTagEnd" },

  JSXMemberExpression: {
    object: ["JSXIdentifier", "JSXMemberExpression"], dot: "Dot",
    property: { one: "JSXIdentifier", after: "dot" },
  },
  JSXNamespacedName: {
    namespace: "JSXIdentifier", colon: "Colon", name: { one: "JSXIdentifier", after: "colon" },
  },
  JSXAttribute: {
    name: ["JSXIdentifier", "JSXNamespacedName"], eq: "Eq",
    value: ["String", "JSXExpressionContainer", "JSXElement", "JSXFragment"],
  },
  JSXSpreadAttribute: spread,
  /** Braces with nothing but comments have no `expression`. */
  JSXExpressionContainer: { open: "LBrace", expression: "Expression", close: "RBrace" },
  JSXSpreadChild: {
    open: "LBrace", ellipsis: "Ellipsis", expression: "Expression", close: "RBrace",
  },
} as const;
