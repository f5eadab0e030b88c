% An accumulator that grows to 200,000 elements and is handed back through an output argument.

bench :- forall(between(1, 10, _), ( collect(200000, [], List), length(List, 200000) )).

collect(0, List, List) :- !.
collect(N, List0, List) :- push(N, List0, List1), M is N - 1, collect(M, List1, List).

push(N, List, [item(N, _)|List]).
