// The syntax of Polygraph's workload language.
parser grammar PglParser;

options { tokenVocab = PglLexer; }

file : statement* EOF ;

block : '{' statement* '}' ;

statement
  : INCLUDE STRING                                          # include
  | type=NAME (isArray='[' ']')? name=NAME ('=' source)? ';' # declaration
  | path '=' source ';'                                     # assignment
  | list '=' expression ';'                                 # split
  | call ';'                                                # procedure
  | IF expression THEN yes=block (ELSE no=statement)?       # choice
  | EVERY (expression | block) DO block                     # every
  | block                                                   # nested
  | ';'                                                     # nothing
  ;

source : block | expression ;

// The tightest binding comes first.
expression
  : op=('-' | '+') expression                           # unary
  | expression op=('*' | '/' | '%' | '^') expression    # binary
  | expression op=('+' | '-') expression                # binary
  | expression op=('<' | '<=' | '>' | '>=') expression  # binary
  | expression op=('==' | '!=') expression              # binary
  | op='!' expression                                   # unary
  | expression op='^^' expression                       # binary
  | expression op='&&' expression                       # binary
  | expression op='||' expression                       # binary
  | expression op=('..' | '**') expression              # binary
  | '(' expression ')'                                  # group
  | list                                                # array
  | call                                                # function
  | path                                                # reference
  | (NUMBER | STRING | QUOTED | BOOL)                   # literal
  ;

list : '[' (item (',' item)* ','?)? ']' ;

item : value=expression (':' weight=expression)? ;

call : NAME '(' (expression (',' expression)*)? ')' ;

path : NAME ('.' NAME)* ;
