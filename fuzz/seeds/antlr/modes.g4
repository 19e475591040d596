grammar Modes;
tokens { TEXT }
s: (ID | Q (TEXT | O s C)* E)*;
ID: L+; fragment L: 'a'..'z';
Q: '"' -> pushMode(S);
C: '}' -> popMode;
mode S;
T: ~["{\\]+ -> type(TEXT);
B: '\\' . -> more;
O: '{' -> pushMode(DEFAULT_MODE);
E: ["] -> popMode;
