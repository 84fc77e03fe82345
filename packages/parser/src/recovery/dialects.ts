// What looks like a slip may be right in a neighbouring language, and a "fix" would change its meaning.

const KEYWORDS = new Set(
  `abstract and as async await auto bool const declare def elif elseif elsif enum export extends final
   float fn func implements import in int interface internal is let local module mut namespace new
   not of or override print private protected pub public readonly ref satisfies static struct type
   val var virtual void`.split(/\s+/),
);

const OPERATORS = new Set("&& || ++ -- ** // ?? << >> ^^ !! %%".split(" "));

/** Whether a word that is only a name here is a keyword in some well-known language. */
export function isForeignWord(word: string): boolean {
  return KEYWORDS.has(word);
}

/** Whether a doubled mark is one operator in some well-known language. */
export function isForeignOperator(marks: string): boolean {
  return OPERATORS.has(marks);
}
