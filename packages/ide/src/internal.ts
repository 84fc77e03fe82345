// What the other framework packages may use. None of this is published.
export { isBlank } from "./comments.js";
export { firstWhere } from "#syntax";
export { type Damage, damageOf, inTextOrder } from "./damage.js";
export { rulesOf } from "./indentation/rules.js";
export { difference, sharedEnds } from "./difference.js";
export { problemInHost } from "./guests/errors.js";
export { supportsIn } from "./guests/sites.js";
export { ownNames } from "./names/names.js";
export { keptWith, oncePer } from "./once.js";
export { spellingsOf } from "./spellings.js";
export { defaultStyle } from "./styles.js";
