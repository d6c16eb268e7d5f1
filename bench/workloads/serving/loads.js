// What one user may do that could hold up the others. A load is ProcScript, keys, or both.
const MEGABYTE = 2 ** 20;
const endless = (body) => `while (1)\n${body}\nendwhile`;
const repeated = (start, item, end) =>
  start + item.repeat(Math.ceil((50 * MEGABYTE) / item.length)) + end;

/** `file` gives the text of the file `input`. With `rows`, the table SALE has a million. */
export const LOADS = {
  string: {
    work: "an endless loop that grows a string",
    script: endless('text = "%%(text)0123456789"'),
  },
  list: { work: "an endless loop that grows a list", script: endless('putitem text, -1, "item"') },
  frame: { work: "an endless loop of putmess", script: endless('putmess "a line of the frame"') },
  occurrences: { work: "an endless loop of creocc", script: endless('creocc "SALE", -1') },
  regex: {
    work: "a regex that backtracks",
    script: `text = "accountspayabledepartmentnorthernregional"
      if (text = $regex("^([a-z0-9]+[._-]?)+@[a-z]+[.][a-z]+$")) $1 = 1`,
  },
  query: {
    work: "a slow join",
    rows: true,
    script: `sql "select count(*) from SALE a, SALE b where b.ID < 60 and a.PRICE > b.PRICE", "DEF"`,
  },
  result: {
    work: "a query that gives too many rows",
    rows: true,
    script: `sql/data "select * from SALE a, SALE b", "DEF"`,
  },
  store: {
    work: "storing and clearing half a million rows",
    script: `for $1 = 1 to 500000
        creocc "SALE", -1
        ID = $1
      endfor
      store/e "SALE"
      clear/e "SALE"`,
  },
  sort: {
    work: "sorting a million rows",
    rows: true,
    script: 'retrieve/e "SALE"\nsort "SALE", "ARTICLE:d"',
  },
  print: {
    work: "printing a million rows",
    rows: true,
    script: 'retrieve/e "SALE"\nprint "PRINTER", "A"',
  },
  end: {
    work: "going to the end of a million rows",
    rows: true,
    script: 'retrieve/e "SALE"',
    keys: "\x1b[1;5F",
  },
  xml: {
    work: "50 MB of XML",
    file: () => repeated("<sales>", '<sale id="1"><article>Bolt</article></sale>', "</sales>"),
    script: 'fileload "input", text\nxmlToStruct tree, text',
  },
  json: {
    work: "50 MB of JSON",
    file: () => repeated("[", '{"id":1,"article":"Bolt"},', "0]"),
    script: 'fileload "input", text\njsonToStruct tree, text',
  },
  file: {
    work: "loading and dumping a file of 50 MB",
    file: () => repeated("", "a line of text\n", ""),
    script: 'fileload "input", text\nfiledump text, "output"',
  },
  archive: {
    work: "putting 50 MB into a zip archive and reading it back",
    file: () => repeated("", "a line of text\n", ""),
    script: `filecopy "input", "all.zip:input.txt"
      flush "all.zip"
      fileload "all.zip:input.txt", text`,
  },
  texts: {
    work: "twenty statements in a row on 10 MB of text",
    file: () => repeated("", "a line of text\n", "").slice(0, 10 * MEGABYTE),
    script: `fileload "input", text${'\n$1 = $uppercase(text)\n$1 = $encode("BASE64", $1)'.repeat(10)}`,
  },
  cipher: {
    work: "encrypting 50 MB with Twofish",
    file: () => repeated("", "a line of text\n", ""),
    script: 'fileload/raw "input", $1\n$1 = $encode("TWOFISH", $1, "a key of sixteen")',
  },
  paste: {
    work: "a paste of 200 KB",
    script: "$prompt = NOTE.PAD",
    keys: `\x1b[200~${"some pasted words ".repeat(11_000)}\x1b[201~`,
  },
};

/** The typist stays in the field TEXT. For the other user, F2 runs the load. */
export function formFor({ script }) {
  return `form LOAD
  entity PAD database=false
    field TEXT string
    field NOTE string lines=2
  entity SALE.BENCH

--- picture
 Ready [TEXT                                    ]
       [NOTE                                    ]
       [NOTE                                    ]
 [ID     ] [ARTICLE            ] [QUANTITY] [PRICE    ] [SOLD       ]
 [ID     ] [ARTICLE            ] [QUANTITY] [PRICE    ] [SOLD       ]

--- script
operation exec
  if ($user = "typist") edit TEXT
  if ($user != "typist") edit ID
end

--- field ID.SALE
trigger detail
  variables
    string text
    struct tree
  endvariables
  ${script}
  if ($procerror < 0) message "(%%($procerror))"
end
`;
}
