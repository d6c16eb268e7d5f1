// The statements that query a database. Their clauses become one `query` argument.

DataStatement
  = name:"read"i Boundary qualifiers:Qualifiers query:Query {
      return node("command", { name, qualifiers, values: [query] });
    }
  / name:"selectdb"i Boundary _ selections:Selections entity:(_ "from"i !NameCharacter _ @Expression)?
    query:Query _ "to"i !NameCharacter _ targets:Targets {
      const from = entity ?? node("omitted");
      return node("command", { name, qualifiers: [], values: [from, { ...query, selections }, ...targets] });
    }

Query
  = clauses:(_ @QueryClause)* { return node("query", Object.assign({ selections: [] }, ...clauses)); }

QueryClause
  = "u_where"i _ "(" _ where:Expression _ ")" { return { where }; }
  / "order"i __ "by"i _ orderBy:Expression { return { orderBy }; }

Selections
  = "(" _ @Selection|1.., Comma| _ ")"
  / Selection|1.., Comma|

Selection
  = aggregate:Identifier _ "(" _ field:Name _ ")" { return { aggregate, field: field.name }; }
  / field:Name { return { field: field.name }; }

Targets
  = "(" _ @Operand|1.., Comma| _ ")"
  / Operand|1.., Comma|
