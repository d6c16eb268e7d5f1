// The manual's pages on the functions that work on plain values: numbers, times, lists, texts and paths.
import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    $about: `
      $concat($item("version", $about), "/", $itemcount($about)) => 10.4/7`,
    "$abs, $int and $frac": `
      $abs(12 - 40.5) => 28.5
      $concat($int(-7.9), " ", $frac(-7.9), " ", $int("31.2"), " ", $frac(4)) => -7 -0.9 31 0`,
    "$acos, $asin, $atan and $cos": `
      $acos(-1) = $pi() => T
      $asin(1) = $atan(1e50) => T
      $concat($cos(0), " ", $cos($pi())) => 1 -1
      $acos(1.0001) => [-1203]
      $asin(-1.0001) => [-1203]`,
    "$e, $exp and $exp10": `
      $exp(1) = $e() => T
      $concat($exp(0), " ", $exp10(-2), " ", $length($exp10(9999))) => 1 0.01 10000
      $exp10(-9999) > 0 => T
      $exp(23026) => [-1208]
      $exp(-23026) => [-1207]
      $exp10(10000) => [-1208]
      $exp10(-10000) => [-1207]`,
    $fact: `
      $concat($fact(0), " ", $fact("6"), " ", $length($fact(3248))) => 1 720 9998
      $fact(3249) => [-1208]
      $fact(-2) => [-1204]
      $fact(2.5) => [-1206]`,
    $clock: `
      $text$ = $clock
      $text$ => 0000000009265300
      $clock($text$) => 09:26:53
      $moment$ = $clock
      $text$ = $moment$
      $text$ => 09265300
      $clock > $clock("9:00") => T
      $moment$ = $clock("0000000021405566")
      $moment$[t] => 66
      $clock("7:4:") => 07:04:00
      $clock(30507) => 03:05:07
      $clock("1234567") => [-1005]
      $clock("2400") => [-1005]`,
    "$date and $datim": `
      $date("") => 14-mar-2026
      $date("3 okt 2031") => 03-oct-2031
      $date("Oct 3, 2031") => [-1004]
      $text$ = $datim
      $text$ => 2026031409265300
      $text$ = $datim("03-10-3118:45:09;25")
      $text$ => 2031100318450925
      $datim("soon") => [-1006]
      $nlslocale = "de_DE"
      $nlsformat = "nlslocale"
      $date("3-oct-2031") => 03.03.2026
      $date("Oct 3, 2031") => [-1004]`,
    "$concat and $displaylength": `
      $concat("a", 1, "", "b", 2.5) => a1b2.5
      $displaylength("Größe") => 7`,
    "$idpart, $item, $itemnr and $itemcount": `
      $concat($idpart("a=b=c"), $idpart("d")) => ad
      $item("TREE", "bush=box·;tree=ash·!·;elm") => ash·;elm
      $item("fern", "bush=box") => [-1129]
      $itemnr(-1, "ash·;elm") => elm
      $itemnr(3, "ash·;elm") => [-1129]
      $concat($itemcount(""), $itemcount("ash"), $itemcount("ash·;")) => 012`,
    "$expression and $condition: the forms that the manual forbids": `
      $text$ = "WORD"
      WORD = "larch"
      $expression("$length(WORD) * 2") => 10
      $condition("$length(WORD)") => T
      $expression("2 > 1") => T [-1306]
      $condition("2 - 2") => F [-1305]
      $expression("WORD[1 = 1]") => larch [-1307]
      $expression("@$text$[1:4]") => larc [-1308]
      $condition("WORD(1) = 2") => [-1309]
      $expression("3 (4)") => [-1309]
      $expression("(1 + 20)[2]") => 1 [-1310]
      $expression("$curkey") => [-1304]
      proccompile/expression "WORD > 1"
      "%%$status %%$result" => 0 WORD > 1 [-1306]`,
    $def_charset: `
      $def_charset => UTF8
      $def_charset = "LATIN1"
      $def_charset => LATIN1
      NARROW = "Größe"
      WIDE = "5 €"
      validatefield WIDE
      validatefield NARROW
      $status => 0
      NARROW = "5 €"
      validatefield NARROW
      $procerror = 0
      $item("ERROR", $dataerrorcontext) => 131
      $def_charset = "CP1252"
      validatefield NARROW
      $status => 0`,
    "$dirlist, $fileexists and $fileproperties": `
      $dirlist("[shed]") => axe.txt·;saw.log
      $dirlist("shed\\·?xe.·*", "") => axe.txt
      $dirlist("shed/", "Dir") => loft
      $dirlist("barn/") => [-13]
      $dirlist("shed/", NOWHERE) => [-1132]
      $concat($fileexists("tool.txt"), $fileexists("shed/loft/"), $fileexists("barn/")) => 120
      $fileproperties("tool.txt", "FileType·;filesize") => FILETYPE=FILE·;FILESIZE=5
      $fileproperties("tool.txt", NOWHERE) => [-1132]
      filedump "blunt", "box.zip:in/file.txt"
      flush "box.zip:"
      $concat($fileexists("box.zip:in/file.txt"), $fileexists("box.zip:in/")) => 45
      $fileproperties("box.zip:in/file.txt", "FILEATTRIBUTES") => FILEATTRIBUTES=T`,
  },
  {
    files: {
      "usys.asn": "[FILES]\ntool.txt shed/axe.txt\n",
      "shed/axe.txt": "sharp",
      "shed/saw.log": "",
      "shed/loft/hay": "",
      "forms/sign.entity": `
        entity SIGN.SHOP
          field NARROW string interface=C20
          field WIDE string interface=W20
          key primary NARROW
      `,
    },
    outline: "service JOB\n  entity SIGN.SHOP\n    field WORD string",
    variables: "string text\ntime moment",
  },
);
