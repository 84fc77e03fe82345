import { pick } from "#testing";
import { mutant } from "../../../languages/javascript/test/mutations.js";
import { disagreement, fileDisagreement } from "../../../languages/javascript/test/oracle.js";
import { below, type Target } from "../target.js";
import { textInput } from "./texts.js";

/** JavaScript's verdicts and node ranges against acorn's, on small programs in many surroundings. */
export const javascriptVerdicts: Target = {
  name: "javascript/verdicts",
  weight: 10,
  *round(random) {
    const entry = pick(["script", "module", "script", "module", "file"] as const, random);
    const program = mutant((count) => below(count, random));
    yield textInput(program, entry, (text) => {
      const problem = entry === "file" ? fileDisagreement(text) : disagreement(text, entry);
      if (problem) throw new Error(problem);
    });
  },
};
