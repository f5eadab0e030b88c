% Constraints over the integers: arithmetic that runs in both directions, and search.
%
%     ?- factorial(N, 120).
%     ?- money(Digits).

:- use_module(library(clpfd)).

factorial(0, 1).
factorial(N, F) :-
    N #> 0,
    M #= N - 1,
    F #= N * G,
    factorial(M, G).

% SEND + MORE = MONEY, where each letter is a different digit.
money(Digits) :-
    money_model(Digits),
    label(Digits).

money_model([S, E, N, D, M, O, R, Y]) :-
    [S, M] ins 1..9,
    [E, N, D, O, R, Y] ins 0..9,
    all_different([S, E, N, D, M, O, R, Y]),
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y.

% Counts says how many coins of each value make up Amount, with the fewest coins first.
change(Amount, Values, Counts) :-
    same_length(Values, Counts),
    Counts ins 0..Amount,
    scalar_product(Values, Counts, #=, Amount),
    sum(Counts, #=, Coins),
    labeling([min(Coins)], Counts).
