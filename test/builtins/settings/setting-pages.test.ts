import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    $logical: `
      $logical("depot") => north
      $logical("none") =>`,
    $setting: `
      $setting("till.ini", "desk/lamp", "INIDATA") => on
      $setting("till.ini", "[desk]lamp", "inidata") => on
      $setting("till.ini", "[desk/lamp]", "INIDATA") => on
      $setting("till.ini", "desk/none", "INIDATA") => [-1118]
      $setting("till.ini", "desk/z·*", "INISETTINGS") =>
      $setting("till.ini", "", "INIDATA") => [-1118]
      $setting("till.ini", "desk/lamp", "INISECTIONS") => [-1118]
      $setting("none.ini", "desk/lamp", "INIDATA") => [-4]
      $1 = $sqrt(-1)
      $setting("till.ini", "desk/bare", "INIDATA") =>`,
    "Addressing Initialization and Assignment Settings with $setting": `
      $setting("till.ini", "d·*", "INISECTIONS") => desk·;door
      $setting("till.ini", "desk/size", "INIDATA") = 5
      $setting("till.ini", "desk/·*", "INISETTINGS") => lamp·;bare·;size
      $setting("till.ini", "desk/s·*", "INIDATA") = 6
      $setting("till.ini", "desk/·*", "INISETTINGS") => lamp·;bare·;size
      $setting("till.ini", "lamp", "INIDATA") => [-1118]
      $setting("till.ini", "cellar/size", "INIDATA") = 5
      $procerror => -1118 [-1118]
      $setting("till.ini", "·*", "INISECTIONS") => desk·;door·;roof·;cellar
      $setting("till.ini", "cellar/size", "INIDATA") => 5
      $1 = "x"
      while ($length($1) < 1024) $1 = "%%$1%%$1"
      $setting("till.ini", "desk/size", "INIDATA") = $1
      $procerror => -1118 [-1118]
      $setting("", "paths/usysmaps", "INIDATA") => maps
      $setting("usys.asn", "settings/$NOBOMUTF8", "INIDATA") => True`,
    "Addressing Environment Variables with $setting": `
      $setting("", "GOLDFORM_TILL", "ENVDATA") => [-1118]
      $setting("", "GOLDFORM_TILL", "ENVDATA") = "four"
      $setting("", "GOLDFORM_TILL", "ENVDATA") => four
      $setting("", "GOLDFORM_TI·*", "ENVVARS") => GOLDFORM_TILL
      $sys_charset = "LATIN1"
      $setting("", "GOLDFORM_TILL", "ENVDATA") = "пять"
      $procerror => -12 [-12]
      $setting("", "GOLDFORM_TILL", "ENVDATA") => пять
      $setting("", "A=B", "ENVDATA") = "x"
      $procerror => -1118 [-1118]`,
    "Addressing Runtime Settings with $setting": `
      $setting("USYS", "paths/usysmaps", "USYSDATA") = "charts"
      $fileexists("usysmaps:sea.txt") => 1
      $setting("USYS", "[PATHS]WORKDIR", "USYSDATA") = "./charts"
      $fileexists("sea.txt") => 1
      $setting("USYS", "paths/usysm·*", "USYSSETTINGS") => USYSMAPS
      $uppercase($setting("", "·*", "USYSSECTIONS")) => PATHS
      $setting("USYS", "upi/mood", "USYSDATA") = 1
      $procerror => -1118 [-1118]`,
  },
  {
    files: {
      "usys.asn": "[SETTINGS]\n$NO_BOM_UTF8\n[LOGICALS]\ndepot = north",
      "usys.ini": "[paths]\nusysmaps = maps",
      "till.ini": "[desk]\nlamp=on\nbare\n[door]\n[roof]",
      "charts/sea.txt": "",
    },
  },
);
