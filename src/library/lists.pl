% Lists: membership, concatenation, selection and position.

%! member(?Element, ?List)
%  Element is an element of List.
member(Element, [First|Rest]) :-
    member_of(Rest, First, Element).

% Walking one element ahead lets indexing see the end of the list: the last answer leaves no choice.
member_of(_, Element, Element).
member_of([Next|Rest], _, Element) :-
    member_of(Rest, Next, Element).

%! append(?Front, ?Back, ?List)
%  List is Front followed by Back.
append([], Back, Back).
append([X|Front], Back, [X|List]) :-
    append(Front, Back, List).

%! append(+Lists, ?List)
%  List is the concatenation of the lists in Lists.
append(Lists, List) :-
    '$must_be_list'(Lists),
    concatenation(Lists, List).

concatenation([], []).
concatenation([Front|Lists], List) :-
    append(Front, Back, List),
    concatenation(Lists, Back).

%! prefix(?Prefix, ?List)
%  List starts with Prefix.
prefix(Prefix, List) :-
    append(Prefix, _, List).

%! select(?Element, ?List, ?Rest)
%  Rest is List without one occurrence of Element.
select(Element, [First|Tail], Rest) :-
    select_from(Tail, First, Element, Rest).

select_from(Tail, Element, Element, Tail).
select_from([Next|Tail], Kept, Element, [Kept|Rest]) :-
    select_from(Tail, Next, Element, Rest).

%! selectchk(?Element, ?List, ?Rest)
%  Rest is List without the first element that unifies with Element.
selectchk(Element, List, Rest) :-
    select(Element, List, Remaining),
    !,
    Rest = Remaining.

%! select(?Old, ?OldList, ?New, ?NewList)
%  NewList is OldList with one occurrence of Old replaced by New.
select(Old, [Old|Tail], New, [New|Tail]).
select(Old, [Kept|OldTail], New, [Kept|NewTail]) :-
    select(Old, OldTail, New, NewTail).

%! selectchk(?Old, ?OldList, ?New, ?NewList)
%  The first answer of select/4.
selectchk(Old, OldList, New, NewList) :-
    select(Old, OldList, New, NewList),
    !.

%! nextto(?X, ?Y, ?List)
%  Y comes right after X in List.
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Tail]) :-
    nextto(X, Y, Tail).

%! delete(+List, @Element, -Rest)
%  Rest is List without the elements that could unify with Element.
delete([], _, []).
delete([X|Xs], Element, Rest) :-
    (   X \= Element
    ->  Rest = [X|Others]
    ;   Rest = Others
    ),
    delete(Xs, Element, Others).

%! nth0(?Index, ?List, ?Element)
%  Element is at Index in List, counting from 0.
nth0(Index, List, Element) :-
    nth(Index, 0, List, Element).

%! nth1(?Index, ?List, ?Element)
%  Element is at Index in List, counting from 1.
nth1(Index, List, Element) :-
    nth(Index, 1, List, Element).

nth(Index, Base, List, Element) :-
    (   integer(Index)
    ->  Skip is Index - Base,
        Skip >= 0,
        element_after(Skip, List, Element)
    ;   var(Index)
    ->  List = [First|Rest],
        indexed_member(Rest, First, Base, Index, Element)
    ;   type_error(integer, Index)
    ).

element_after(Skip, List, Element) :-
    '$drop_elements'(Skip, List, Left, [First|Rest]),
    (   Left =:= 0
    ->  Element = First
    ;   Fewer is Left - 1,
        element_after(Fewer, Rest, Element)
    ).

indexed_member(_, Element, Index, Index, Element).
indexed_member([Next|Rest], _, Here, Index, Element) :-
    There is Here + 1,
    indexed_member(Rest, Next, There, Index, Element).

%! nth0(?Index, ?List, ?Element, ?Rest)
%  Element is at Index in List, counting from 0, and Rest holds the other elements.
nth0(Index, List, Element, Rest) :-
    nth(Index, 0, nonneg, List, Element, Rest).

%! nth1(?Index, ?List, ?Element, ?Rest)
%  Element is at Index in List, counting from 1, and Rest holds the other elements.
nth1(Index, List, Element, Rest) :-
    nth(Index, 1, positive_integer, List, Element, Rest).

nth(Index, Base, Type, List, Element, Rest) :-
    (   var(Index)
    ->  indexed_select(List, Base, Index, Element, Rest)
    ;   integer(Index),
        Index >= Base
    ->  Skip is Index - Base,
        select_after(Skip, List, Element, Rest)
    ;   type_error(Type, Index)
    ).

select_after(Skip, [First|Tail], Element, Rest) :-
    (   Skip =:= 0
    ->  Element = First,
        Rest = Tail
    ;   Rest = [First|Others],
        Left is Skip - 1,
        select_after(Left, Tail, Element, Others)
    ).

indexed_select([Element|Rest], Index, Index, Element, Rest).
indexed_select([Kept|Tail], Here, Index, Element, [Kept|Rest]) :-
    There is Here + 1,
    indexed_select(Tail, There, Index, Element, Rest).

%! last(?List, ?Last)
%  Last is the last element of List.
last([First|Rest], Last) :-
    last_after(Rest, First, Last).

last_after([], Last, Last).
last_after([Next|Rest], _, Last) :-
    last_after(Rest, Next, Last).

%! same_length(?List1, ?List2)
%  The two lists have the same number of elements.
same_length([], []).
same_length([_|Xs], [_|Ys]) :-
    same_length(Xs, Ys).

%! proper_length(@List, -Length)
%  List is a proper list of Length elements.
proper_length(List, Length) :-
    '$skip_list'(Count, List, Tail),
    Tail == [],
    Length = Count.

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List in the opposite order.
reverse(List, Reversed) :-
    (   is_list(List)
    ->  true
    ;   same_length(List, Reversed)
    ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|Xs], Seen, Reversed) :-
    reverse_onto(Xs, [X|Seen], Reversed).

%! permutation(?List, ?Permutation)
%  Permutation has the elements of List in some order.
permutation(List, Permutation) :-
    '$skip_list'(_, List, End1),
    '$skip_list'(_, Permutation, End2),
    (   ends_list(End1),
        ends_list(End2)
    ->  same_length(List, Permutation),
        arrangement(List, Permutation)
    ;   '$must_be_list'(List),
        '$must_be_list'(Permutation)
    ).

ends_list(End) :-
    (   var(End)
    ->  true
    ;   End == []
    ).

arrangement([], []).
arrangement([X|Xs], [Chosen|Others]) :-
    select_from(Xs, X, Chosen, Rest),
    arrangement(Rest, Others).

%! subseq(?List, ?Subsequence, ?Rest)
%  Subsequence and Rest divide the elements of List between them, in order.
subseq([], [], []).
subseq([X|Xs], [X|Chosen], Rest) :-
    subseq(Xs, Chosen, Rest).
subseq([X|Xs], Chosen, [X|Rest]) :-
    subseq(Xs, Chosen, Rest).

%! flatten(@Nested, -Flat)
%  Flat holds the leaves of the nested lists in Nested, in order.
flatten(Nested, Flat) :-
    leaves(Nested, Leaves, []),
    Flat = Leaves.

leaves(Nested, Leaves, Tail) :-
    (   Nested == []
    ->  Leaves = Tail
    ;   nonvar(Nested),
        Nested = [First|Rest]
    ->  leaves(First, Leaves, Middle),
        leaves(Rest, Middle, Tail)
    ;   Leaves = [Nested|Tail]
    ).

%! clumped(+Items, -Counts)
%  Counts has a pair Item-Count for each run of identical Items.
clumped([], []).
clumped([Item|Items], [Item-Count|Counts]) :-
    run_length(Items, Item, 1, Count, Rest),
    clumped(Rest, Counts).

run_length(Items, Item, Seen, Count, Rest) :-
    (   Items = [Next|Others],
        Next == Item
    ->  More is Seen + 1,
        run_length(Others, Item, More, Count, Rest)
    ;   Count = Seen,
        Rest = Items
    ).

%! numlist(+Low, +High, -List)
%  List holds the integers from Low to High.
numlist(Low, High, List) :-
    (   integer(Low),
        integer(High)
    ->  Low =< High,
        count_up(Low, High, List)
    ;   must_be(integer, Low),
        must_be(integer, High)
    ).

count_up(Low, High, [Low|Rest]) :-
    (   Low =:= High
    ->  Rest = []
    ;   Next is Low + 1,
        count_up(Next, High, Rest)
    ).

%! '$must_be_list'(@Term)
%  Like must_be(list, Term), without loading the type checks unless it is none.
'$must_be_list'(Term) :-
    (   is_list(Term)
    ->  true
    ;   must_be(list, Term)
    ).
