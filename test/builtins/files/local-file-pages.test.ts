// The pages on the file functions that ignore [FILES].
import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    $ldir: `
      $lfileexists("%%$ldir()%%%tea/green.txt") => 1
      $setting("usys", "paths/workdir", "USYSDATA") = "tea"
      $ldir() = $regex(".*/tea/") => T`,
    $ldirlist: `
      $ldirlist("tea/") => black.txt·;green.txt·;white.doc
      $ldirlist("[.tea]", "") => black.txt·;green.txt·;white.doc
      $ldirlist("[tea.old]", "File") => grey.txt
      $ldirlist("tea\\", "Dir") => old·;v1.2
      $ldirlist("tea/·*.txt") => black.txt·;green.txt
      $ldirlist("tea/gr·*") => green.txt
      $ldirlist("tea/·*", "dir") => old
      $ldirlist("tea/ol·?", "dir") => old
      $ldirlist("box.zip:in/") => note.txt
      $ldirlist("box.zip:", "dir") => in
      $ldirlist("none/") => [-13]
      $ldirlist("tea/", "cups") => [-1110]`,
    $lfileexists: `
      $concat($lfileexists("tea\\green.txt"), $lfileexists("tea/"), $lfileexists("none")) => 120
      $concat($lfileexists("box.zip:in/note.txt"), $lfileexists("box.zip:in/")) => 45
      $concat($lfileexists("alias.txt"), $fileexists("alias.txt")) => 01`,
    $lfileproperties: `
      $lfileproperties("[.tea]green.txt", "Filetype") => FILETYPE=FILE
      $lfileproperties("tea/", "FILETYPE") => FILETYPE=DIR
      $1 = $lfileproperties("tea/green.txt")
      $item("FILESIZE", $1) => 4
      $item("FULLPATH", $1) = "%%$ldir()%%%tea/green.txt" => T
      $item("FILEATTRIBUTES", $1) = $regex("rw-[-rwx]{6}") => T
      $item("CREATIONDATE", $1) = $regex("\\d{14}00") => T
      $item("ACCESSDATE", $1) = $regex("\\d{14}00") => T
      $concat($date($item("MODIFICATIONDATE", $1))) = $item("MODIFICATIONDATE", $1)[1:8] => T
      $1 = $lfileproperties("box.zip:in/note.txt")
      $concat($item("FULLPATH", $1), " ", $item("FILESIZE", $1), " ", $item("CHECKSUM", $1)) => in/note.txt 1 2363233923
      $item("ZIPFILENAME", $1) = "%%$ldir()%%%box.zip" => T
      $item("METHOD", $1) = 0 | $item("METHOD", $1) = 8 => T
      $item("FILEATTRIBUTES", $1) => T
      $lfileproperties("alias.txt") => [-13]
      $lfileproperties("tea/", "MOOD") => [-1110]`,
  },
  {
    files: {
      "usys.asn": "[FILES]\nalias.txt = tea/green.txt",
      "tea/green.txt": "leaf",
      "tea/black.txt": "",
      "tea/white.doc": "",
      "tea/old/grey.txt": "",
      "tea/v1.2/none": "",
    },
    before: 'lfiledump "x", "box.zip:in/note.txt"\nlflush "box.zip:"',
  },
);
