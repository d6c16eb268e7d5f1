import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    $batch: `
      $batch => 1
      $batch = !$batch
      $batch => 0
      $batch = 5
      $batch => 1`,
    $condition: `
      $condition("a + b = 5", "a=2·;b=3") => T
      COUNT = 4
      $condition("COUNT > 9") => F
      $condition("1 +") => [-1301]
      $condition("pears > 1") => [-1311]
      $condition("$fieldendmod(COUNT) = 0") => T [-1302]`,
    $expression: `
      $1 = 6
      $expression("$1 * n", "n=7") => 42
      $expression("(1") => [-1301]
      $expression("pears") => [-1311]
      $expression("$curline") => 0 [-1302]`,
    $procerror: `
      $1 = $sqrt(-1) + $abs(2)
      $procerror = <UPROCERR_NEGATIVE> => T [-1204]
      $procerror => 0`,
    $procerrorcontext: `
      activate "NOBODY".SING()
      $1 = $procerrorcontext
      newinstance "NOBODY", "ONE"
      $2 = $procerrorcontext
      reset $procerror
      $concat($item("MNEM", $1), $item("COMPONENT", $1)) => <UACTERR_NO_COMPONENT>JOB
      $item("PROCLINE", $1) => activate "NOBODY".SING()
      $item("ADDITIONAL", $1) => INSTANCENAME=NOBODY·;OPERATIONNAME=SING
      $item("ADDITIONAL", $2) => INSTANCENAME=ONE·;COMPONENTNAME=NOBODY
      try
        call FALL()
      catch
        $1 = $item("CALLSTACK", $procerrorcontext)
      endtry
      reset $procerror
      $item("PROCLINE", $item("#2", $1)) => call FALL()`,
    $procReturnContext: `
      jsonToStruct $tree$, "[1]"
      $item("Context", $procReturnContext) => JsonToStruct`,
    $status: `
      $1 = $sqrt(-1)
      $status = 2.6
      $status => 3`,
    $result: `
      $result = "kept"
      $result => kept`,
    "$proc_tracing, $proc_tracing_addition and $proc_profiling": `
      $concat($proc_tracing, $proc_profiling) => 00
      $proc_tracing_addition = "At %% $status"
      $proc_tracing_addition = "At %% $status" => T
      $proc_profiling = 7
      $1 = $proc_profiling
      reset $proc_profiling
      $1 => 1`,
    $ioprint: `
      $ioprint => 0
      $ioprint = 5
      $ioprint => 5`,
  },
  {
    outline: "service JOB\n  entity PAD database=false\n    field COUNT numeric",
    variables: "struct tree",
    sections: 'entry FALL\n  throws\n  throw -10001, "Fell"\nend',
  },
);
