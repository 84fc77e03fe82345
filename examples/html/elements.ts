const words = (list: string) => list.split(" ");

/** The elements that have no content and no end tag. */
export const VOID = new Set(
  words("area base br col embed hr img input link meta param source track wbr"),
);

const SECTIONS = words("thead tbody tfoot");
const CELLS = [...words("td th tr"), ...SECTIONS];
const BLOCKS = words(
  "address article aside blockquote details dialog div dl fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hgroup hr main menu nav ol p pre search section table ul",
);

/** The elements whose end tag may be left out, each with the start tags that then end it. */
export const OPTIONAL_ENDS = {
  html: [],
  head: ["body"],
  body: [],
  p: [...BLOCKS, ...words("li dt dd"), ...CELLS],
  li: ["li"],
  dt: ["dt", "dd"],
  dd: ["dt", "dd"],
  rt: ["rt", "rp"],
  rp: ["rt", "rp"],
  optgroup: ["optgroup"],
  option: ["option", "optgroup"],
  caption: ["colgroup", "tr", ...SECTIONS],
  colgroup: ["colgroup", "tr", ...SECTIONS],
  thead: SECTIONS,
  tbody: SECTIONS,
  tfoot: SECTIONS,
  tr: ["tr", ...SECTIONS],
  td: CELLS,
  th: CELLS,
};
