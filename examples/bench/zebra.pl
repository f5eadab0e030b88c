% The zebra puzzle, searched to the end: unification of partly known structures.

bench :- forall(between(1, 140, _), findall(Owner, zebra(Owner), [japanese])).

zebra(Owner) :-
    Street = [_, _, _, _, _],
    in(house(red, english, _, _, _), Street),
    in(house(_, spanish, dog, _, _), Street),
    in(house(green, _, _, coffee, _), Street),
    in(house(_, ukrainian, _, tea, _), Street),
    left_of(house(ivory, _, _, _, _), house(green, _, _, _, _), Street),
    in(house(_, _, snails, _, chess), Street),
    in(house(yellow, _, _, _, tennis), Street),
    Street = [house(_, norwegian, _, _, _), _, house(_, _, _, milk, _), _, _],
    beside(house(_, _, _, _, rowing), house(_, _, fox, _, _), Street),
    beside(house(_, _, _, _, tennis), house(_, _, horse, _, _), Street),
    in(house(_, _, _, juice, golf), Street),
    in(house(_, japanese, _, _, judo), Street),
    beside(house(_, norwegian, _, _, _), house(blue, _, _, _, _), Street),
    in(house(_, Owner, zebra, _, _), Street).

in(X, [X|_]).
in(X, [_|Xs]) :- in(X, Xs).

left_of(X, Y, [X,Y|_]).
left_of(X, Y, [_|Rest]) :- left_of(X, Y, Rest).

beside(X, Y, Street) :- left_of(X, Y, Street).
beside(X, Y, Street) :- left_of(Y, X, Street).
