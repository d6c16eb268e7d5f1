// What the sweep runs. `n` is the size, `i` counts the turns, and TEXT stands for a variable in one
// run and for a field in another. A case has a `setUp`, which is not timed, and then either
// `each`, which runs for each turn, or `once`, which works on all of the data.
const LINE = '"%%TEXT%%%a line of €%%i%%%, some 30 long.%%^"';
const ITEM = '"%%TEXT%%%K%%i%%%=the value of an item·;"';
const turns = (body) => `for i = 1 to n\n${body}\nendfor`;

const LONG_TEXT = `${turns(`TEXT = ${LINE}`)}\nTEXT = $lowercase(TEXT)`;
const LONG_LIST = turns('putitem/id TEXT, "K%%i%%%", i * 7919 % n');
const LONG_STRUCT = turns('s->"K%%i%%%" = i');
const ROWS = turns('creocc "ROW", -1\nID = i\nNAME = "Name %%(i * 7919 % n)%%%"');
const FETCHED = `${ROWS}\nstore/e "ROW"\nclear/e "ROW"\nretrieve/e "ROW"\nsetocc "ROW", -1\nsetocc "ROW", 1`;
const STORED = `${FETCHED}\nclear/e "ROW"`;
const SOME_KEY = '"K%%(i * 7919 % n + 1)%%%"';

const lines = (text) =>
  text
    .trim()
    .split(/\n\s*/)
    .map((line) => line.replaceAll(" && ", "\n"));
const each = (setUp, text, before = "") =>
  lines(text).map((work) => ({ setUp, each: before + work }));
const once = (setUp, text) => lines(text).map((work) => ({ setUp, once: work }));
const onEach = (argument, names) =>
  names
    .trim()
    .split(/\s+/)
    .map((name) => `x = ${name}(${argument})`)
    .join("\n");

const GROWING_TEXTS = [
  ...each(
    "",
    `TEXT = ${LINE}
    TEXT = "a line in front%%^%%TEXT%%%"
    TEXT = $concat(TEXT, "a line of a report, 30 long.  ")
    TEXT = $concat(TEXT, "a line of a report, 30 long.  ") && x = $length(TEXT)
    TEXT = "a line in front€%%^%%TEXT%%%" && x = $length(TEXT)`,
  ),
  ...each(
    "",
    `x = $length(TEXT)
    length TEXT
    x = $displaylength(TEXT)
    displaylength TEXT
    x = TEXT[i:5]
    x = TEXT[$length(TEXT) - 3]
    x = TEXT = "" | TEXT = "end"
    y = "%%y%%%a line of €%%i%%%, some 30 long.%%^" && x = $length(y) + $length(TEXT)`,
    `TEXT = ${LINE}\n`,
  ),
  ...each(
    "",
    `x = $itemcount(TEXT)
    x = $itemnr(i, TEXT)
    x = $item("K%%i%%%", TEXT)
    getitem x, TEXT, i
    putitem TEXT, -1, ""`,
    `TEXT = ${ITEM}\n`,
  ),
];

const LONG_TEXTS = [
  ...each(
    LONG_TEXT,
    `x = TEXT[i * 20:10]
    x = $length(TEXT)
    x = $scan(TEXT[i * 20], "%%^")
    scan TEXT[i * 20], "%%^"
    x = $rscan(TEXT, "%%^")
    x = $split(TEXT, i * 20, "%%^", y)
    x = $split(TEXT, 1, "%%^", y, TEXT) && x = $length(TEXT)
    TEXT = TEXT[21] && x = $length(TEXT)
    TEXT = TEXT[21, $length(TEXT)]
    TEXT = TEXT[1, $length(TEXT) - 20]
    x = $ltrim(TEXT, "a")
    x = $rtrim(TEXT, "%%^")
    y = TEXT && TEXT = y`,
  ),
  ...once(
    LONG_TEXT,
    `${onEach(
      "TEXT",
      `$uppercase $lowercase $bold $italic $underline $stripattributes
      $string $typed $number $idpart $valuepart $date $clock $datim`,
    )}
    uppercase TEXT, x
    lowercase TEXT, x
    stripattributes TEXT, x
    x = $replace(TEXT, 1, "line", "row", -1)
    x = $replace(TEXT, 1, $regex("[0-9]+"), "", -1)
    x = $scan(TEXT, $syntax("#x"))
    x = $decode("BASE64", $encode("BASE64", TEXT))
    x = $encode("SHA256", TEXT)
    x = $checkpassword(TEXT, "")
    filedump TEXT, "text.txt" && fileload "text.txt", TEXT
    lfiledump TEXT, "text.txt" && lfileload "text.txt", TEXT
    newinstance "SWEEP", h, TEXT
    activate "SWEEP".same(TEXT)`,
  ),
  ...each(
    "",
    `filedump/append "a line of a report%%^", "lines.txt"
    putmess "a line of a report" && if (i = n) clrmess
    putmess "a line of a report" && if (i = n) x = $putmess
    postmessage "SWEEP", "ID", "data"
    newinstance "SWEEP", "I%%i%%%" && x = $instancename("I%%i%%%")
    newinstance "SWEEP", "I%%i%%%" && if (i = n) x = $concat($instances, $instancechildren)
    newinstance "SWEEP", "I%%i%%%" && deleteinstance "I%%i%%%"`,
  ),
];

const LISTS = [
  ...each(
    "",
    `putitem TEXT, -1, i
    putitem TEXT, i, i
    putitem/id TEXT, "K%%i%%%", i
    putitem TEXT, -1, i && x = $itemcount(TEXT)
    putitem TEXT, -1, "an item of a list" && x = $length(TEXT)
    putitem TEXT, -1, i && x = TEXT = "end"`,
  ),
  ...each(
    LONG_LIST,
    `getitem x, TEXT, i
    getitem/id x, TEXT, ${SOME_KEY}
    x = $item(${SOME_KEY}, TEXT)
    x = $itemnr(i, TEXT)
    putitem/id TEXT, ${SOME_KEY}, i
    putitem TEXT, i, i && x = TEXT != ""
    delitem TEXT, 1
    delitem TEXT, -1
    delitem/id TEXT, "K%%i%%%"
    delitem/id TEXT, ${SOME_KEY}
    call ignore(TEXT) && putitem TEXT, -1, i`,
  ),
  ...each(
    `${LONG_LIST}\nTEXT = $lowercase(TEXT)`,
    `getitem x, TEXT, i
    x = $item(${SOME_KEY}, TEXT)`,
  ),
  ...once(
    LONG_LIST,
    `forlist x in TEXT && y = x && endfor
    forlist/id x, y in TEXT && i = y && endfor
    x = $sortlist(TEXT, "numeric")
    x = $sortlistid(TEXT, "$idpart")
    x = $sortlist("b·;a", TEXT)
    sort/list TEXT, "unique"
    x = $expression("K1 + K2", TEXT) + $condition("K1 > 0", TEXT)
    newinstance "SWEEP", h, TEXT
    getlistitems TEXT, NAME.ROW
    getlistitems/id TEXT
    putlistitems/id TEXT
    $valrep(NAME) = TEXT && x = $valrep(NAME)
    $fieldvalrep(NAME) = TEXT && x = $fieldvalrep(NAME)`,
  ),
];

const STRUCTS = [
  ...each(
    "s = $newstruct",
    `s->"K%%i%%%" = i
    s->*{-1} = i
    s->line{-1} = i && x = s->line->$collSize
    s->line{i} = $newstruct && s->line{i}->id = i
    t = $newstruct && t->$parent = s && x = s->$memberCount
    s->text = "%%(s->text)%%%a line of a report, 30 long.  "
    putitem s->list, -1, i`,
  ),
  ...each(
    LONG_STRUCT,
    `x = s->${SOME_KEY}
    s->${SOME_KEY} = 0
    x = s->*{i}->$name && x = s->*{i}->$index
    s->*{i}->$name = "L%%i%%%"
    s->*{i}->$tags->unit = "m"
    s->*{-1}->$parent = ""
    s->*{1}->$parent = ""
    s->*{1}->$parent = "" && t = $newstruct && s->*{-1} = t && x = s->$memberCount
    x = $equalStructRefs(s, s) && call ignore(s)`,
  ),
  ...once(
    LONG_STRUCT,
    `t->copy = s
    x = s->$dbgString
    structToJson x, s && jsonToStruct t, x
    t->root = s && structToXml x, t && xmlToStruct t, x`,
  ),
];

const OCCURRENCES = [
  ...each(
    "",
    `creocc "ROW", -1
    creocc "ROW", 1
    creocc "ROW", i / 2 + 1
    creocc "ROW", -1 && ID = i && x = $totocc("ROW") + $instancemod
    creocc "ROW", -1 && ID = i && x = $instancedbmod + $formdbmod
    creocc "ROW", -1 && ID = i && x = $totdbocc("ROW") + $dbocc("ROW")
    creocc "ROW", -1 && ID = i && store/e "ROW"
    creocc "ROW", -1 && ID = i && retrieve/o "ROW"
    creocc "ROW", -1 && ID = i && findkey "ROW", 1
    creocc "ROW", -1 && ID = i && validatekey "ROW", 1`,
  ),
  ...each(
    STORED,
    `creocc "ROW", -1 && ID = i && retrieve/a "ROW"
    creocc "ROW", -1 && ID = i && retrieve/x "ROW"
    clear/e "ROW" && ID = i && retrieve/e "ROW"
    ID = i && lookup`,
  ),
  ...each(
    FETCHED,
    `remocc "ROW", 1
    remocc "ROW", -1
    discard "ROW", 1
    discard "ROW", -1
    creocc "ROW", 1
    discard "ROW", 1 && creocc "ROW", -1
    creocc "ROW", -1 && ID = i && retrieve/o "ROW"
    setocc "ROW", i * 7919 % n + 1
    setocc "ROW", 1 && moveocc "ROW", 2, "NAME"`,
  ),
  ...each(
    FETCHED,
    `NAME = "changed"
    NAME = "changed" && store/e "ROW"
    ${onEach(
      '"ROW"',
      `$curocc $totocc $empty $totdbocc $dbocc $hits $curhits $occmod $occdbmod $occdel
      $storetype $occvalidation $occcheck $occstatus $occcrc $occproperties`,
    )}
    ${onEach(
      "NAME",
      `$next $previous $fieldmod $fielddbmod $fieldvalidation $fieldindb $fieldprofile
      $fieldcheck $fielddbvalue $fieldsyntax`,
    )}
    x = $keymod("ROW", 1) + $keyvalidation("ROW", 1) + $keycheck("ROW", 1)
    x = $instancedb + $formdb + $formmod + $instancevalidation
    h = $occhandle("ROW") && h = $collhandle("ROW") && h = $fieldhandle(NAME) && h = $ocxhandle(NAME)
    compare/next (NAME) from "ROW"
    NAME = "changed" && validatefield NAME && validateocc "ROW"
    putlistitems/occ x, "ROW" && getlistitems/occ x, "ROW"
    reload "ROW"`,
    'setocc "ROW", i\n',
  ),
  ...once(
    FETCHED,
    `forentity "ROW" && x = NAME && endfor
    sort/e "ROW", "NAME"
    putlistitems x, NAME.ROW
    release/e "ROW"
    erase/e "ROW"
    selectdb count(ID) from "ROW" to x
    sql/data "select * from ROW", "DEF"
    componentToStruct s && clear/e "ROW" && structToComponent s && reconnect "ROW"`,
  ),
  ...once(
    ROWS,
    `validate/e "ROW"
    store/e "ROW" && rollback
    store/e "ROW" && erase/e "ROW" && commit`,
  ),
];

export const CASES = [...GROWING_TEXTS, ...LONG_TEXTS, ...LISTS, ...STRUCTS, ...OCCURRENCES];
