grammar C;
channels { N }
s: xs+=x (',' xs+=x)* EOF;
x: '<' ~('>' | ',')+ '>' | . '?'?? | ID | O T? D;
ID options { caseInsensitive = true; }: [a-c] [\p{Nd}_]*;
L: '#' ~[\n]* -> channel(N);
W: ' '+ -> skip;
O: '[' -> mode(M);
mode M;
T: [a-z]+;
D: -> mode(DEFAULT_MODE);
