% Sorting by a predicate.

%! predsort(:Compare, +List, -Sorted)
%  Sorts List by call(Compare, Order, X, Y), keeping only the first of elements that compare as =.
predsort(Compare, List, Sorted) :-
    '$must_be_list'(List),
    length(List, Length),
    (   Length =:= 0
    ->  Sorted = []
    ;   merge_sort(Length, List, [], Compare, Result),
        Sorted = Result
    ).

% Sorted is the first Length elements of List, sorted, and Rest is what follows them. As in
% SWI-Prolog, only the comparison of two single elements is retried on backtracking.
merge_sort(Length, List, Rest, Compare, Sorted) :-
    (   Length =:= 1
    ->  List = [X|Rest],
        Sorted = [X]
    ;   Length =:= 2
    ->  List = [X, Y|Rest],
        call(Compare, Order, X, Y),
        merge(Order, [X], [Y], Compare, Sorted)
    ;   Half is Length >> 1,
        Remainder is Length - Half,
        merge_sort(Half, List, Middle, Compare, Left),
        merge_sort(Remainder, Middle, Rest, Compare, Right),
        once(merge(Left, Right, Compare, Sorted))
    ).

merge(Left, Right, Compare, Merged) :-
    (   Left = [X|_],
        Right = [Y|_]
    ->  call(Compare, Order, X, Y),
        merge(Order, Left, Right, Compare, Merged)
    ;   Left == []
    ->  Merged = Right
    ;   Merged = Left
    ).

merge(<, [X|Left], Right, Compare, [X|Merged]) :-
    merge(Left, Right, Compare, Merged).
merge(=, [X|Left], [_|Right], Compare, [X|Merged]) :-
    merge(Left, Right, Compare, Merged).
merge(>, Left, [Y|Right], Compare, [Y|Merged]) :-
    merge(Left, Right, Compare, Merged).
