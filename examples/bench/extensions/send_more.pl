% SEND + MORE = MONEY: one linear equation over distinct digits, posted and solved afresh each time.

:- use_module(library(clpfd)).

bench :-
    forall(between(1, 500, _), findall(Digits, solve(Digits), [[9, 5, 6, 7, 1, 0, 8, 2]])).

solve(Digits) :-
    Digits = [S, E, N, D, M, O, R, Y],
    Digits ins 0..9,
    all_different(Digits),
    1000*S + 100*E + 10*N + D + 1000*M + 100*O + 10*R + E #= 10000*M + 1000*O + 100*N + 10*E + Y,
    S #\= 0,
    M #\= 0,
    label(Digits).
