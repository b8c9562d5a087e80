/** A standard item holds one line. This widget lets it hold blocks, and adds no element of its own. */
export const BLOCK_HOLDER = { opener: "<$let>\n\n", closer: "\n</$let>" } as const;
