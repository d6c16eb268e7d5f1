import { testPages } from "../../support/manual-pages.js";

const inLocales = (...rows: [string, string][]) =>
  rows.map(([locale, text]) => `$nlslocale = "${locale}"\n"%%$full$" => ${text}`).join("\n");

testPages(
  {
    $nlslocale: `
      $full$ = "2030050316094200"
      ${inLocales(
        ["en_US", "Friday, May 3, 2030"],
        ["fr_CA", "vendredi 3 mai 2030"],
        ["nl_NL", "vrijdag 3 mei 2030"],
        ["ja_JP", "2030年5月3日金曜日"],
      )}
      $nlslocale = "bg_BU"
      $nlslocale => bg_BU
      $nlslocale = "system"
      $nlslocale => system`,
    $nlsformat: `
      $price$ = 12.5
      $nlslocale = "de_DE"
      "%%$price$" => 12,50
      $nlslocale = "en_US"
      $datim("2030050316094200") => May 3, 2030 4:09:42 PM
      $nlslocale = "en_GB"
      $datim("2030050316094200") => 3 May 2030 16:09:42
      $nlslocale = "de_DE"
      $nlsformat = "CLASSIC"
      "%%$price$ %%$nlsformat" => 12.50 classic`,
    $nlsinternaltime: `
      $nlstimezone = "Europe/Amsterdam"
      $nlsinternaltime = "utc"
      $nlsinternaltime => UTC
      $concat($datim("31-3-2030 02:30")) => 2030033101300000
      $concat($datim("31-3-2030 03:30")) => 2030033101300000
      $concat($datim("27-10-2030 02:00")) => 2030102701000000
      $datim("2030102700000000") => 27-oct-2030 02:00:00
      $nlsinternaltime = "classic"
      $concat($datim("27-10-2030 02:00")) => 2030102702000000`,
    "$nlstimezone and $nlstimezonelist": `
      $nlstimezone = "EST"
      $nlstimezone => EST
      $nlstimezone = "Asia/Tokyo"
      $1 = $datim
      $nlstimezone = "UTC"
      ($1 - $datim) * 24 => 9
      $item("EST", $nlstimezonelist) => EST
      $item("Europe/Kyiv", $nlstimezonelist()) => Europe/Kyiv
      $itemcount($nlstimezonelist("System")) => 1`,
    $nlssortorder: `
      $nlslocale = "sv_SE"
      $sortlist("ä·;z·;A·;b") => A·;b·;z·;ä
      $nlssortorder = "BINARY"
      $uppercase($nlssortorder) => BINARY
      $sortlist("b·;C") => C·;b
      $sortlist("b·;C", "CI") => b·;C`,
    "$text, $textexist, $language and $variation": `
      $concat($language, $variation) => FRSEA
      $text(ONLY_USA) => Sea in English
      $text("ONLY_USYS") => Usys en français
      $1 = "LAST"
      $text("%%$1") => Last
      $text(7) => Seven
      $text("JOB.LAB1") => Label
      $concat($textexist("JOB.LAB1"), $textexist("JOB.LAB2"), $textexist("")) => 100
      $language = "DE"
      $variation = "USYS"
      $textexist(ONLY_USA) => 0`,
  },
  {
    variables: "datetime DIS($NLS(FULL, DATE)) full\nnumeric DIS(zzP99) price",
    files: {
      "usys.asn": "[SETTINGS]\n$LANGUAGE = FR\n$VARIATION = SEA",
      "forms/sea.library": "library SEA\n--- message ONLY_USA\nSea in English",
      "forms/usys.library": `
        library USYS
        --- message ONLY_USYS/FR
        Usys en français
        --- message LAST
        Last
        --- message 7
        Seven
        --- message JOB.LAB1
        Label
      `,
    },
  },
);
