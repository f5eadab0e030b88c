% A counter kept in the database for 1,000,000 rounds: retracted clauses must be reclaimed.

:- dynamic counter/1.

bench :- assertz(counter(0)), count(1000000), retract(counter(1000000)).

count(0) :- !.
count(Rounds) :-
    retract(counter(Value)),
    !,
    Next is Value + 1,
    assertz(counter(Next)),
    Left is Rounds - 1,
    count(Left).
