// The data statements that are more than a name and arguments. Their clauses become one `query` argument.

DataStatement
  = name:"read"i Boundary qualifiers:Qualifiers query:Query {
      return node("command", { name, qualifiers, values: [query] });
    }
  / name:"selectdb"i Boundary _ selections:Selections entity:FromEntity
    query:Query _ "to"i !NameCharacter _ targets:Targets {
      return node("command", { name, qualifiers: [], values: [entity, { ...query, selections }, ...targets] });
    }
  / name:"compare"i Boundary qualifiers:Qualifiers _ selections:Selections entity:FromEntity {
      return node("command", { name, qualifiers, values: [entity, node("query", { selections })] });
    }
  / name:"sort"i _ "/" _ qualifier:(&("list"i !NameCharacter) @Name) _ sorted:SortedList {
      return node("command", { name, qualifiers: [qualifier], values: [node("omitted"), ...sorted] });
    }

FromEntity
  = _ "from"i !NameCharacter _ @Expression
  / Omitted

SortedList
  = "(" _ @ListAndOptions _ ")"
  / ListAndOptions

ListAndOptions
  = list:Operand options:(Comma @Expression / Omitted) { return [options, list]; }

Query
  = clauses:(_ @QueryClause)* { return node("query", { selections: [], clauses }); }

QueryClause
  = keyword:ClauseKeyword !NameCharacter _ value:Expression { return { keyword, value }; }

ClauseKeyword
  = "order"i __ "by"i { return "order by"; }
  / word:("u_where"i / "u_condition"i / "where"i / "options"i / "using"i) { return word.toLowerCase(); }

Selections
  = "(" _ @Selection|1.., Comma| _ ")" !Comma
  / (Selection / "(" _ @Selection _ ")")|1.., Comma|

Selection
  = aggregate:Identifier _ "(" _ field:Name _ ")" { return { aggregate, field: field.name }; }
  / field:Name { return { field: field.name }; }

Targets
  = "(" _ @Operand|1.., Comma| _ ")"
  / Operand|1.., Comma|
