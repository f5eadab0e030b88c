% Random numbers, choices and orders.

%! random(-Float)
%  Float is a random number between 0 and 1, both excluded.
random(Float) :-
    Float is random_float.

%! random_between(+Low, +High, -Integer)
%  Integer is a random integer from Low to High, both included; fails if there is none.
random_between(Low, High, Integer) :-
    (   integer(Low),
        integer(High)
    ->  Low =< High,
        Integer is Low + random(High - Low + 1)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

%! random(+Low, +High, -Number)
%  Number is random, at least Low and below High; an integer if both bounds are.
random(Low, High, Number) :-
    (   integer(Low),
        integer(High)
    ->  Number is Low + random(High - Low)
    ;   must_be(number, Low),
        must_be(number, High),
        Number is Low + (High - Low) * random_float
    ).

%! getrand(-State)
%  State is the state of the generator.
getrand(State) :-
    random_property(state(State)).

%! setrand(+State)
%  Puts the generator back in a State that getrand/1 gave.
setrand(State) :-
    set_random(state(State)).

%! maybe
%! maybe(+Probability)
%! maybe(+Favourable, +Total)
%  Succeeds by chance: half the time, with Probability, or Favourable times out of Total.
maybe :-
    random(2) =:= 0.

maybe(Probability) :-
    must_be(between(0.0, 1.0), Probability),
    random_float < Probability.

maybe(Favourable, Total) :-
    must_be(nonneg, Favourable),
    must_be(nonneg, Total),
    (   Favourable =< Total
    ->  random(Total) < Favourable
    ;   domain_error(not_less_than_zero, Total-Favourable)
    ).

%! random_member(-Element, +List)
%  Element is a random element of List; fails if there is none.
random_member(Element, List) :-
    random_index(List, Index),
    nth0(Index, List, Element).

random_index(List, Index) :-
    '$must_be_list'(List),
    length(List, Length),
    Length > 0,
    Index is random(Length).

%! random_select(?Element, ?List, ?Rest)
%  Takes a random Element out of List, or inserts it at a random place in Rest.
random_select(Element, List, Rest) :-
    (   is_list(Rest),
        \+ is_list(List)
    ->  random_index([Element|Rest], Index)
    ;   random_index(List, Index)
    ),
    nth0(Index, List, Element, Rest).

%! random_permutation(?List, ?Permutation)
%  Permutation has the elements of List in a random order.
random_permutation(List, Permutation) :-
    (   is_list(Permutation),
        \+ is_list(List)
    ->  shuffle(Permutation, List)
    ;   '$must_be_list'(List),
        shuffle(List, Permutation)
    ).

shuffle(List, Shuffled) :-
    map_list_to_pairs(random_key, List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

random_key(_, Key) :-
    Key is random_float.

%! random_perm2(?A, ?B, ?X, ?Y)
%  X and Y are A and B in a random order.
random_perm2(A, B, X, Y) :-
    shuffle([A, B], [X, Y]).

%! random_subseq(?List, ?Chosen, ?Rest)
%  Divides List at random into two subsequences, or interleaves the two at random.
random_subseq(List, Chosen, Rest) :-
    (   is_list(List)
    ->  partition(by_chance(0.5), List, Heads, Tails),
        Chosen-Rest = Heads-Tails
    ;   maplist('$must_be_list', [Chosen, Rest]),
        maplist(side(left), Chosen, Lefts),
        maplist(side(right), Rest, Rights),
        append(Lefts, Rights, Sides),
        shuffle(Sides, Order),
        foldl(take_from, Order, List, Chosen-Rest, _)
    ).

by_chance(Probability, _) :-
    random_float < Probability.

side(Side, _, Side).

take_from(left, X, [X|Left]-Right, Left-Right).
take_from(right, X, Left-[X|Right], Left-Right).

%! random_numlist(+Probability, +Low, +High, -List)
%  List holds each integer from Low to High with Probability.
random_numlist(Probability, Low, High, List) :-
    findall(N, ( between(Low, High, N), by_chance(Probability, N) ), List).

%! randset(+Count, +Max, -Set)
%  Set is an ordered set of Count random integers from 1 to Max.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    Count =< Max,
    First is Max - Count + 1,
    findall(Bound, between(First, Max, Bound), Bounds),
    empty_assoc(None),
    foldl(draw, Bounds, None, Drawn),
    assoc_to_keys(Drawn, Set).

% Floyd's sampling: Bound is above all that were drawn before, so it can stand in for a repeat.
draw(Bound, Drawn0, Drawn) :-
    Number is random(Bound) + 1,
    (   get_assoc(Number, Drawn0, _)
    ->  put_assoc(Bound, Drawn0, drawn, Drawn)
    ;   put_assoc(Number, Drawn0, drawn, Drawn)
    ).

%! randseq(+Count, +Max, -List)
%  List holds Count different random integers from 1 to Max, in a random order.
randseq(Count, Max, List) :-
    randset(Count, Max, Set),
    shuffle(Set, List).
