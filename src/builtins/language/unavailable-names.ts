// Names of statements and functions, each group with the reason why it may be missing.
type Group = readonly [reason: string, names: string];

/** What a terminal or a server cannot mean. */
export const MEANINGLESS: readonly Group[] = [
  ["OCX controls exist only on Windows", "$ocxhandle"],
  ["it opens a dialog of Windows", "colorbox"],
  ["it calls a function written in C and linked into Uniface", "perform"],
];

export const NOT_BUILT: readonly Group[] = [
  ["it is from an older release, and no longer described", "$outer"],
];
