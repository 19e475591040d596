lexer grammar TemplateLexer;

TEXT: ~'{'+;
OPEN: '{' -> pushMode(CODE);

mode CODE;
CLOSE: '}' -> popMode;
NUMBER: [0-9]+;
PLUS: '+';
TIMES: '*';
COMMA: ',';
LEFT: '[';
RIGHT: ']';
COMMENT: '(*' (COMMENT | .)*? '*)' -> channel(HIDDEN);
SPACE: ' '+ -> skip;
