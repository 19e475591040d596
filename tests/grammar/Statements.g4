// No alternative has a label, so each variant is named for its items.
grammar Statements;

statement
    : 'if' test statement
    | 'if' test statement 'else' statement
    | name '=' name ';'
    | name '=' name ',' name ';'
    | name
    | name name
    | name name name
    ;
test: '(' name ')' | name ('<' | '>') name | name '&' name | name '&&' name;
name: NAME;

NAME: [a-z];
SPACE: ' ' -> skip;
