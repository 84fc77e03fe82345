export * from "whitebeam/syntax";
export * from "whitebeam/lexer";
export * from "whitebeam/parser";
