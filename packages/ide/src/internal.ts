// What the other framework packages may use. None of this is published.
export { type Damage, damageOf, firstWhere, inTextOrder } from "./damage.js";
export { oncePer } from "./once.js";
export { spellingsOf } from "./spellings.js";
export { defaultStyle } from "./styles.js";
