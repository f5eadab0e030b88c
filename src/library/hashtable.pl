% Mutable tables, whose changes backtracking undoes.
%
% A table is ht(Size, Assoc), changed by setarg/3.

%! ht_new(-Table)
%  Table is a new, empty table.
ht_new(ht(0, Assoc)) :-
    empty_assoc(Assoc).

%! ht_is_hashtable(@Term)
%  Term is a table.
ht_is_hashtable(Term) :-
    subsumes_term(ht(_, _), Term).

%! ht_size(+Table, -Size)
%  Table has Size keys.
ht_size(ht(Size, _), Size).

%! ht_get(+Table, +Key, -Value)
%  Table has Value for the ground Key.
ht_get(ht(_, Assoc), Key, Value) :-
    must_be(ground, Key),
    get_assoc(Key, Assoc, Value).

%! ht_put(+Table, +Key, ?Value)
%! ht_put(+Table, +Key, ?Value, ?IfNew, -Old)
%  Gives Key this Value. Old is the value it had, or IfNew.
ht_put(Table, Key, Value) :-
    ht_put(Table, Key, Value, _, _).

ht_put(Table, Key, Value, IfNew, Old) :-
    (   ht_get(Table, Key, Found)
    ->  Old = Found,
        Added = 0
    ;   Old = IfNew,
        Added = 1
    ),
    arg(2, Table, Assoc0),
    put_assoc(Key, Assoc0, Value, Assoc),
    replace(Table, Added, Assoc).

replace(Table, Added, Assoc) :-
    arg(1, Table, Size0),
    Size is Size0 + Added,
    setarg(1, Table, Size),
    setarg(2, Table, Assoc).

%! ht_put_new(+Table, +Key, ?Value)
%  Like ht_put/3, but fails if Table has Key.
ht_put_new(Table, Key, Value) :-
    \+ ht_get(Table, Key, _),
    ht_put(Table, Key, Value).

%! ht_update(+Table, +Key, ?Old, ?New)
%  Replaces the value Old of Key by New.
ht_update(Table, Key, Old, New) :-
    ht_get(Table, Key, Old),
    ht_put(Table, Key, New).

%! ht_del(+Table, +Key, -Value)
%  Removes Key, which had Value.
ht_del(Table, Key, Value) :-
    must_be(ground, Key),
    arg(2, Table, Assoc0),
    del_assoc(Key, Assoc0, Value, Assoc),
    replace(Table, -1, Assoc).

%! ht_gen(+Table, ?Key, ?Value)
%  Enumerates the keys and their values.
ht_gen(ht(_, Assoc), Key, Value) :-
    gen_assoc(Key, Assoc, Value).

%! ht_keys(+Table, -Keys)
%  Keys are those of Table, in order.
ht_keys(ht(_, Assoc), Keys) :-
    assoc_to_keys(Assoc, Keys).

%! ht_pairs(?Table, ?Pairs)
%  Pairs holds each Key-Value of Table, in order; or Table is made from Pairs.
ht_pairs(Table, Pairs) :-
    (   var(Table)
    ->  must_be(list(pair), Pairs),
        ht_new(Table),
        pairs_keys_values(Pairs, Keys, Values),
        maplist(ht_put(Table), Keys, Values)
    ;   Table = ht(_, Assoc),
        assoc_to_list(Assoc, Pairs)
    ).
