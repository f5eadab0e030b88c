% One element put before a growing list by append/3, 200,000 times.

bench :- forall(between(1, 10, _), ( grow(200000, [], List), length(List, 200000) )).

grow(0, List, List) :- !.
grow(N, Big, List) :- append([N], Big, Bigger), M is N - 1, grow(M, Bigger, List).
