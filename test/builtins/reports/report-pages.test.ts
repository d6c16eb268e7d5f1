import { testPages } from "../../support/manual-pages.js";

testPages(
  {
    "$printing, $page, $lines and $totlines while printing": `
      for $1 = 1 to 2
        creocc "ROW", -1
        NR = $1
      endfor
      print
      $seen$ => 1 1 0, 1 1 1,`,
  },
  {
    outline: `
      report JOB
        entity ROW database=false
          field NR numeric

      --- picture
      [NR  ]
    `,
    variables: "string seen",
    sections: `
      --- entity ROW
      trigger getFocus
        $seen$ = "%%$seen$%%$printing %%$page %%($totlines - $lines), "
      end
    `,
  },
);

testPages(
  {
    "$lines, $totlines, $page and $occdepth with a header and an eject": `
      for $1 = 1 to 2
        creocc "ROW", -1
        NR = $1
      endfor
      print
      $seen$ => head 1, 58 58 2, head 2, 58 58 2,
      $prompt = NR
      $prompt =>`,
  },
  {
    outline: `
      report JOB
        entity ROW database=false
          field NR numeric
          field NOTE string
        header
          field TITLE string

      --- picture
      [NR  ]
      [NOTE]

      --- picture HEADER
      [TITLE]
      =======
    `,
    variables: "string seen",
    sections: `
      --- entity HEADER
      trigger getFocus
        $seen$ = "%%$seen$head %%$page, "
      end
      --- entity ROW
      trigger getFocus
        $seen$ = "%%$seen$%%$lines %%$totlines %%$occdepth, "
      end
      trigger leavePrinted
        if (NR != $next(NR) & $next(NR) != "") eject
      end
    `,
  },
);
