/** Every number that recovery is tuned by. Costs are in slips: one token lost or extra is about 1. */
export const TUNING = {
  /** A token that repeats the one before, or a word that is nearly a keyword: seldom meant. */
  evidentSlip: 0.5,
  /** One token missing. It keeps all that was written, so it is the unit. */
  insertion: 1,
  /** More than inserting, since it throws text away. */
  deletion: 1.3,
  /** An item that is simply unfinished. One missing token, if that is all, explains it better. */
  unfinished: 1.35,
  /** Each token after the first, where a line was cut short or holds junk: one slip lost them all. */
  furtherToken: 0.15,
  /** A token that is a guess among many, such as a name or an operator, and not asked for by name. */
  guess: 0.2,
  /** Spaces that speak for or against a token's having been lost there. */
  spacing: 0.3,
  /** Each token between the repair and the error, so that the nearer of two equals wins. */
  distance: 0.01,
  /** Each line whose indentation disagrees with the tree. */
  misfit: 0.9,
  /** Each new complaint from the grammar. */
  complaint: 2,
  /** Running into another error before the item has ended. It outweighs skipping a line. */
  furtherError: 4,
  /** A fix is offered only if every other repair costs this much more. */
  certainty: 0.25,

  /** How many characters before an error are searched for its cause. */
  window: 512,
  /** How many tokens before an error are tried as the place of a slip. */
  sites: 12,
  /** How many tokens past an error a trial must get, if the item does not end before. */
  horizon: 256,
  /** How many trials may go into finishing a line that was cut short. */
  completionTrials: 160,
  /** How many tokens the trials for one error may read. */
  tokensPerError: 10_000,
  /** How many items around an error get to search, or are tried as the one that is unfinished. */
  items: 3,
  /** How many lines out of step count. More say nothing new. */
  misfits: 3,
  /** No wrong repair is likely to get this many tokens further. */
  progress: 5,
  /** How many times one parse may start over, to mend a bracket far from where it was missed. */
  restarts: 24,

  /** Searching may read this many tokens for each character of the text, which keeps it linear. */
  tokensPerCharacter: 8,
  /** How many characters ahead that allowance may be drawn on, for errors that come in bursts. */
  credit: 8192,
  /** Errors this many characters after one that nothing mended are skipped without a search. */
  aftermath: 80,
} as const;
