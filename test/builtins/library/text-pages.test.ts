import { testPages } from "../../support/manual-pages.js";

testPages({
  "$bold, $italic, $underline and $stripattributes": `
    $bold("oak") = $italic("oak") => F
    $1 = $underline($italic($bold("oak")))
    $length($1) => 3
    $encode("HEX", $stripattributes($1)) => 6F616B`,
  $concat: '$concat("a", 1, "c", "d", "e") => a1cde',
  $displaylength: `
    $displaylength("Zoë") => 4
    $sys_charset = "LATIN1"
    $displaylength("Zoë") => 3
    $sys_charset = "Shift-JIS"
    $displaylength("a森") => 3`,
  $length: `
    $length(-40.25) => 6
    $length("a🌲") => 2`,
  $lowercase: `
    $lowercase("ILIK") => ilik
    $nlslocale = "tr_TR"
    $lowercase("ILIK") => ılık
    $lowercase("ILIK", "classic") => ilik`,
  "$uppercase and $nlscase": `
    $uppercase("Maß") => MAß
    $nlslocale = "de_DE"
    $uppercase("Maß") => MASS
    $nlscase = "classic"
    $nlscase => classic
    $uppercase("Maß") => MAß
    $uppercase("Maß", "NlsLocale") => MASS`,
  $ltrim: `
    $ltrim("--a--", "-") => a--
    $ltrim("42nd", $regex("\\d")) => nd
    $ltrim("42nd", '#') => nd`,
  $rtrim: `
    $rtrim("--a--", "-") => --a
    $rtrim("ab120", $regex("\\d")) => ab
    $rtrim("zz", "z") =>`,
  $regex: `
    $regex("oak", "i") => /oak/i
    "OAK" = $regex("oak", "i") => T
    "OAK" = $regex("oak") => F
    $regex("(") => [-1014]
    $regex("a", "q") => [-1110]`,
  $replace: `
    $status = 7
    $replace("banana", 3, "a", "o") => banona
    $status => 7
    $replace("banana", 1, "a", "o", -1) => bonono
    $replace("bAnana", 1, $regex("a", "i"), "o", 2) => bonona
    $replace("", 1, "a", "o") => [-1118]
    $replace("fig", 1, "", "o") => fig [-1118]`,
  $scan: `
    $scan("row 7 of 9", $syntax("#")) => 5
    $scan("row", "R") => 0
    $scan("Row", $regex("r", "i")) => 1`,
  $rscan: `
    $rscan("row 7 of 9", $syntax("#")) => 10
    $rscan("row 7 of 9", "o") => 7
    $rscan("row", "z") => 0`,
  $split: `
    $split("a:b:c", 3, ":", $1, $2) => 4
    "%%$1|%%$2" => a:b|c
    $split("abc", 1, $regex("[:;]"), $1, $2) => 0
    "%%$1|%%$2" => |`,
  $string: `
    $string("&lt;&gt;&amp;&apos;&quot;&#0066;&#x0043;") => <>&'"BC
    $string("&uALL;&uONE;&uEQ;&uNOT;&uOR;&uAND;&uGT;&uLT;&uSEP;") => ·*·?·=·!·|·&·>·<·;
    $encode("HEX", $string("&uNL;&uPG;&uTAB;")) => 0D0C09`,
  $syntax: `
    $syntax("A#") => %[X]A#
    $syntax("A#", "CS") => %[CS]A%#%[X]
    "A1" = $syntax("A#") => T
    "a#" = $syntax("A#", "CaseInsensitive") => T
    "a#" = $syntax("A#", "CaseSensitive") => F
    $syntax("(") => [-1013]
    $nlslocale = "tr_TR"
    "İ" = $syntax("i", "NlsLocale") => T
    "I" = $syntax("i", "NlsLocale") => F`,
  $typed: `
    $typed("$boolean(07)") => F
    $typed("$number(07)") => 7
    $typed("$float(07.5)") => 7.5
    $typed("07") => 07
    $typed("$string(a &lt; b)") => a &lt; b
    $typed("$date(3-4-2021)") => 03-apr-2021
    $typed("$clock(0930)") => 09:30:00
    "B2" = $typed("$syntax(&#)") => T`,
  $encode: `
    $encode("BASE64", "a?>") => YT8+
    $encode("BASE64URL", "a?>") => YT8-
    $encode("URL", "é b") => %C3%A9%20b
    $encode("HEX", $encode("MD5", "a")) => 0CC175B9C0F1B6A831C399E269772661
    $encode("", "a") => [-1780]
    $encode("ROT13", "a") => [-1784]
    $encode("HMAC_SHA1", "a") => [-1782]
    $encode("AES", "a", "short") => [-1786]
    $encode("DES", "a", "8letters", "CBC") => [-1783]
    $encode("DES", "a", "8letters", "ABC", "v") => [-1785]
    $encode("RSAES_PKCS1V15", "a", "key") => [-1794]`,
  $decode: `
    $encode("USTRING", $decode("URL", "a+b")) => a b
    $1 = $encode("TWOFISH", "cargo", "sixteen  letters", "CTR", "start")
    $encode("USTRING", $decode("TWOFISH", $1, "sixteen  letters", "CTR", "start")) => cargo
    $decode("HEX", "4G") => [-1787]
    $decode("BASE64", "a*") => [-1788]
    $decode("URL", "%z") => [-1789]
    $decode("BASE64URL", "a+") => [-1805]
    $decode("ED25519", "a", "key") => [-1798]`,
  $uuid: `
    $uuid = $regex("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}", "i") => T
    $uuid = $uuid => F`,
  "$idpart and $valuepart": `
    $idpart("9%:00=nine=ix") => 9:00
    $valuepart("9%:00=nine=ix") => nine=ix
    $concat($idpart("May"), $valuepart("May")) => MayMay`,
  $item: `
    $item("b", "a=1·;B=2") => 2
    $item("c", "a=1") => [-1129]
    $item("b", "a=1·; b=2") => 2
    for $2 = 1 to 40
      putitem $1, -1, " k%%$2=%%$2"
    endfor
    $item("K37", $1) => 37`,
  $itemcount: `
    $itemcount("") => 0
    $itemcount("·;a·!·;b·;") => 3`,
  $itemnr: `
    $itemnr(-1, "a·;b") => b
    $itemnr(3, "a·;b") => [-1129]`,
  $sortlist: `
    $sortlist("1=c·;2=a·;10=B") => 10=B·;2=a·;1=c
    $sortlist("1=c·;2=a·;10=B", "CI") => 2=a·;10=B·;1=c
    $sortlist("1=c·;2=a·;10=B", "$idpart: D numeric") => 10=B·;2=a·;1=c
    $sortlist("10.1·;9.2·;9.2", "level unique") => 9.2·;10.1
    $sortlist("2-1-2020·;1-2-2019", "$date") => 1-2-2019·;2-1-2020
    $sortlist("a·;b", "down") => b·;a [-1112]
    $sortlist("a·;b", "A D") => [-1112]
    $sortlist("a·;b", "date time") => [-1112]
    $sortlist("a·;b", "3: A") => [-1129]`,
  $sortlistid: `
    $sortlistid("x=a·!·;9·;y=b·!·;10", "2: descending numeric") => y=b·!·;10·;x=a·!·;9
    $sortlistid("x=n=2·;y=n=1", "$string(n): A") => y=n=1·;x=n=2
    $sortlistid("x=n=2", "$string(m): A") => [-1129]`,
});

testPages(
  {
    $about: `
      $itemcount($about) => 7
      $item("version", $about) => 10.4`,
    $oprsys: "$oprsys => U",
    $processinfo: `
      $processinfo("pid") => ${process.pid}
      $scan($processinfo("host"), ".") => 0
      $processinfo("mood") => [-1118]`,
    "$user and $password": `
      $user => clerk
      $user(SHOP) => ann
      $scan($password(SHOP), "secret") => 0
      open "|bob|word", "$ASK"
      $concat($user(ASK), "/", $password(ASK) = "") => bob/F`,
  },
  { files: { "usys.asn": "[PATHS]\n$SHOP PGS:shop|ann lee|secret\n$ASK SLE:ask.db|?|?" } },
);
