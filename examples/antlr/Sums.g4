grammar Sums;
file: expr EOF;
expr: left=expr op=('*' | '/') right=expr   # Product
    | left=expr op=('+' | '-') right=expr   # Sum
    | digits=NUMBER                         # Number;
NUMBER: [0-9]+;
COMMENT: '/*' .*? '*/' -> channel(HIDDEN);
SPACE: ' '+ -> skip;
