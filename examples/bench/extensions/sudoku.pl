% A hard sudoku (Inkala 2012): all_distinct/1 and search, to the proof that it has one solution.

:- use_module(library(clpfd)).

bench :-
    findall(Rows, ( puzzle(Rows), sudoku(Rows) ), [[First|_]]),
    First == [8, 1, 2, 7, 5, 3, 6, 4, 9].

puzzle([[8, _, _, _, _, _, _, _, _],
        [_, _, 3, 6, _, _, _, _, _],
        [_, 7, _, _, 9, _, 2, _, _],
        [_, 5, _, _, _, 7, _, _, _],
        [_, _, _, _, 4, 5, 7, _, _],
        [_, _, _, 1, _, _, _, 3, _],
        [_, _, 1, _, _, _, _, 6, 8],
        [_, _, 8, 5, _, _, _, 1, _],
        [_, 9, _, _, _, _, 4, _, _]]).

sudoku(Rows) :-
    append(Rows, Cells),
    Cells ins 1..9,
    transpose(Rows, Columns),
    bands(Rows, Boxes),
    maplist(maplist(all_distinct), [Rows, Columns, Boxes]),
    labeling([ff], Cells).

bands([], []).
bands([Top, Middle, Bottom|Rows], Boxes) :-
    boxes(Top, Middle, Bottom, Boxes, Others),
    bands(Rows, Others).

boxes([], [], [], Boxes, Boxes).
boxes([A, B, C|Top], [D, E, F|Middle], [G, H, I|Bottom], [[A, B, C, D, E, F, G, H, I]|Boxes], Rest) :-
    boxes(Top, Middle, Bottom, Boxes, Rest).
