// Takes the place of checks.ts in a browser's production bundle. A definition is fixed, so its
// mistakes have shown under Node or in development.

/** Does nothing. */
export function checkRules(): void {}

/** Does nothing. */
export function checkOptions(): void {}
