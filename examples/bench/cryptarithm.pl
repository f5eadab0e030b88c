% DONALD + GERALD = ROBERT, column by column: arithmetic inside a backtracking search.

bench :- forall(between(1, 330, _), findall(Sum, puzzle(Sum), [[7,2,3,9,7,0]])).

puzzle([R,O,B,E,R,T]) :-
    add([D,L,A,N,O,D], [D,L,A,R,E,G], [T,R,E,B,O,R], 0, [0,1,2,3,4,5,6,7,8,9]),
    D > 0,
    G > 0,
    N >= 0.

add([], [], [], 0, _).
add([X|Xs], [Y|Ys], [Z|Zs], Carry, Free0) :-
    digit(X, Free0, Free1),
    digit(Y, Free1, Free2),
    digit(Z, Free2, Free),
    Total is X + Y + Carry,
    Z =:= Total mod 10,
    Next is Total // 10,
    add(Xs, Ys, Zs, Next, Free).

digit(X, Free, Free) :- nonvar(X), !.
digit(X, Free, Rest) :- take(X, Free, Rest).

take(X, [X|Xs], Xs).
take(X, [Y|Ys], [Y|Zs]) :- take(X, Ys, Zs).
