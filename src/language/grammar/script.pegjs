// ProcScript's lines. The files of this folder make one grammar, which gives only shape: a flat
// list of clauses (see syntax.ts). blocks.ts nests them, and the generator resolves their names.
{
  function node(kind, parts) {
    return { kind, at: options.locate(offset()), ...parts };
  }
}

// A line that does not parse is kept as such, so that one fault does not hide the next.
Script
  = lines:(EmptyLine / Line / BadLine)* { return lines.filter(Boolean); }

EmptyLine
  = _ LineEnd { return null; }

Line
  = _ @Clause _ LineEnd

BadLine
  = RestOfLine { return { kind: "bad", rule: "StrictLine", range: range() }; }

RestOfLine
  = (Continuation / [^\n])* "\n"

// These two parse a bad line again by itself, for the parser's own account of what is wrong.
StrictLine
  = Line

StrictDeclaration
  = _ (Parameter / Variables) _ LineEnd

Clause
  = ModuleHead / DeclarationBlock / BlockClause / Statement

ModuleHead
  = visibility:(@("public"i / "partner"i) __)?
    type:("trigger"i / "operation"i / "entry"i / "function"i) __ name:Identifier {
      return node("module", { type: type.toLowerCase(), name, visibility: visibility?.toLowerCase() });
    }
  / "returns"i __ type:Name { return node("returns", { type }); }
  / "throws"i Boundary { return node("throws"); }
  / "end"i Boundary { return node("end"); }

DeclarationBlock
  = "variables"i Boundary lines:(!"endvariables"i @VariableLine)* _ "endvariables"i {
      return node("variables", { declarations: lines.flat().filter(Boolean) });
    }
  / "params"i Boundary lines:(!"endparams"i @ParameterLine)* _ "endparams"i {
      return node("params", { declarations: lines.filter(Boolean) });
    }

VariableLine
  = EmptyLine
  / _ !"endvariables"i @Variables _ &(LineEnd / "endvariables"i)
  / BadDeclaration

ParameterLine
  = EmptyLine
  / _ @Parameter _ &(LineEnd / "endparams"i)
  / BadDeclaration

BadDeclaration
  = !(_ ("endvariables"i / "endparams"i / ModuleHead)) RestOfLine {
      return { kind: "bad", rule: "StrictDeclaration", range: range() };
    }

Variables
  = type:Name __ names:Name|1.., Comma| {
      return names.map((target) => ({ kind: "declaration", type, target }));
    }

Parameter
  = type:(@Name __ !":")? target:(ComponentVariable / Name) _ ":" _ direction:Direction {
      return { kind: "declaration", type: type ?? undefined, target, direction };
    }

Direction "IN, OUT or INOUT"
  = word:("inout"i / "in"i / "out"i) !NameCharacter { return word.toLowerCase(); }

BlockClause
  = word:("if"i / "while"i) Boundary _ condition:Expression _ inline:Statement? {
      return node(word.toLowerCase(), { condition, inline: inline ?? undefined });
    }
  / word:("elseif"i / "until"i) Boundary _ condition:Expression {
      return node(word.toLowerCase(), { condition });
    }
  / word:("selectcase"i / "forentity"i) Boundary _ subject:Expression {
      return node(word.toLowerCase(), { subject });
    }
  / word:("case"i / "catch"i) Boundary _ values:Expression|.., Comma| {
      return node(word.toLowerCase(), { values });
    }
  / "forlist"i byId:(_ "/id"i)? Boundary _ targets:Operand|1..3, Comma| __ "in"i !NameCharacter _ list:Expression {
      return node("forlist", { byId: byId !== null, targets, list });
    }
  / "for"i Boundary _ counter:Operand _ "=" _ start:Expression _ "to"i !NameCharacter _ end:Expression
    step:(_ "step"i !NameCharacter _ @Expression)? {
      return node("for", { counter, start, end, step: step ?? undefined });
    }
  / word:BareKeyword Boundary { return node(word.toLowerCase()); }

BareKeyword
  = "elsecase"i / "else"i / "endif"i / "endwhile"i / "endfor"i / "endselectcase"i / "endtry"i
  / "repeat"i / "try"i / "finally"i
