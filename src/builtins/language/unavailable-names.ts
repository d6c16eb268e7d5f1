// Names of statements and functions, each group with the reason why it may be missing.
type Group = readonly [reason: string, names: string];

/** What a terminal or a server cannot mean. */
export const MEANINGLESS: readonly Group[] = [
  ["OCX controls exist only on Windows", "$ocxhandle"],
  ["it controls the Uniface debugger, and Goldform has none", "debug nodebug"],
  ["it calls a function written in C and linked into Uniface", "perform"],
];

export const NOT_BUILT: readonly Group[] = [
  [
    "server pages are not built yet",
    `webactivate webdefinitions webgen webget weblayout webload webmessage websave websetocc $web
    $webinfo $webrequesttype $webresponsetype $instancelayout`,
  ],
  ["it is from an older release, and no longer described", "$outer"],
  [
    "it is not built yet",
    `$cellinfo $columnsyntax $def_charset $runmode $signatureproperties colorbox entitycopy xmlload
    xmlsave xmlvalidate`,
  ],
];
