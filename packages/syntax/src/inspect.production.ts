// Takes the place of inspect.ts in a browser's production bundle, where nothing calls Node's hook.

/** A token's text. */
export const inspectToken = String;

/** A tree's text. */
export const inspectTree = String;
