/** Wraps text in a colour, or leaves it alone. */
export type Paint = (text: string) => string;

/** The colours of one diagnostic. */
export interface Style {
  readonly primary: Paint;
  /** For the gutter and the related ranges. */
  readonly secondary: Paint;
  readonly strong: Paint;
}

const SEVERITY_COLORS: Readonly<Record<string, string>> = { error: "1;31", warning: "1;33" };

/** The style for a severity, as ANSI escapes if `color` is set. */
export function styleFor(severity: string, color: boolean): Style {
  const paint = (code: string) => (text: string) =>
    color && text !== "" ? `\x1b[${code}m${text}\x1b[0m` : text;
  return {
    primary: paint(SEVERITY_COLORS[severity] ?? "1;36"),
    secondary: paint("1;34"),
    strong: paint("1"),
  };
}
