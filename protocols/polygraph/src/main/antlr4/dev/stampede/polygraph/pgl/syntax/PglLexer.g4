// The tokens of Polygraph's workload language. Literals gives numbers and quoted text a meaning.
lexer grammar PglLexer;

INCLUDE : '#' [ \t]* 'include' ;
IF      : 'if' ;
THEN    : 'then' ;
ELSE    : 'else' ;
EVERY   : 'every' ;
DO      : 'do' ;
BOOL    : 'true' | 'yes' | 'on' | 'false' | 'no' | 'off' ;

NUMBER  : [0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)? ([a-zA-Z]+ | '%')? ;
NAME    : [a-zA-Z_] [a-zA-Z_0-9]* ;
STRING  : '"' ('\\' ~'\n' | ~["\\\n])* '"' ;
QUOTED  : '\'' ~['\n]* '\'' ;

RANGE   : '..' ;
CLONE   : '**' ;
OR      : '||' ;
AND     : '&&' ;
XOR     : '^^' ;
EQUAL   : '==' ;
UNEQUAL : '!=' ;
AT_MOST : '<=' ;
AT_LEAST: '>=' ;
LESS    : '<' ;
MORE_THAN : '>' ;
NOT     : '!' ;
PLUS    : '+' ;
MINUS   : '-' ;
TIMES   : '*' ;
DIVIDE  : '/' ;
MODULO  : '%' ;
POWER   : '^' ;
ASSIGN  : '=' ;
DOT     : '.' ;
COMMA   : ',' ;
COLON   : ':' ;
END     : ';' ;
LPAREN  : '(' ;
RPAREN  : ')' ;
LBRACKET: '[' ;
RBRACKET: ']' ;
LBRACE  : '{' ;
RBRACE  : '}' ;

SPACE        : [\p{White_Space}\u200B\uFEFF\u001A]+ -> skip ;
LINE_COMMENT : '//' ~'\n'* -> skip ;
COMMENT      : '/*' -> pushMode(IN_COMMENT), channel(HIDDEN) ;
STRAY        : . ;

mode IN_COMMENT;

INNER_COMMENT : '/*' -> pushMode(IN_COMMENT), skip ;
COMMENT_END   : '*/' -> popMode, skip ;
COMMENT_TEXT  : (~[*/]+ | .) -> skip ;
