// What the other framework packages may use. None of this is published.
export { isBlank } from "./comments.js";
export { firstWhere } from "#syntax";
export { type Damage, damageOf, inTextOrder } from "./damage.js";
export { stylesByKind } from "./highlight.js";
export { rulesOf } from "./indentation/rules.js";
export { difference, sharedEnds } from "./difference.js";
export { breaksOutOfGuest } from "./guests/edits.js";
export { problemInHost } from "./guests/errors.js";
export { fileLayer, type Layer } from "./guests/layer.js";
export { allRules, hasNames, supportsIn, withoutRules } from "./guests/supports.js";
export { ownNames } from "./names/names.js";
export { keptWith, oncePer } from "./once.js";
export { spellingsOf } from "./spellings.js";
export { defaultStyle } from "./styles.js";
