// Peggy tests a keyword that ignores case by cutting a piece from the input and putting it in lower case,
// and a line of ProcScript is tested against dozens. This makes each test compare the first letter before that.

const CONSTANT = /var (peg\$c\d+) = "([a-z])/g;
const TEST =
  /(s\d+) = (input\.(?:substr\(peg\$currPos, \d+\)|charAt\(peg\$currPos\)));\s+if \(\1\.toLowerCase\(\) === (peg\$c\d+)\)/g;
/** Setting this bit makes an ASCII capital a small letter. */
const SMALL = 0x20;

export function withKeywordGuards(parser) {
  const firstLetters = new Map(
    Array.from(parser.matchAll(CONSTANT), ([, name, letter]) => [name, letter.charCodeAt(0)]),
  );
  return parser.replace(TEST, (test, variable, piece, constant) => {
    const code = firstLetters.get(constant);
    if (code === undefined) return test;
    const startsRight = `(input.charCodeAt(peg$currPos) | ${SMALL}) === ${code}`;
    return `if (${startsRight} && (${variable} = ${piece}).toLowerCase() === ${constant})`;
  });
}
