% All solutions of nine queens: generate and test, with backtracking.

bench :-
    numlist(1, 9, Rows),
    forall(between(1, 30, _), ( findall(Qs, place(Rows, [], Qs), All), length(All, 352) )).

place([], Queens, Queens).
place(Free, Placed, Queens) :-
    pick(Row, Free, Rest),
    safe(Placed, Row, 1),
    place(Rest, [Row|Placed], Queens).

pick(X, [X|Xs], Xs).
pick(X, [Y|Ys], [Y|Zs]) :- pick(X, Ys, Zs).

safe([], _, _).
safe([Other|Others], Row, Distance) :-
    Row =\= Other + Distance,
    Row =\= Other - Distance,
    Further is Distance + 1,
    safe(Others, Row, Further).
