% Tabling: the transitive closure of a cycle of 1,000 nodes, by left recursion.

bench :-
    abolish_all_tables,
    aggregate_all(count, path(_, _), 1000000).

:- table path/2.

path(From, To) :- path(From, Via), edge(Via, To).
path(From, To) :- edge(From, To).

edge(From, To) :-
    between(1, 1000, From),
    To is From mod 1000 + 1.
