% A grammar over 200,000 tokens. A plain occurs check scans the rest of the input at every token.

bench :- tokens(100000, Tokens), forall(between(1, 10, _), ( phrase(items(Items), Tokens), length(Items, 100000) )).

tokens(0, []) :- !.
tokens(N, [key(N), value(N)|Tokens]) :- M is N - 1, tokens(M, Tokens).

items([Item|Items]) --> item(Item), !, items(Items).
items([]) --> [].

item(Key-Value) --> token(key(Key)), token(value(Value)).

token(Token) --> [Token].
