// The corners of the pages on the functions for strings, lists and numbers.
import { testPages } from "../../support/manual-pages.js";

const FRUIT = "b=pear·;c=Fig·;a=apple·;d=fig";

testPages(
  {
    $length: `
      $n$ = -4711
      $length($n$) => 5
      $f$ = -47.11
      $length($f$) => 6
      $length("") => 0
      $length("ç😀") => 2
      $length($underline("kelp")) => 4
      $r$ = "{!{#{%{'"
      $length($r$) => 8`,
    "$lowercase and $uppercase": `
      $uppercase("Fuß", "Classic") => FUß
      $uppercase("Fuß") => FUß
      $nlslocale = "tr_TR"
      $uppercase("Fuß", "nlslocale") => FUSS
      $lowercase("ILIK") => ılık
      $lowercase("ILIK", "classic") => ilik
      $uppercase("iki") => İKİ
      $nlscase = "classic"
      $uppercase("iki") => IKI
      $uppercase("iki", "NlsLocale") => İKİ`,
    "$ltrim and $rtrim": `
      $ltrim("ababc", "ab") => c
      $rtrim("cabab", "ab") => c
      $ltrim("007x0", '#') => x0
      $rtrim("0x007", '#') => 0x
      $ltrim("0x0", $regex("\\d")) => x0
      $rtrim("0x012", $regex("\\d")) => 0x
      $concat("<", $rtrim("zzz", $regex("z")), $ltrim("zzz", $regex("z")), ">") => <>
      $ltrim("keep", "") => keep
      $rtrim("keepZz", $regex("z", "i")) => keep`,
    "$scan and $rscan": `
      $scan("no moon", "o") => 2
      $rscan("no moon", "o") => 6
      $scan("no moon", "x") => 0
      $rscan("no moon", "x") => 0
      $scan("a 1st and 2nd", $syntax("#")) => 3
      $rscan("a 1st and 2nd", $syntax("#")) => 11
      $scan("no MOON", $regex("moon", "i")) => 4
      $rscan("no mOOn", $regex("o", "i")) => 6
      $rscan("", "x") => 0
      $scan("moon", "") => 0`,
    $replace: `
      $status = 7
      $replace("a-b-c-d", 1, "-", "+") => a+b-c-d
      $status => 7
      $replace("a-b-c-d", 3, "-", "+", 1) => a-b+c-d
      $replace("a-b-c-d", 1, "-", "+", 2) => a+b+c-d
      $replace("a-b-c-d", 1, "-", "", -1) => abcd
      $replace("a-b", 9, "-", "+") => a-b
      $replace("Aa", 1, "a", "b", -1) => Ab
      $replace("Aa", 1, $regex("a", "i"), "b", -1) => bb
      $replace("r2d2", 1, '#', "_", -1) => r_d_
      $replace("", 1, "a", "b") => [-1118]
      $replace("same", 1, "", "b") => same [-1118]`,
    $split: `
      $split("ab.cd.e", 1, ".", $1, $2) => 3
      $concat($1, "|", $2) => ab|cd.e
      $split("ab.cd.e", 4, ".", $1, $2) => 6
      $concat($1, "|", $2) => ab.cd|e
      $split("ab7cd", 1, '#', $1) => 3
      $split("ab;cd", 1, $regex("[:;]")) => 3
      $status = 7
      $split("ab", 1, ".", $1, $2) => 0
      $status => 0
      $concat($1, "|", $2) => |`,
    $regex: `
      $concat($regex("eel", "i")) => /eel/i
      $concat($regex("eel")) => /eel/
      "EEL" = $regex("eel", "i") => T
      "EEL" = $regex("eel") => F
      $regex("(") => [-1014]
      $regex("eel", "q") => [-1110]`,
    $syntax: `
      $concat($syntax("P&T")) => %[X]P&T
      $concat($syntax("P&T", "CS")) => %[CS]P%&T%[X]
      $concat($syntax("P&T", "CaseInsensitive")) => %[CI]P%&T%[X]
      $concat($syntax("i#B", "NlsLocale")) => %[NLS]i%#B%[X]
      "POT" = $syntax("P&T", "Classic") => T
      "POT" = $syntax("P&T", "CaseSensitive") => F
      "p&t" = $syntax("P&T", "CI") => T
      "ÖL" = $syntax("öl", "CI") => T
      $nlslocale = "tr_TR"
      "İ#b" = $syntax("i#B", "NlsLocale") => T
      "I#B" = $syntax("i#B", "NlsLocale") => F
      $syntax("(#") => [-1013]
      $syntax("a", "loud") => [-1013]`,
    $string: `
      $string("&#0066;&#x0043;&#x1f600;&#xE9;") => BC😀é
      $string("&lt;&gt;&amp;&apos;&quot;&amp;lt;") => <>&'"&lt;
      $string("&uALL;&uONE;&uEQ;&uNOT;&uOR;&uAND;&uGT;&uLT;&uSEP;") = "·*·?·=·!·|·&·>·<·;" => T
      $string("&uNL;") = "%%^" => T
      $string("&uPG;&uTAB;") = $string("&#12;&#9;") => T
      $string("&nbsp; & co") => &nbsp; & co`,
    "$stripattributes and $underline": `
      $stripattributes($underline($bold("né"))) => né
      $length($stripattributes($italic("né"))) => 2`,
    $typed: `
      $typed("$boolean(07)") => F
      $typed("$boolean(70)") => T
      $typed("$number(07)") => 7
      $typed("$float(07.50)") => 7.5
      $typed("$string(07)") => 07
      $typed("07") => 07
      $typed("$string(&lt;)") => &lt;
      $concat($typed("$date(5-apr-2031)")) => 20310405
      $concat($typed("$clock(061530)")) => 06153000
      $concat($typed("$datim(5-apr-2031 06:15:30)")) => 2031040506153000
      "42" = $typed("$syntax(##)") => T
      "42" = $typed("$regex(\\d+)") => T
      $1 = ""
      putitem $1, -1, $number(0815)
      putitem $1, -1, $date(5-4-31)
      putitem $1, -1, $clock(061530)
      $1 => 815·;20310405·;06153000`,
    $valuepart: `
      $valuepart("k=v=w") => v=w
      $valuepart("k=") =>`,
    "$sortlist and $sortlistid": `
      $sortlist("${FRUIT}") => c=Fig·;a=apple·;d=fig·;b=pear
      $sortlist("${FRUIT}", "$idpart: D") => d=fig·;c=Fig·;b=pear·;a=apple
      $sortlist("${FRUIT}", "$valuepart: CI U") => a=apple·;c=Fig·;b=pear
      $sortlist("${FRUIT}", "$valuepart: CI·;$idpart: desc") => a=apple·;d=fig·;c=Fig·;b=pear
      $sortlist("${FRUIT}", "$valuepart:ci, $idpart:d") => a=apple·;d=fig·;c=Fig·;b=pear
      $sortlist("10.1·;9.10·;9.2", "level") => 9.2·;9.10·;10.1
      $sortlist("10·;9·;1e2", "Float") => 9·;10·;1e2
      $sortlist("10 m·;9 m", "$number") => 9 m·;10 m
      $sortlist("T·;N·;1", "Boolean") => N·;T·;1
      $sortlist("2-mar-2030·;9-jan-2030", "$date") => 9-jan-2030·;2-mar-2030
      $sortlist("20300302·;20300109", "Date") => 20300109·;20300302
      $sortlist("10:00·;9:30", "$time") => 9:30·;10:00
      $sortlist("k=2·!·;m=1·;k=1·!·;m=2", "$string(k)") => k=1·!·;m=2·;k=2·!·;m=1
      $sortlist("a·!·;2·;b·!·;1", "2") => b·!·;1·;a·!·;2
      $sortlistid("x=a·!·;9·;y=b·!·;10", "2: descending numeric") => y=b·!·;10·;x=a·!·;9
      $sortlist("b·;a", "ascend") => a·;b [-1112]
      $sortlist("b·;a", "$valuepart: sideways") => [-1112]
      $sortlist("b·;a", "a d") => [-1112]
      $sortlist("b·;a", "numeric date") => [-1112]
      $sortlist("b·;a", "3") => [-1129]
      $sortlistid("x=a", "$string(k)") => [-1129]
      $nlslocale = "de_DE"
      $sortlist("z·;ä·;B") => ä·;B·;z
      $sortlist("z·;ä·;B", "classic") => B·;z·;ä
      $nlssortorder = "binary"
      $sortlist("z·;ä·;B", "NLS") => B·;z·;ä`,
    "$number, classic": `
      $number("  12.5.7kg") => 12.5
      $number("kg12") => 0
      $number("") => 0
      $number("(12)") => 0
      $number("1,200") => 1
      $number("1 200") => 1
      $number("+12-") => 12
      $number("1.25e2") => 125
      $number("1.25E-2x") => 0.0125
      $number("1.25e") => 1.25
      $number("12e+2-") => -1200
      $number("1e12345") = $number("1e1234") => T
      $number($n$) =>
      $number($f$) =>`,
    "$number, in a locale": `
      $nlslocale = "de_DE"
      $number("1.234,5") => 1234,5
      $number(" 1 2 ,5,6") => 12,5
      $number("12-") => -12
      $number("12-3") => -12
      $number("(1.234,5)") => -1234,5
      $number("(12x)") => 0
      $number("(12)x") => 0
      $number("(1,2,3)") => 0
      $number("1,25e2") => 125
      $number("1,2345e-1") => 0,123
      $number("2e2,5") => 200
      $number("2e+2-") => -200
      $length($number("3e60")) => 49
      $nlslocale = "sv_SE"
      $number("2×10^3") => 2000
      $nlsformat = "classic"
      $number("1.234,5") => 1.234`,
    "$log, $log10 and $sqrt": `
      $log(1) => 0
      $log($e()) => 1
      $log(0) => [-1205]
      $log(-1) => [-1204]
      $log10(1000) => 3
      $log10("1e9999") => 9999
      $log10(0) => [-1205]
      $log10(-1) => [-1204]
      $sqrt(1/4) => 0.5
      $sqrt(0) => 0
      $sqrt(-1) => [-1204]`,
    $power: `
      $power(-2, 3) => -8
      $power(2, -2) => 0.25
      $power(64, 0.5) => 8
      $power(-8, 0.5) => [-1204]
      $power(0, -1) => [-1209]
      $power(10, 10000) => [-1208]
      $power(10, -10000) => [-1207]
      $log10($power(10, 9999)) => 9999
      $log10($power(10, -9999)) => -9999`,
    "$pi, $sin and $tan": `
      $concat($pi())[1:12] => 3.1415926535
      $sin($pi() / 6) => 0.5
      $abs($sin($pi())) < "1e-37" => T
      $tan($pi() / 4) => 1
      $int($tan(1.57079632679489661923) / "1e15") => 756606
      $tan($pi() / 2) => [-1208]`,
    $random: `
      $random("Number") < 1 & $random("number", 500) >= 0 => T
      $length($random("String", 128)) => 128
      $length($encode("HEX", $random("Raw", 1))) => 2
      $random("string") => [-1203]
      $random("raw", 129) => [-1203]
      $random("dice") => [-1110]`,
    $uuid: `
      $1 = $uuid
      $2 = $uuid
      $1 = $regex("^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$", "i") => T
      $1 = $2 => F
      $1[25] = $2[25] => F`,
  },
  { variables: "numeric n\nfloat f\nraw r" },
);
