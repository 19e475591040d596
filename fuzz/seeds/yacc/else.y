%nonassoc 't'
%nonassoc 'e'
%%
s: 'i' l 't' s | 'i' l 't' s 'e' s | 'x' // a comment
l: %empty | l { f(); } '\n' %dprec 1
