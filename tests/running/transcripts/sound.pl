% Nothing here deserves a warning.
:- use_module(library(dcg/basics)).
:- dynamic visited/1.
:- initialization(main, main).

main(_) :- assertz(counted(1)), counted(_), visited(_), later.
later :- phrase((blanks, [x], digits(_)), `x`), maplist([X]>>atom(X), []).

len([], 0).
len([_|Tail], N) :- len(Tail, M), N is M + 1.

:- begin_tests(len).
test(empty) :- len([], 0).
test(one, N == 1) :- len([a], N).
test(two) :- len([a, b], 2).
:- end_tests(len).
