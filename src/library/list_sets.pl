% Lists as sets: set operations on unordered lists.

%! is_set(@Term)
%  Term is a proper list without identical elements.
is_set(Term) :-
    proper_length(Term, Length),
    sort(Term, Distinct),
    length(Distinct, Length).

%! list_to_set(+List, -Set)
%  Set is List with only the first of identical elements.
list_to_set(List, Set) :-
    '$must_be_list'(List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([X|Xs], Position, [X-Position|Pairs]) :-
    Next is Position + 1,
    numbered(Xs, Next, Pairs).

%! intersection(+Set1, +Set2, -Common)
%  Common holds the elements of Set1 that unify with one of Set2.
intersection(Set1, Set2, Common) :-
    (   nonvar(Set1),
        Set1 = [X|Xs]
    ->  (   memberchk(X, Set2)
        ->  Common = [X|Others]
        ;   Common = Others
        ),
        intersection(Xs, Set2, Others)
    ;   '$end_of_list'(Set1, lists:intersection(Set1, Set2, Common)),
        Common = []
    ).

%! union(+Set1, +Set2, -Union)
%  Union holds the elements of Set1 that unify with none of Set2, and then Set2.
union(Set1, Set2, Union) :-
    absent(Set1, Set2, Union, Tail, End),
    '$end_of_list'(End, lists:union(End, Set2, Tail)),
    Tail = Set2.

%! subtract(+Set, +Unwanted, -Rest)
%  Rest holds the elements of Set that unify with none of Unwanted.
subtract(Set, Unwanted, Rest) :-
    absent(Set, Unwanted, Rest, Tail, End),
    '$end_of_list'(End, lists:subtract(End, Unwanted, Tail)),
    Tail = [].

% Absent, up to Tail, holds the elements of List, up to its End, that are not in Set.
absent(List, Set, Absent, Tail, End) :-
    (   nonvar(List),
        List = [X|Xs]
    ->  (   memberchk(X, Set)
        ->  Absent = Others
        ;   Absent = [X|Others]
        ),
        absent(Xs, Set, Others, Tail, End)
    ;   Tail = Absent,
        End = List
    ).

%! subset(+Subset, +Set)
%  Every element of Subset unifies with one of Set.
subset(Subset, Set) :-
    (   nonvar(Subset),
        Subset = [X|Xs]
    ->  memberchk(X, Set),
        subset(Xs, Set)
    ;   '$end_of_list'(Subset, lists:subset(Subset, Set))
    ).
