// The statements and functions that are part of the grammar, and so have no declaration.

/** Each keyword as it is written, with what it does and how it differs from Uniface's manual. */
export const KEYWORDS: readonly (readonly [names: string, summary: string, differs?: string])[] = [
  ["trigger", "Starts the code that runs when an event happens."],
  [
    "operation",
    "Starts a module that other components can activate.",
    "A name may be longer than 32 characters.",
  ],
  ["entry", "Starts a module that the whole component can call."],
  ["function", "Starts a module that the code of its own object, and of those within, can call."],
  ["end", "Ends a module."],
  ["undeclare", "Drops an earlier or inherited module."],
  ["public, partner", "Say who may use an operation or a handle."],
  ["web, soap", "After `public`: let web clients call a module. SOAP calls are not served."],
  [
    "scope, endscope",
    "Say which data a trigger or operation of a server page takes from the browser and gives back.",
  ],
  ["webtrigger, weboperation", "Start a module of a server page that runs in the browser."],
  ["javascript, endjavascript", "Enclose the code of such a module."],
  ["returns", "The data type of a function's result."],
  ["throws", "Makes every failure in the module an exception."],
  [
    "params, endparams",
    "Declare parameters.",
    "There is no limit of 64, and the DTD of an xmlstream is not checked.",
  ],
  [
    "variables, endvariables",
    "Declare local variables, or outside a module the component's.",
    "A component variable that is declared twice is a warning. Types that do not match are not reported.",
  ],
  ["compute", "May stand before an assignment."],
  ["if, elseif, else, endif", "Run the first branch whose condition holds."],
  ["selectcase, case, elsecase, endselectcase", "Run the first branch with a matching value."],
  ["while, endwhile", "Loop while a condition holds."],
  ["repeat, until", "Loop until a condition holds."],
  ["for, endfor", "Count from one number to another."],
  ["forlist", "Loops over a list's items; with `/id`, over its ids and values."],
  ["forentity", "Makes each occurrence current in turn."],
  ["break", "Leaves the innermost loop."],
  ["goto", "Goes on at a label of the same module."],
  [
    "try, catch, finally, endtry",
    "Handle exceptions.",
    "An exception that nothing catches always goes on to the caller, as the manual says under `throws`. Under `try` and `activate` it says that a module without `throws` ignores one.",
  ],
  ["rethrow", "Throws the caught exception again."],
  ["call", "Runs an entry, a function or a global proc; its result goes to `$status`."],
  ["return", "Ends the module with a result."],
  ["done", "Ends the module with `$status` as it is."],
  [
    "blockdata",
    "Names a text of several lines, which the module reads as `$name`.",
    "Its name may be longer than 8 characters.",
  ],
  [
    "u_where, u_condition",
    "Clauses of `read` and `selectdb`.",
    "There is no limit on their length. An operand may be any expression, so errors -1306, -1307, -1308 and -1310 do not occur.",
  ],
];

/** The precompiler's directives, in the same form as `KEYWORDS`. */
export const DIRECTIVES: typeof KEYWORDS = [
  [
    "#define, #undefine",
    "Give a constant a text, which `<NAME>` then stands for, or take it away.",
    "`<$triggerAbbr>` is never DCLA, DCLC, DCLE or DCLF, since declarations are part of the script. A constant of a component's script also holds in the scripts of its entities.",
  ],
  ["#startdefine, #enddefine", "Enclose constants that hold only between them."],
  [
    "#if, #ifdefined, #ifundefined, #elseif, #else, #endif",
    "Keep the lines of the first branch that holds.",
  ],
  ["#for, #endfor", "Repeat lines for each item of a list."],
  ["#include", "Inserts an include of a library."],
  ["#entry, #function", "Insert a global proc as a local module."],
  ["#error, #warning, #info", "Report an error, a warning or an information message at this line."],
  ["#comment", "Does nothing."],
  [
    "#pragma",
    "Takes `fsyntaxoverride`, which lets a subtype make its supertype's mandatory field optional.",
    "The field is optional without the pragma too, and `check` then warns.",
  ],
];

export const KEYWORD_NAMES: readonly string[] = KEYWORDS.flatMap(([names]) => names.split(", "));

export const ONCE_WITHOUT_DOLLAR: ReadonlySet<string> = new Set(
  `abs acos asin atan concat condition cos e exp exp10 fact frac idpart int item itemnr length log log10
  ltrim pi power replace rtrim scan sin split sqrt tan typed valuepart`.split(/\s+/),
);

/** What may follow a handle's `->`, besides an operation. */
export const HANDLE_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["$selected", "Whether an occurrence is selected. It can be assigned to."],
  ["$selectedoccs", "A Struct of handles to a collection's selected occurrences."],
  ["$clearselection", "Selects none of a collection's occurrences."],
  ["$widgetoperation", "Runs an operation of a field's widget."],
]);
