% Apply: calling a goal on each element of a list.
%
% Each loop takes its list first and its goal last, so that the first argument selects the clause.

%! maplist(:Goal, ?List)
%! maplist(:Goal, ?List1, ?List2)
%! maplist(:Goal, ?List1, ?List2, ?List3)
%! maplist(:Goal, ?List1, ?List2, ?List3, ?List4)
%  Goal holds of the elements at each position of the lists.
maplist(Goal, Xs) :-
    map(Xs, Goal).

map([], _).
map([X|Xs], Goal) :-
    call(Goal, X),
    map(Xs, Goal).

maplist(Goal, Xs, Ys) :-
    map(Xs, Ys, Goal).

map([], [], _).
map([X|Xs], [Y|Ys], Goal) :-
    call(Goal, X, Y),
    map(Xs, Ys, Goal).

maplist(Goal, Xs, Ys, Zs) :-
    map(Xs, Ys, Zs, Goal).

map([], [], [], _).
map([X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, X, Y, Z),
    map(Xs, Ys, Zs, Goal).

maplist(Goal, Ws, Xs, Ys, Zs) :-
    map(Ws, Xs, Ys, Zs, Goal).

map([], [], [], [], _).
map([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal) :-
    call(Goal, W, X, Y, Z),
    map(Ws, Xs, Ys, Zs, Goal).

%! foldl(:Goal, ?List, +V0, -V)
%! foldl(:Goal, ?List1, ?List2, +V0, -V)
%! foldl(:Goal, ?List1, ?List2, ?List3, +V0, -V)
%! foldl(:Goal, ?List1, ?List2, ?List3, ?List4, +V0, -V)
%  Folds the lists from the left: Goal gets the elements, the value so far and the next value.
foldl(Goal, Xs, V0, V) :-
    fold(Xs, V0, V, Goal).

fold([], V, V, _).
fold([X|Xs], V0, V, Goal) :-
    call(Goal, X, V0, V1),
    fold(Xs, V1, V, Goal).

foldl(Goal, Xs, Ys, V0, V) :-
    fold(Xs, Ys, V0, V, Goal).

fold([], [], V, V, _).
fold([X|Xs], [Y|Ys], V0, V, Goal) :-
    call(Goal, X, Y, V0, V1),
    fold(Xs, Ys, V1, V, Goal).

foldl(Goal, Xs, Ys, Zs, V0, V) :-
    fold(Xs, Ys, Zs, V0, V, Goal).

fold([], [], [], V, V, _).
fold([X|Xs], [Y|Ys], [Z|Zs], V0, V, Goal) :-
    call(Goal, X, Y, Z, V0, V1),
    fold(Xs, Ys, Zs, V1, V, Goal).

foldl(Goal, Ws, Xs, Ys, Zs, V0, V) :-
    fold(Ws, Xs, Ys, Zs, V0, V, Goal).

fold([], [], [], [], V, V, _).
fold([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], V0, V, Goal) :-
    call(Goal, W, X, Y, Z, V0, V1),
    fold(Ws, Xs, Ys, Zs, V1, V, Goal).

%! scanl(:Goal, ?List, +V0, -Values)
%! scanl(:Goal, ?List1, ?List2, +V0, -Values)
%! scanl(:Goal, ?List1, ?List2, ?List3, +V0, -Values)
%! scanl(:Goal, ?List1, ?List2, ?List3, ?List4, +V0, -Values)
%  Like foldl, but Values holds V0 and every value after it.
scanl(Goal, Xs, V0, [V0|Vs]) :-
    scan(Xs, V0, Vs, Goal).

scan([], _, [], _).
scan([X|Xs], V0, [V1|Vs], Goal) :-
    call(Goal, X, V0, V1),
    scan(Xs, V1, Vs, Goal).

scanl(Goal, Xs, Ys, V0, [V0|Vs]) :-
    scan(Xs, Ys, V0, Vs, Goal).

scan([], [], _, [], _).
scan([X|Xs], [Y|Ys], V0, [V1|Vs], Goal) :-
    call(Goal, X, Y, V0, V1),
    scan(Xs, Ys, V1, Vs, Goal).

scanl(Goal, Xs, Ys, Zs, V0, [V0|Vs]) :-
    scan(Xs, Ys, Zs, V0, Vs, Goal).

scan([], [], [], _, [], _).
scan([X|Xs], [Y|Ys], [Z|Zs], V0, [V1|Vs], Goal) :-
    call(Goal, X, Y, Z, V0, V1),
    scan(Xs, Ys, Zs, V1, Vs, Goal).

scanl(Goal, Ws, Xs, Ys, Zs, V0, [V0|Vs]) :-
    scan(Ws, Xs, Ys, Zs, V0, Vs, Goal).

scan([], [], [], [], _, [], _).
scan([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], V0, [V1|Vs], Goal) :-
    call(Goal, W, X, Y, Z, V0, V1),
    scan(Ws, Xs, Ys, Zs, V1, Vs, Goal).

%! include(:Test, +List, -Passed)
%  Passed holds the elements of List for which Test succeeds.
include(Test, List, Passed) :-
    split(List, Passed, _, Test).

%! exclude(:Test, +List, -Failed)
%  Failed holds the elements of List for which Test fails.
exclude(Test, List, Failed) :-
    split(List, _, Failed, Test).

%! partition(:Test, +List, -Passed, -Failed)
%  Splits List into the elements for which Test succeeds and those for which it fails.
partition(Test, List, Passed, Failed) :-
    split(List, Passed, Failed, Test).

split([], [], [], _).
split([X|Xs], Passed, Failed, Test) :-
    (   call(Test, X)
    ->  Passed = [X|Others],
        split(Xs, Others, Failed, Test)
    ;   Failed = [X|Others],
        split(Xs, Passed, Others, Test)
    ).

%! partition(:Classify, +List, -Less, -Equal, -Greater)
%  Splits List by the order, one of <, = and >, that Classify gives each element.
partition(Classify, List, Less, Equal, Greater) :-
    split(List, Less, Equal, Greater, Classify).

split([], [], [], [], _).
split([X|Xs], Less, Equal, Greater, Classify) :-
    call(Classify, X, Order),
    (   Order = (<)
    ->  Less = [X|Others],
        split(Xs, Others, Equal, Greater, Classify)
    ;   Order = (=)
    ->  Equal = [X|Others],
        split(Xs, Less, Others, Greater, Classify)
    ;   Order = (>)
    ->  Greater = [X|Others],
        split(Xs, Less, Equal, Others, Classify)
    ;   type_error(oneof([<, =, >]), Order)
    ).

%! convlist(:Goal, +List, -Converted)
%  Like maplist/3, but leaves out the elements for which Goal fails.
convlist(Goal, List, Converted) :-
    convert(List, Converted, Goal).

convert([], [], _).
convert([X|Xs], Converted, Goal) :-
    (   call(Goal, X, Y)
    ->  Converted = [Y|Others]
    ;   Converted = Others
    ),
    convert(Xs, Others, Goal).
