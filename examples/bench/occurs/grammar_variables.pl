% A grammar over 200,000 unbound tokens, so that no part of the input is ever ground.

bench :- length(Tokens, 200000), forall(between(1, 10, _), ( phrase(items(Items), Tokens), length(Items, 100000) )).

items([Item|Items]) --> item(Item), !, items(Items).
items([]) --> [].

item(Key-Value) --> token(Key), token(Value).

token(Token) --> [Token].
