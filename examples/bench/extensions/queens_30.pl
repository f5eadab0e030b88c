% Thirty queens: disequalities and first-fail labeling, to the first fifty solutions.

:- use_module(library(clpfd)).

bench :-
    findall(Queens, limit(50, queens(30, Queens)), Solutions),
    length(Solutions, 50),
    Solutions = [[1, 3, 5, 23, 25, 21, 16, 4, 7, 14|_]|_].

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
