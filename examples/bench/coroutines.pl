% Test before generate: derangements under dif/2, and a sieve of goals delayed by freeze/2.

bench :-
    numlist(1, 7, Places),
    forall(between(1, 4, _),
           ( findall(Row, derangement(Places, Row), Rows), length(Rows, 1854),
             numlist(2, 3000, Numbers),
             sieve(Stream, Primes), feed(Numbers, Stream), length(Primes, 430)
           )).

derangement(Places, Row) :- maplist(dif, Places, Row), all_different(Row), label(Row, Places).

all_different([]).
all_different([X|Xs]) :- maplist(dif(X), Xs), all_different(Xs).

label([], _).
label([X|Xs], Values) :- member(X, Values), label(Xs, Values).

feed([], []).
feed([X|Xs], Stream) :- Stream = [X|Rest], feed(Xs, Rest).

sieve(Stream, Primes) :- freeze(Stream, sift(Stream, Primes)).

sift([], []).
sift([Prime|Stream], [Prime|Primes]) :- filter(Stream, Prime, Rest), sieve(Rest, Primes).

filter(Stream, Prime, Rest) :- freeze(Stream, pass(Stream, Prime, Rest)).

pass([], _, []).
pass([X|Stream], Prime, Passed) :-
    (   X mod Prime =:= 0
    ->  Passed = Rest
    ;   Passed = [X|Rest]
    ),
    filter(Stream, Prime, Rest).
