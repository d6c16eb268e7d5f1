// Statements of one line. Most are a name, qualifiers and arguments, and need no rule of their own.

Statement
  = "return"i Boundary _ value:Expression? { return node("return", { value: value ?? undefined }); }
  / word:("done"i / "break"i / "rethrow"i) Boundary { return node(word.toLowerCase()); }
  / "call"i Boundary _ name:Name values:(_ @Arguments)? {
      return node("callStatement", { name, values: values ?? [] });
    }
  / Activate
  / DataStatement
  / Assignment
  / Command

Assignment
  = ("compute"i __ !"=")? target:Operand qualifiers:Qualifiers _ operator:AssignmentOperator _ value:Expression {
      return node("assign", { target, qualifiers, operator: operator ?? undefined, value });
    }

AssignmentOperator
  = @[-+*/%]? "="

Command
  = name:Identifier qualifiers:Qualifiers _ values:CommandArguments {
      return node("command", { name, qualifiers, values });
    }

CommandArguments
  = Expression|1.., Comma|
  / first:Omitted Comma rest:Expression|1.., Comma| { return [first, ...rest]; }
  / "" { return []; }

Omitted
  = "" { return node("omitted"); }

Qualifiers
  = (_ "/" @Name)*

Activate
  = name:"activate"i Boundary qualifiers:Qualifiers _ instance:InstanceName call:(_ "." _ @OperationName _ @Arguments)? {
      return node("command", { name, qualifiers, values: call ? [instance, call[0], ...call[1]] : [instance] });
    }

// In `vName.OPERATION()`, the last dot does not qualify a field.
InstanceName
  = name:$(Identifier ("." Identifier !(_ "("))*) { return node("name", { name }); }
  / Operand

OperationName
  = String
  / name:Identifier { return node("string", { parts: [name] }); }
