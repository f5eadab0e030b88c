% A long loop that makes garbage while a list of 1,000,000 pairs stays live.

bench :- pairs(1000000, Live), churn(400000, 0, Total), Total =:= 400000 * 20, length(Live, 1000000).

pairs(0, []) :- !.
pairs(N, [N-item(N)|Rest]) :- M is N - 1, pairs(M, Rest).

churn(0, Total, Total) :- !.
churn(Rounds, Total0, Total) :-
    pairs(20, Garbage),
    length(Garbage, Length),
    Total1 is Total0 + Length,
    Left is Rounds - 1,
    churn(Left, Total1, Total).
