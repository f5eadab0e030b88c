% List programs. A relation has no fixed inputs and outputs, so try each in several directions.
%
%     ?- concatenate(Front, Back, [a, b, c]).
%     ?- subsequence(Part, [1, 2, 3]).
%     ?- merge_sort([3, 1, 4, 1, 5, 9, 2, 6], Sorted).
%     ?- run_lengths([a, a, a, b, c, c], Runs).

concatenate([], List, List).
concatenate([X|Front], Back, [X|List]) :- concatenate(Front, Back, List).

element(X, List) :- concatenate(_, [X|_], List).

subsequence([], []).
subsequence([X|Part], [X|List]) :- subsequence(Part, List).
subsequence(Part, [_|List]) :- subsequence(Part, List).

% An accumulator holds the elements seen so far, last first.
reversed(List, Reversed) :- reversed(List, [], Reversed).

reversed([], Seen, Seen).
reversed([X|Xs], Seen, Reversed) :- reversed(Xs, [X|Seen], Reversed).

palindrome(List) :- reversed(List, List).

merge_sort([], []).
merge_sort([X], [X]).
merge_sort([X,Y|Rest], Sorted) :-
    deal([X,Y|Rest], Left, Right),
    merge_sort(Left, SortedLeft),
    merge_sort(Right, SortedRight),
    merged(SortedLeft, SortedRight, Sorted).

% Like dealing cards: the two hands change places after each one.
deal([], [], []).
deal([X|Xs], [X|Left], Right) :- deal(Xs, Right, Left).

merged([], List, List).
merged([X|Xs], [], [X|Xs]).
merged([X|Xs], [Y|Ys], [Least|Rest]) :-
    (   X =< Y
    ->  Least = X, merged(Xs, [Y|Ys], Rest)
    ;   Least = Y, merged([X|Xs], Ys, Rest)
    ).

run_lengths([], []).
run_lengths([X|Xs], Runs) :-
    run_lengths(Xs, Later),
    (   Later = [X-Count|Others]
    ->  Longer is Count + 1, Runs = [X-Longer|Others]
    ;   Runs = [X-1|Later]
    ).
