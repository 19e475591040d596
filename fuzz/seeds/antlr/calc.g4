grammar Calc;
options { caseInsensitive = true; }
file: (e (';' | EOF))* EOF;
e: <assoc=right> e '^' e # Power | '-' e # Minus | l=e op=('*' | '/') r=e # Times
 | 'let' ID '=' e 'in' e # Let | '(' ~')'*? ')' # Any | ID {a}? # Name;
ID: [a-z\p{Greek}]+;
C: '/*' (C | .)*? '*/' -> channel(HIDDEN);
WS: [ \n] -> skip;
