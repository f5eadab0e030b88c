% Quicksort of pseudo-random integers, with an accumulator.

bench :-
    numbers(2000, 42, List),
    msort(List, Expected),
    forall(between(1, 160, _), quicksort(List, Expected, [])).

numbers(0, _, []) :- !.
numbers(Count, Seed, [Seed|Rest]) :-
    Next is (Seed * 1103 + 12345) mod 65537,
    Left is Count - 1,
    numbers(Left, Next, Rest).

quicksort([], Sorted, Sorted).
quicksort([Pivot|Rest], Sorted, Tail) :-
    split(Rest, Pivot, Low, High),
    quicksort(High, Upper, Tail),
    quicksort(Low, Sorted, [Pivot|Upper]).

split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).
