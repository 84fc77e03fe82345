// What consuming a token involves, beyond moving on. Imported whole, as `Role`, these are numbers
// that a bundler can inline.

/** Nothing more. */
export const Plain = 0;
/** It opens a bracket. */
export const Opener = 1;
/** It closes one. */
export const Closer = 2;
/** The end of the text, which is never consumed. */
export const End = 3;
/** A repair made it up, or an observer must hear of it. */
export const Slow = 4;
