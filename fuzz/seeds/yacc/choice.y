%token N I
%left A
%right B
%%
e: N | e A e | e B e | e o e | I e | I e B e %prec A | f | g;
f: N B | %empty;
g: N B;
o: A | I;
