% Pairs: lists of Key-Value terms.

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%  Pairs has a Key-Value for each position of Keys and Values.
pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).

%! pairs_keys(?Pairs, ?Keys)
%  Keys are the keys of Pairs, in order.
pairs_keys([], []).
pairs_keys([Key-_|Pairs], [Key|Keys]) :-
    pairs_keys(Pairs, Keys).

%! pairs_values(?Pairs, ?Values)
%  Values are the values of Pairs, in order.
pairs_values([], []).
pairs_values([_-Value|Pairs], [Value|Values]) :-
    pairs_values(Pairs, Values).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups has a Key-Values for each run of Pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    run_of_key(Pairs, Key, Values, Rest),
    group_pairs_by_key(Rest, Groups).

run_of_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [Next-Value|Others],
        Next == Key
    ->  Values = [Value|More],
        run_of_key(Others, Key, More, Rest)
    ;   Values = [],
        Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed)
%  Transposed has a Value-Key for each Key-Value, sorted on the new keys.
transpose_pairs(Pairs, Transposed) :-
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(Swapped, Values, Keys),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs)
%  Pairs has a Key-Element for each Element of List, where call(KeyOf, Element, Key).
map_list_to_pairs(KeyOf, List, Pairs) :-
    keyed(List, Pairs, KeyOf).

keyed([], [], _).
keyed([X|Xs], [Key-X|Pairs], KeyOf) :-
    call(KeyOf, X, Key),
    keyed(Xs, Pairs, KeyOf).
