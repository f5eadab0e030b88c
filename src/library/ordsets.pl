% Ordered sets: lists in the standard order of terms, without duplicates.

%! is_ordset(@Term)
%  Term is a list in strictly ascending order.
is_ordset(Term) :-
    is_list(Term),
    sort(Term, Sorted),
    Sorted == Term.

%! list_to_ord_set(+List, -Set)
%  Set holds the elements of List.
list_to_ord_set(List, Set) :-
    sort(List, Set).

%! ord_empty(?Set)
%  Set is the empty set.
ord_empty([]).

%! ord_seteq(+Set1, +Set2)
%  The sets have the same elements.
ord_seteq(Set1, Set2) :-
    Set1 == Set2.

%! ord_memberchk(@Element, +Set)
%  Element is identical to an element of Set.
ord_memberchk(Element, Set) :-
    from(Set, Element, [First|_]),
    First == Element.

% Rest is Set from the first element that is not below Bound. It fails if there is none.
from(Set, Bound, Rest) :-
    Set = [First|Others],
    (   First @< Bound
    ->  from(Others, Bound, Rest)
    ;   Rest = Set
    ).

%! ord_add_element(+Set, @Element, -Larger)
%  Larger is Set with Element.
ord_add_element([], Element, [Element]).
ord_add_element([X|Xs], Element, Larger) :-
    (   X @< Element
    ->  Larger = [X|Rest],
        ord_add_element(Xs, Element, Rest)
    ;   X == Element
    ->  Larger = [X|Xs]
    ;   Larger = [Element,X|Xs]
    ).

%! ord_del_element(+Set, @Element, -Smaller)
%  Smaller is Set without Element.
ord_del_element([], _, []).
ord_del_element([X|Xs], Element, Smaller) :-
    (   X @< Element
    ->  Smaller = [X|Rest],
        ord_del_element(Xs, Element, Rest)
    ;   X == Element
    ->  Smaller = Xs
    ;   Smaller = [X|Xs]
    ).

%! ord_selectchk(?Element, ?Set, ?Rest)
%  Set is Rest with one more element, the first that unifies with Element.
ord_selectchk(Element, Set, Rest) :-
    (   var(Set)
    ->  '$must_be_list'(Rest),
        \+ ord_memberchk(Element, Rest),
        ord_add_element(Rest, Element, Set)
    ;   selectchk(Element, Set, Rest)
    ).

%! ord_subset(+Subset, +Set)
%  Every element of Subset is in Set.
ord_subset([], _).
ord_subset([X|Xs], Set) :-
    from(Set, X, [First|Rest]),
    First == X,
    ord_subset(Xs, Rest).

%! ord_intersect(+Set1, +Set2)
%  The sets have an element in common.
ord_intersect([X|Xs], Set) :-
    from(Set, X, Rest),
    (   Rest = [First|_],
        First == X
    ->  true
    ;   ord_intersect(Rest, Xs)
    ).

%! ord_disjoint(+Set1, +Set2)
%  The sets have no element in common.
ord_disjoint(Set1, Set2) :-
    \+ ord_intersect(Set1, Set2).

%! ord_intersection(+Set1, +Set2, -Common)
%! ord_intersect(+Set1, +Set2, -Common)
%  Common holds the elements that are in both sets.
ord_intersection(Set1, Set2, Common) :-
    split(Set1, Set2, Common, _).

ord_intersect(Set1, Set2, Common) :-
    split(Set1, Set2, Common, _).

%! ord_intersection(+Set1, +Set2, -Common, -New)
%  Common holds the elements of Set2 that are in Set1, and New the others.
ord_intersection(Set1, Set2, Common, New) :-
    split(Set2, Set1, Common, New).

%! ord_intersection(+Sets, -Common)
%  Common holds the elements that are in all Sets, of which there is at least one.
ord_intersection([Set|Sets], Common) :-
    foldl(ord_intersection, Sets, Set, Common).

%! ord_subtract(+Set, +Unwanted, -Rest)
%  Rest holds the elements of Set that are not in Unwanted.
ord_subtract(Set, Unwanted, Rest) :-
    (   nonvar(Set),
        Set = [_|_]
    ->  split(Set, Unwanted, _, Rest)
    ;   '$end_of_list'(Set, ordsets:ord_subtract(Set, Unwanted, Rest)),
        Rest = []
    ).

% Divides the first set into the elements inside the second and those outside it.
split([], _, [], []).
split([X|Xs], Set, Inside, Outside) :-
    split(Set, X, Xs, Inside, Outside).

split([], X, Xs, [], [X|Xs]).
split([Y|Ys], X, Xs, Inside, Outside) :-
    (   Y @< X
    ->  split(Ys, X, Xs, Inside, Outside)
    ;   Y == X
    ->  Inside = [X|Rest],
        split(Xs, Ys, Rest, Outside)
    ;   Outside = [X|Rest],
        split(Xs, [Y|Ys], Inside, Rest)
    ).

%! ord_union(+Set1, +Set2, -Union)
%  Union holds the elements that are in either set.
ord_union(Set1, Set2, Union) :-
    (   Set1 == []
    ->  Union = Set2
    ;   Set2 == []
    ->  Union = Set1
    ;   nonvar(Set1),
        nonvar(Set2),
        Set1 = [X|Xs],
        Set2 = [Y|Ys]
    ->  (   X @< Y
        ->  Union = [X|Rest],
            ord_union(Xs, Set2, Rest)
        ;   X == Y
        ->  Union = [X|Rest],
            ord_union(Xs, Ys, Rest)
        ;   Union = [Y|Rest],
            ord_union(Set1, Ys, Rest)
        )
    ;   existence_error(matching_rule, ordsets:ord_union(Set1, Set2, Union))
    ).

%! ord_union(+Set1, +Set2, -Union, -New)
%  Like ord_union/3, and New holds the elements of Set2 that are not in Set1.
ord_union(Set1, Set2, Union, New) :-
    ord_union(Set1, Set2, Union),
    ord_subtract(Set2, Set1, New).

%! ord_union(+Sets, -Union)
%  Union holds the elements that are in any of Sets.
ord_union(Sets, Union) :-
    append(Sets, Elements),
    sort(Elements, Union).

%! ord_symdiff(+Set1, +Set2, -Difference)
%  Difference holds the elements that are in exactly one of the sets.
ord_symdiff(Set1, Set2, Difference) :-
    ord_subtract(Set1, Set2, Only1),
    ord_subtract(Set2, Set1, Only2),
    ord_union(Only1, Only2, Difference).
