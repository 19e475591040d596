parser grammar TemplateParser;
options { tokenVocab = TemplateLexer; }

file: (TEXT | '{' expr '}')* EOF;
expr
    : lhs=expr op='*' rhs=expr                       # Binary
    | lhs=expr op='+' rhs=expr                       # Binary
    | '[' allItems+=expr (',' allItems+=expr)* ']'   # maxOf
    | NUMBER                                         # Number
    ;
