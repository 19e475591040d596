%{ int x; %}
%token <n> NUM LE "<="
%nonassoc LE
%left '+' '-'
%precedence NEG
%start e
%%
e[r]: NUM { $$ = '}'; } | e '+' e | e "<=" e
 | '-' e %prec NEG | error ;
%%
