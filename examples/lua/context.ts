// What a rule must know about the text around it.
import { defineContext } from "whitebeam";

/** Whether `break` has a loop to leave. */
export const IN_LOOP = defineContext(false);

/** Whether `...` has a meaning. A file is itself a function that takes any arguments. */
export const HAS_VARARG = defineContext(true);
