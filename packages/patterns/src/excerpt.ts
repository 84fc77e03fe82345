/** The start of a text, for a message: one line of at most 60 characters. */
export function excerpt(text: string): string {
  const whole = text.trim();
  const start = /^.{0,60}/u.exec(whole)![0];
  return start.length < whole.length ? `${start}…` : start;
}
