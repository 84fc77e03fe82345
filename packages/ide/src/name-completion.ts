import { describeKinds, type Parse } from "whitebeam";
import type { Completions } from "./completion.js";
import { fileLayer } from "./guests/layer.js";
import { namesOf } from "./names/names.js";
import type { Definition } from "./names/types.js";
import type { LanguageOrSupport } from "./support.js";

/**
 * The names to offer beside a result of `completions`, the nearest first: those in scope that the
 * grammar takes there. One that is built in has no definition.
 */
export function nameCompletions(
  support: LanguageOrSupport,
  parse: Parse,
  place: Completions,
): { readonly label: string; readonly definition: Definition | undefined }[] {
  const layer = fileLayer(support, parse).layersAt(place.end).at(-1)!;
  const { language } = layer.parse;
  if (!layer.support.names || place.kinds.length === 0) return [];
  const names = namesOf(support, parse);
  const typed = place.start < place.end ? names.at(place.start) : undefined;
  const word = typed?.start === place.start ? typed : undefined;
  // A declaration wants a new name. An assignment that defines may be meant for an old one.
  if (word?.role === "definition" && word.declaration.start < word.start) return [];

  const infos = describeKinds(language.kinds);
  const offers = new Map<string, { definition: Definition | undefined; kind: number }>();
  for (const { name, namespaces, definition } of names.visibleAt(place.end)) {
    if (word && !namespaces.some((it) => word.namespaces.includes(it))) continue;
    if (word && definition?.start === word.start) continue;
    const label = definition ? parse.text.slice(definition.start, definition.end) : name;
    const [token] = language.lexer.tokenize(label);
    if (token && !offers.has(label)) offers.set(label, { definition, kind: token.kind });
  }
  const fits = (kind: number) => place.kinds.includes(infos[kind]!.name);
  // A contextual keyword that has been defined as a name goes wherever other names do.
  const takesNames = [...offers.values()].some(({ kind }) => !infos[kind]!.isKeyword && fits(kind));
  return [...offers]
    .filter(([, { kind }]) => fits(kind) || (takesNames && infos[kind]!.isKeyword))
    .map(([label, { definition }]) => ({ label, definition }));
}
