import { defineSettings } from "./declaration.js";

export const FILE_SETTINGS = defineSettings({
  title: "Files and printing",
  file: "assignment",
  section: "SETTINGS",
  settings: {
    $DEF_CHARSET: {
      kind: "text",
      default: "UTF8",
      summary:
        "The character set of TXT files, and the first value of `$def_charset`. Validation warns of a character outside it in a string field with a C packing code.",
    },
    $FILELOAD_SINGLE_LINE: {
      kind: "switch",
      default: "off",
      summary: "`fileload` gives an empty text for a file that holds only a line break.",
    },
    $NO_BOM_UTF8: {
      kind: "switch",
      default: "off",
      summary: "`filedump` writes UTF-8 without a byte order mark.",
    },
    $SYS_CHARSET: {
      kind: "text",
      summary: "The character set of [text files](files.md#text), where a statement names none.",
    },
    $TEXT_FILE_EXTENSIONS: {
      kind: "text",
      default: ".xml;.trx;.asn;.txt;.htm;.hts;.html",
      summary:
        "The extensions of the files that get the configured line ends when copied into or out of an archive.",
    },
    $ZIP_CHARSET: {
      kind: "text",
      summary: "The character set of text files in zip archives, in place of `$SYS_CHARSET`.",
    },
    $FILE_NEW_LINE: {
      kind: "choice",
      choices: ["CR", "LF", "CRLF"],
      default: "LF",
      summary: "The line end in the text files that `filedump` and `print` write.",
    },
    $ZIP_NEW_LINE: {
      kind: "choice",
      choices: ["CR", "LF", "CRLF"],
      summary: "The line end of text files in zip archives, in place of `$FILE_NEW_LINE`.",
    },
    $RESOURCES_OUTPUT: {
      kind: "text",
      summary:
        "The folder or archive that `$RSO:` stands for in `[FILES]`. Nothing is compiled to it.",
    },
  },
  unavailable: {
    $MAX_FILES: "a file is closed as soon as it has been read or written",
    $PRT_FILE_DELAY: "a print file takes the first free number, whatever the time",
    $RTL_PRINTING: "text is printed in its logical order, for the printer to mirror and shape",
    $SEARCH_RESOURCES: "the forms folder is searched first, and then the places of [RESOURCES]",
    "$SUPPRESS_FORM_FEED $ZIP_KEEPOPEN": "Goldform always does what this setting asks for",
  },
});
