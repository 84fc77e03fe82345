// What the other framework packages may use. None of this is published.
export { isBlank } from "./comments.js";
export { firstWhere } from "#syntax";
export { type Damage, damageOf, inTextOrder } from "./damage.js";
export { rulesOf } from "./indentation/rules.js";
export { oncePer } from "./once.js";
export { spellingsOf } from "./spellings.js";
export { defaultStyle } from "./styles.js";
