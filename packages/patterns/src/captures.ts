// The compiler's reading of a pattern's holes. It must agree with `splitAtHoles`.
import type { SyntaxElement } from "whitebeam";

/**
 * What the holes of a pattern hold, by name: an element for `$A`, and the items without their
 * separators for `$$$A`.
 */
export type Captures<Source extends string = string> = string extends Source
  ? Readonly<Record<string, SyntaxElement | readonly SyntaxElement[]>>
  : {
      readonly [Hole in HolesIn<Source> as Hole[0]]: Hole[1] extends "many"
        ? readonly SyntaxElement[]
        : SyntaxElement;
    };

type Letters<Text, Found = never> = Text extends `${infer First}${infer Rest}`
  ? Letters<Rest, Found | First>
  : Found;

type Capital = Letters<"ABCDEFGHIJKLMNOPQRSTUVWXYZ">;
type NamePart = Capital | Letters<"0123456789_">;
type WordPart = NamePart | Lowercase<Capital> | "$";

type HolesIn<
  Text,
  Found extends [string, string] = never,
> = Text extends `${infer Before}$${infer After}`
  ? Before extends `${string}${WordPart | "\\"}`
    ? HolesIn<`x${After}`, Found>
    : After extends `$$${infer Rest}`
      ? HolesIn<`x${Rest}`, Found | HoleAt<Rest, "many">>
      : HolesIn<`x${After}`, Found | HoleAt<After, "one">>
  : Found;

type HoleAt<
  Text,
  Count extends string,
  Name extends string = "",
> = Text extends `${infer First extends NamePart}${infer Rest}`
  ? HoleAt<Rest, Count, `${Name}${First}`>
  : Text extends `${WordPart}${string}`
    ? never
    : Name extends `${Capital}${string}`
      ? [Name, Count]
      : never;
