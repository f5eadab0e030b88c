% Closures passed to the list library, and a balanced tree from the assoc library.

bench :-
    numlist(1, 5000, Numbers),
    forall(between(1, 20, _),
           ( maplist(scaled(7919), Numbers, Keys),
             partition(even, Keys, Even, Odd),
             foldl(add, Even, 0, Part),
             foldl(add, Odd, Part, Sum),
             sum_list(Keys, Sum),
             empty_assoc(Empty),
             foldl(store, Keys, Numbers, Empty, Tree),
             maplist(stored(Tree), Keys, Numbers)
           )).

scaled(Factor, X, Y) :- Y is X * Factor mod 10007.
even(X) :- X mod 2 =:= 0.
add(X, Sum0, Sum) :- Sum is Sum0 + X.
store(Key, Value, Tree0, Tree) :- put_assoc(Key, Tree0, Value, Tree).
stored(Tree, Key, Value) :- get_assoc(Key, Tree, Value).
