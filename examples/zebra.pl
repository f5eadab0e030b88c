% The zebra puzzle. Five houses differ in colour, owner, pet, drink and sport. Who has the zebra?
%
%     ?- owns(Who, zebra).
%     ?- drinks(Who, water).
%
% The street starts as five unknowns. Each clue is a partly known house, and unification merges
% what the clues say about the same one.

owns(Owner, Pet) :- street(Street), member(house(_, Owner, Pet, _, _), Street).
drinks(Owner, Drink) :- street(Street), member(house(_, Owner, _, Drink, _), Street).

street(Street) :-
    % The Norwegian lives in the first house, and the owner of the middle one drinks milk.
    Street = [house(_, norwegian, _, _, _), _, house(_, _, _, milk, _), _, _],
    member(house(red, english, _, _, _), Street),
    member(house(_, spanish, dog, _, _), Street),
    member(house(green, _, _, coffee, _), Street),
    member(house(_, ukrainian, _, tea, _), Street),
    member(house(_, _, snails, _, chess), Street),
    member(house(yellow, _, _, _, tennis), Street),
    member(house(_, _, _, juice, golf), Street),
    member(house(_, japanese, _, _, judo), Street),
    % The green house is just to the right of the ivory one.
    nextto(house(ivory, _, _, _, _), house(green, _, _, _, _), Street),
    neighbours(house(_, _, _, _, rowing), house(_, _, fox, _, _), Street),
    neighbours(house(_, _, _, _, tennis), house(_, _, horse, _, _), Street),
    neighbours(house(_, norwegian, _, _, _), house(blue, _, _, _, _), Street),
    % No clue mentions these two, but somebody has each.
    member(house(_, _, zebra, _, _), Street),
    member(house(_, _, _, water, _), Street).

neighbours(A, B, Street) :- nextto(A, B, Street).
neighbours(A, B, Street) :- nextto(B, A, Street).
