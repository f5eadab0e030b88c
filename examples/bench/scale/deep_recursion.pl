% Recursion 2,000,000 deep that is not a tail call.

bench :- numlist(1, 2000000, List), total(List, 2000001000000).

total([], 0).
total([X|Xs], Sum) :- total(Xs, Rest), Sum is Rest + X.
