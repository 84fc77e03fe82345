/** Takes the place of moo-check.ts in browser bundles. Compiling refuses the same patterns. */
export function mooProblem(): undefined {}
