% Thirty queens: disequalities and first-fail labeling, to the first two hundred solutions.

:- use_module(library(clpfd)).

bench :-
    findall(Queens, limit(200, queens(30, Queens)), Solutions),
    length(Solutions, 200),
    Solutions = [[1, 3, 5, 24, 26, 4, 23, 7, 28, 16|_]|_].

queens(Size, Queens) :-
    length(Queens, Size),
    Queens ins 1..Size,
    safe(Queens),
    labeling([ff], Queens).

safe([]).
safe([Queen|Others]) :-
    no_attack(Others, Queen, 1),
    safe(Others).

no_attack([], _, _).
no_attack([Other|Others], Queen, Distance) :-
    Queen #\= Other,
    abs(Queen - Other) #\= Distance,
    Further is Distance + 1,
    no_attack(Others, Queen, Further).
