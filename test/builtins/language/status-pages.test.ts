import { expect, test } from "vitest";
import { Application, outputOf } from "../../support/application.js";
import { testPages } from "../../support/manual-pages.js";
import { User } from "../../support/user.js";

const ADDITIONAL = '$item("ADDITIONAL", $procerrorcontext)';

testPages(
  {
    $status: `
      $status = 2.5
      $status => 3
      $status = -2.4
      $status => -2
      $1 = $sqrt(-1)
      $status = 4
      $procerrorcontext =>
      $status = 9
      call STATUS_AT_START
      $status => 100
      SETS_STATUS() => 5
      $status => 6
      $instancehandle->SETS() => 5
      $status => 6`,
    $result: `
      $result = "kept"
      $result => kept
      sql "select 1 union select 2", "DEF"
      $result => 2`,
    $procerror: `
      $sqrt(-1) + $sqrt(4) => 2 [-1204]
      $1 = $sqrt(-1)
      reset $procerror
      $procerror => 0
      call FAILS
      $concat($status, $procerror) => -30
      $procerror = -11
      $item("MNEM", $procerrorcontext) => <UIOSERR_LOCKED> [-11]
      $procerror = -11
      $item("DESCRIPTION", $procerrorcontext) => The occurrence is already locked [-11]
      $procerror = -1101
      $item("DESCRIPTION", $procerrorcontext) => Not a valid field [-1101]`,
    $procerrorcontext: `
      ; A comment

      $1 = 1
      $1 = $sqrt(-1)
      $1 = $procerrorcontext
      call NOWHERE
      ${ADDITIONAL} => MODULENAME=NOWHERE [-1109]
      $concat($item("TRIGGER", $1), " ", $item("LINE", $1), " ", $item("SOURCE", $1)) => EXEC 2 job.service:12
      activate "JOB".NOTHING()
      ${ADDITIONAL} => INSTANCENAME=JOB·;OPERATIONNAME=NOTHING [-59]
      activate "JOB".LOOKS()
      $1 => OPER
      TEXT = "x"
      try
        validatefield TEXT
      catch
        $1 = $procerrorcontext
      endtry
      reset $procerror
      $concat($item("PROCNAME", $1), " ", $item("TRIGGER", $1), " ", $item("LINE", $1)) => THROWS_ONE VLDF 3
      $item("MODULE", $item("#1", $item("CALLSTACK", $1))) => function THROWS_ONE:3 of TEXT.PAD.DESK
      $item("MODULE", $item("#2", $item("CALLSTACK", $1))) => trigger VALIDATE:1 of TEXT.PAD.DESK`,
    "$procerrorcontext after a preActivate that refuses": `
      activate "GATE"
      $item("RETURN_VALUE", $procerrorcontext) => -7 [-35]`,
    $putmess: `
      $putmess = ""
      $putmess =>`,
    "$msgid outside a message": "$concat($msgid, $msgsrc, $msgdst, $msgdata) =>",
    $processinfo: `
      $processinfo("PID") > 0 => T
      $processinfo("pid", "") > 0 => T
      $scan($processinfo("host"), ".") => 0
      $processinfo("stacksize") => [-1118]
      $processinfo("mood") => [-1118]`,
    "$oprsys, $user and $web": `
      $concat($oprsys, " ", $user, $web) => U clerk`,
    $ocxhandle: `
      $ocxhandle(TEXT) =>
      $ocxhandle("NONE") => [-1101]`,
    $procReturnContext: `
      $1 = $newstruct
      $1->a = 1
      $1->a{2} = 2
      structToJson $2, $1
      $procReturnContext[1:39] => Context=StructToJson·;Warnings=1·;DETAILS
      jsonToStruct $1, "{}"
      $procReturnContext => Context=JsonToStruct
      xmlToStruct $1, "<!--a--><a/>"
      $procReturnContext => Context=XmlToStruct
      $1->a->$tags->xmlClass = "commen"
      structToXml $2, $1
      $item("ID", $itemnr(1, $item("DETAILS", $procReturnContext))) => -1160`,
    $sys_charset: `
      $sys_charset => UTF8
      forlist $1 in "CP1250·;CP1251·;CP1252·;CP1253·;CP1255·;CP1256·;CP708·;BIG5·;GB·;GB2312·;KSC·;KSC5601·;Shift-JIS·;EUC·;LATIN1·;DEC·;LATIN2·;LATIN5·;LATIN6·;LATIN7·;LATIN8·;AIX·;IBMRT·;CP437·;IBMPC·;CP850·;UTF8"
        $sys_charset = $1
        if ($procerror < 0 | $uppercase($sys_charset) != $uppercase($1)) putmess $1
      endfor
      $sys_charset => UTF8`,
    $signatureproperties: `
      $signatureproperties("WS") = "svc=a·;euser=b"
      $signatureproperties("WS", "euser") = "svc=c"
      $procerror => -1132 [-1132]
      $signatureproperties("WS", "euser") = "svc=c·;euser=d"
      $signatureproperties("WS") => svc=a·;euser=d
      $signatureproperties("ws", "svc") => svc=a
      $signatureproperties("WS", "mood") => [-1110]`,
  },
  {
    files: {
      "forms/gate.service": "service GATE\n--- script\ntrigger preActivate\nreturn -7\nend",
    },
    outline: "service JOB\n  entity PAD.DESK database=false\n    field TEXT string",
    sections: `
      function STATUS_AT_START
        return 100 + $status
      end
      function SETS_STATUS
        returns numeric
        $status = 6
        return 5
      end
      operation SETS
        $status = 6
        return 5
      end
      operation LOOKS
        $1 = $sqrt(-1)
        $1 = $item("TRIGGER", $procerrorcontext)
      end
      function FAILS
        return -3
      end
      --- field TEXT
      trigger validate
        ; Blank lines and comments do not count.

        call THROWS_ONE
      end
      function THROWS_ONE
        throws
        $1 = 1
        throw -9000, "Bad", "A=1"
      end
    `,
  },
);

test("$proc_tracing_addition fills in functions, variables and expressions for each line", async () => {
  const output = await outputOf(`
    $1 = 4
    $proc_tracing_addition = "%% $1/%% ($1 * 2)/%% $sqrt(-1)/%% $status/%% NOBODY/%% $user:"
    set $proc_tracing
    $1 = 5
    $status = 7
    reset $proc_tracing
    putmess "%%$procerror %%$proc_tracing %%($proc_tracing_addition[1:5])"
  `);
  expect(output.map((line) => line.split("[")[0])).toEqual([
    "4/8//0/%% NOBODY/clerk:",
    "5/10//0/%% NOBODY/clerk:",
    "5/10//7/%% NOBODY/clerk:",
    "0 0 %% $1",
  ]);
});

test("$password gives a token that open takes for the password", async () => {
  const asn = "[PATHS]\n$ONE SLE:one.db|ann|se|cret\n$TWO SLE:two.db|?|?";
  const script = `
    $1 = $password(ONE)
    putmess $scan($1, "cret")
    open "|%%$user(ONE) |%%$1 ", "$TWO"
    putmess "%%$status %%$user(TWO) %%($password(TWO) = $1)"
  `;
  expect(await outputOf(script, { "usys.asn": asn })).toEqual(["0", "0 ann T"]);
});

test("what a restricted user types into the addition of a trace is not evaluated", async () => {
  const application = new Application({
    "forms/pad.form": `form PAD
  entity NOTE database=false
    field WHO string
--- picture
 [WHO                                               ]
--- field WHO.NOTE
trigger detail
  $1 = "secret"
  $proc_tracing_addition = "%% $user %%WHO%%%:"
  set $proc_tracing
  reset $proc_tracing
end`,
  });
  const user = await User.open(application, "PAD", { restricted: true });
  const typed = "%% $1 %% $password %% $length(WHO)";
  await user.press(typed);
  await user.macro("^DETAIL");
  expect(user.output[0].split("[")[0]).toBe(`clerk ${typed}:`);
});
