// Names, blanks and line ends.

Identifier "a name"
  = $(NameStart NameCharacter*)

NameStart
  = [A-Za-z_\u00c0-\u1fff\u3040-\ud7ff]

NameCharacter
  = NameStart / [0-9]

// Follows a keyword, which is no keyword if it is the start of a name or is being assigned to.
Boundary
  = !(NameCharacter / "." NameStart / _ ([-+*/%]? "=" / "->"))

Comma
  = _ "," _

_ "a space"
  = Blank*

__ "a space"
  = Blank+

Blank
  = [ \t\f\u00a0]

Comment
  = ";" [^\n]*

LineEnd "the end of the line"
  = Comment? "\n"
