% Points of the Mandelbrot set on a grid: floating-point arithmetic.

bench :- forall(between(1, 2, _), ( findall(x, point, Points), length(Points, 9949) )).

point :- between(0, 199, Row), between(0, 199, Column), inside(Row, Column).

inside(Row, Column) :-
    Re is Column / 80.0 - 2.0,
    Im is Row / 80.0 - 1.25,
    bounded(100, 0.0, 0.0, Re, Im).

bounded(Steps, X, Y, Re, Im) :-
    (   Steps =:= 0
    ->  true
    ;   X * X + Y * Y =< 4.0,
        NextX is X * X - Y * Y + Re,
        NextY is 2.0 * X * Y + Im,
        Left is Steps - 1,
        bounded(Left, NextX, NextY, Re, Im)
    ).
