% Naive reverse: list construction and first-argument indexing.

bench :- numlist(1, 30, List), forall(between(1, 30000, _), nrev(List, [30|_])).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), app(Rest, [X], Reversed).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
