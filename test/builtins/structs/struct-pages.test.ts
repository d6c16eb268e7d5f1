import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    $collSize: `
      $s$->p->b->$collSize => 2
      $s$->p->nothing->$collSize => 0 [-1155]
      $s$->p->*->$collSize = $s$->p->$memberCount => T
      $none$->$collSize => 0`,
    $memberCount: `
      $s$->p->$memberCount => 4
      $s$->p->b->$memberCount => -1
      $none$->$memberCount => -1 [-84]`,
    $name: `
      $s$->p->b->$name => b
      $s$->p->*->$name => [-1151]
      $none$->$name => [-84]
      $s$->q = $newstruct
      $s$->q->b = 1
      $s$->*->b->$name => b [-1151]
      $s$->q->$parent = ""
      $s$->p->$name = "q"
      $s$->*->$name => q`,
    $parent: `
      $s$->p->b->$parent->$name => p
      $s$->p->b{1}->$parent = $s$
      $s$->b => one
      $s$->p->$parent = $s$->p->b
      $procerror => -1158 [-1158]
      $s$->b->$parent = $s$->p->$tags
      $procerror => -1162 [-1162]
      $s$->p->$tags->b->$collSize => 1
      $s$->p->$tags->b->$parent = $s$
      $s$->b->$parent = $s$->*
      $procerror => -1156 [-1156]
      $s$->b->$parent = "text"
      $procerror => -1157 [-1157]
      $s$->*->*->$parent => [-1151]
      $none$->$parent => [-84]
      $s$->$parent =>
      $s$->b->$parent = ""
      $s$->$memberCount => 1`,
    $index: `
      $s$->p->b{2}->$index => 4
      $s$->p->b->$index => 0 [-84]
      $s$->p->b{1}->$index = -1
      $s$->p->b{1} => two
      $s$->p->b{1}->$index = 9
      $procerror => -1154 [-1154]
      $s$->$index = 1
      $procerror => -1152 [-1152]`,
    "$isLeaf and $isScalar": `
      $s$->p->$isLeaf => 0
      $s$->p->b{1}->$isLeaf => 1
      $s$->p->b{1}->$isScalar => 0
      $s$->p->*{1}->$isScalar => 1
      $s$->p->*{1}->$memberCount => 0
      $s$->p->*->$isScalar => 0 [-1151]
      $none$->$isLeaf => 0 [-84]`,
    $scalar: `
      $s$->p->$scalar->$collSize => 2
      $s$->p->$scalar = "z"
      $concat($s$->p->*{1}, $s$->p->$memberCount) => z3
      $s$->p->$scalar = $s$
      $procerror => -1164 [-1164]
      $s$->p->*{1}->$scalar => [-1163]`,
    "$tags, $istags and Struct Annotations": `
      $s$->p->$tags->xmlClass => element
      $s$->p->b->$tags->$collSize => 2
      $s$->p->$tags->note = "mine"
      $s$->p->$memberCount => 4
      $s$->p->$tags->$istags => 1
      $s$->p->b->$tags->$istags => 0
      $none$->$istags => 0 [-84]
      $none$->$tags => [-84]
      $s$->p->$istags => 0`,
    "$dbgString and $dbgStringPlain": `
      $none$->$dbgString => [-84]
      $none$->n = 5
      $none$->n->$tags->unit = "kg"
      $replace($none$->$dbgStringPlain, 1, "%%^", "/", -1) => []/  [n] = 5
      $replace($none$->$dbgString, 1, "%%^", "/", -1) => []/  [n] = 5/    [$tags]/      [unit] = "kg"`,
    "$newstruct and $equalStructRefs": `
      $none$ = $newstruct
      $none$->$memberCount => 0
      $equalStructRefs($none$, $s$) => 0
      $none$ = $s$
      $equalStructRefs($none$, $s$) => 1`,
  },
  { variables: "struct s, none", before: 'xmlToStruct $s$, "<p>x<b>one</b>y<b>two</b></p>"' },
);

testPages(
  {
    "Structs in Uniface: assigning to a function creates the Struct": `
      $a$->$scalar = "word"
      $b$->$tags->_own = 1
      $concat($a$, $b$->$collSize, $b$->$memberCount) => word10`,
    "Structs in Uniface: a leaf that gains a member keeps its value as a scalar": `
      $a$->leaf = "text"
      $a$->leaf->twig = 1
      $concat($a$->leaf->$isLeaf, $a$->leaf->*{1}->$isScalar, $a$->leaf->$scalar) => 01text`,
    "Structs in Uniface: a variable refers, and a member copies": `
      $a$->n = 1
      $b$ = $a$
      $c$->copy = $a$
      $a$->n = 2
      $a$ = ""
      $concat($b$->n, $c$->copy->n) => 21`,
    "Structs in Uniface: an element becomes an attribute, and a level is added": `
      xmlToStruct $a$, "<jar><kind>jam</kind><size>2</size></jar>"
      $b$ = $a$->jar
      $b$->kind->$tags->xmlClass = "attribute"
      $b$->sizes = $newstruct
      $b$->size->$parent = $b$->sizes
      structToXml $1, $a$
      $replace($1, 1, $regex("\\s*\\r\\s*"), "", -1) => <jar kind="jam"><sizes><size>2</size></sizes></jar>`,
  },
  { variables: "struct a, b, c" },
);
