% A meta-interpreter that builds proof trees, running a sort and a recursive function: clause/2.

:- dynamic fib/2, insertion_sort/2, insert/3.

bench :-
    numlist(1, 40, Ascending),
    reverse(Ascending, Descending),
    forall(between(1, 150, _),
           ( prove(fib(14, 377), _), prove(insertion_sort(Descending, Sorted), _), Sorted == Ascending )).

prove(true, true) :- !.
prove((A, B), (ProofA, ProofB)) :- !, prove(A, ProofA), prove(B, ProofB).
prove(Goal, builtin(Goal)) :- builtin(Goal), !, call(Goal).
prove(Goal, because(Goal, Proof)) :- clause(Goal, Body), prove(Body, Proof).

builtin(_ is _).
builtin(_ > _).
builtin(_ =< _).

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is FA + FB.

insertion_sort([], []).
insertion_sort([X|Xs], Sorted) :- insertion_sort(Xs, Rest), insert(X, Rest, Sorted).

insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X =< Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(X, Ys, Zs).
