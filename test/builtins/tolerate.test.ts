// What Uniface refuses and Goldform carries out must not become an exception in a try block.
import { testPages } from "../support/manual-pages.js";

const inTry = (statement: string) =>
  `try\n${statement}\n$1 = $procerror\ncatch\n$1 = "thrown"\nendtry\n$procerror = 0`;

testPages(
  {
    "a preActivate trigger that refuses": `${inTry('activate "GATE"')}\n$1 => -35`,
    "a new section": `${inTry('$setting("till.ini", "door/open", "INIDATA") = 1')}\n$1 => -1118`,
    "a condition for an expression": `${inTry('proccompile/expression "1 > 0"')}\n$1 => -1306`,
    "a move into $tags": `
      $2 = $newstruct
      $2->unit = "kg"
      ${inTry("$2->unit->$parent = $2->$tags")}
      "%%$1 %%($2->$tags->unit)" => -1162 kg`,
    "$fieldname keeps an earlier error": `
      callfieldtrigger "detail", TEXT
      $1 => TEXT -1204`,
  },
  {
    outline: "service JOB\n  entity PAD database=false\n    field TEXT string",
    sections:
      '--- field TEXT.PAD\ntrigger detail\n$1 = $sqrt(-1)\n$1 = "%%$fieldname %%$procerror"\nend',
    files: {
      "till.ini": "[desk]\nlamp=on",
      "forms/gate.service":
        "service GATE\n--- script\ntrigger preActivate\nreturn -3\nend\noperation exec\nreturn 0\nend",
    },
  },
);
