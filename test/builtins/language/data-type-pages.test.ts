import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    any: `
      $a$ = "07"
      $a$ => 07
      $a$ = $date("3-may-2030")
      $a$ = $a$ + 1
      $a$[D] => 4
      $a$ = $newstruct
      $a$->$collSize => 1`,
    boolean: `
      $1 = ""
      forlist $2 in "0·;F·;f·;N·;n·;·;1·;T·;Y·;x·;-1"
        $b$ = $2
        if ($b$) $1 = "%%($1)y"
        if (!$b$) $1 = "%%($1)n"
      endfor
      $1 => nnnnnnyyyyy
      $b$ = "Y"
      $b$ + 0 => 1`,
    "date and time": `
      $d$ = "3-may-2030"
      $concat($d$) => 20300503
      $d$ = "20300504"
      $d$[D] => 4
      $t$ = "061530"
      $concat($t$[H], " ", $t$[N], " ", $t$[S]) => 6 15 30`,
    datetime: `
      $e$ = "2030050306153000"
      $concat($e$) => 2030050306153000
      $e$ = ""
      $e$ = "" => T
      $e$ = "06:15:30"
      $concat($e$) => 2026031406153000
      $e$ = "3-may"
      $concat($e$) => 2026050300000000
      $e$ = "may-2030"
      $concat($e$) => 2030050100000000
      $e$ = "3"
      $concat($e$) => 2026030300000000
      $e$ = $clock("06:15:30")
      $concat($e$) => 0000000006153000
      $t$ = $concat($e$)
      $t$ => 06:15:30`,
    "numeric and float": `
      $n$ = "125e-5"
      $n$ => 0.00125
      $f$ = "1.25e-5"
      $f$ * 100000 => 1.25
      2 / 3 => 0.66666666666666666666666666666666666667
      1 / 3 => 0.33333333333333333333333333333333333333
      $f$ = "9.9e9999"
      $f$ / "1e9999" => 9.9
      $f$ = "1e-9999"
      $f$ * "1e9999" => 1
      $f$ = "12345678901234567890123456789012345678"
      $f$ - 1 => 12345678901234567890123456789012345677`,
    lineardate: `
      $ld$ = $date("3-may-2030") - $date("1-apr-2030")
      $number($ld$) => 32
      $concat($date("1-apr-2030") + $ld$) => 20300503
      $ld$ = 2.75
      $number($ld$) => 2
      $ld$ = 3652425
      $number($ld$) => 3652425
      $ld$ = 0
      $number($ld$) => 0`,
    lineartime: `
      $lt$ = $clock("09:30") - $clock("06:00")
      $concat($lt$[H], " ", $lt$[N]) => 3 30`,
    lineardatetime: `
      $le$ = $datim("3-may-2030 12:00") - $datim("1-may-2030 06:00")
      $number($le$) => 2.25
      $le$ = 1.5
      $le$[H] => 12`,
    "raw and image": `
      $r$ = "é"
      $encode("HEX", $r$) => C3A9
      $i$ = $decode("HEX", "00FF")
      $encode("HEX", $i$) => 00FF
      $r2$ = "é"
      $concat($r$ = $r2$, $r$ = $i$) => TF`,
    "string and xmlstream": `
      $s$ = 0815
      $s$ => 815
      $s$ = "0815"
      $s$ => 0815
      $x$ = "<a>ü</a>"
      xmlToStruct $a$, $x$
      $a$->a => ü`,
  },
  {
    variables: `any a
      boolean b
      date d
      time t
      datetime e
      numeric n
      float f
      lineardate ld
      lineartime lt
      lineardatetime le
      raw r, r2
      image i
      string s
      xmlstream x`,
  },
);
