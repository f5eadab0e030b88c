% Breadth-first search of three water jugs, with the queue and the visited states in the database.

:- dynamic seen/4, queue/2.

bench :- forall(between(1, 14, _), explore(3564)).

explore(Count) :-
    retractall(seen(_, _, _, _)),
    visit(jugs(0, 0, 0), 0),
    repeat,
    (   retract(queue(State, Depth))
    ->  Deeper is Depth + 1,
        forall(move(State, Next), visit(Next, Deeper)),
        fail
    ;   !
    ),
    findall(x, seen(_, _, _, _), States),
    length(States, Count).

visit(jugs(A, B, C), Depth) :-
    Key is (A * 100 + B) * 100 + C,
    (   seen(Key, _, _, _)
    ->  true
    ;   assertz(seen(Key, A, B, C)),
        assertz(queue(jugs(A, B, C), Depth))
    ).

move(jugs(A, B, C), jugs(X, B, C)) :- refill(A, 19, X).
move(jugs(A, B, C), jugs(A, Y, C)) :- refill(B, 23, Y).
move(jugs(A, B, C), jugs(A, B, Z)) :- refill(C, 32, Z).
move(jugs(A, B, C), jugs(X, Y, C)) :- pour(A, B, 23, X, Y) ; pour(B, A, 19, Y, X).
move(jugs(A, B, C), jugs(X, B, Z)) :- pour(A, C, 32, X, Z) ; pour(C, A, 19, Z, X).
move(jugs(A, B, C), jugs(A, Y, Z)) :- pour(B, C, 32, Y, Z) ; pour(C, B, 23, Z, Y).

refill(Level, _, 0) :- Level > 0.
refill(Level, Capacity, Capacity) :- Level < Capacity.

pour(From, To, Capacity, Left, Filled) :-
    Amount is min(From, Capacity - To),
    Amount > 0,
    Left is From - Amount,
    Filled is To + Amount.
