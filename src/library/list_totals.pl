% List totals: the sum, the greatest and the least of a list's elements.

%! sum_list(+Numbers, -Sum)
%! sumlist(+Numbers, -Sum)
%  Sum is the sum of Numbers.
sum_list(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sumlist(Numbers, Sum) :-
    sum_list(Numbers, 0, Sum).

sum_list(Numbers, Sum0, Sum) :-
    (   nonvar(Numbers),
        Numbers = [Number|Rest]
    ->  Sum1 is Sum0 + Number,
        sum_list(Rest, Sum1, Sum)
    ;   '$end_of_list'(Numbers, lists:sum_list(Numbers, Sum0, Sum)),
        Sum = Sum0
    ).

%! max_list(+Numbers, -Max)
%  Max is the greatest of Numbers; fails if there is none.
max_list(Numbers, Max) :-
    first(Numbers, First, Rest, max_list(Numbers, Max)),
    max_list(Rest, First, Max).

max_list(Numbers, Max0, Max) :-
    (   nonvar(Numbers),
        Numbers = [Number|Rest]
    ->  Max1 is max(Max0, Number),
        max_list(Rest, Max1, Max)
    ;   '$end_of_list'(Numbers, lists:max_list(Numbers, Max0, Max)),
        Max = Max0
    ).

%! min_list(+Numbers, -Min)
%  Min is the least of Numbers; fails if there is none.
min_list(Numbers, Min) :-
    first(Numbers, First, Rest, min_list(Numbers, Min)),
    min_list(Rest, First, Min).

min_list(Numbers, Min0, Min) :-
    (   nonvar(Numbers),
        Numbers = [Number|Rest]
    ->  Min1 is min(Min0, Number),
        min_list(Rest, Min1, Min)
    ;   '$end_of_list'(Numbers, lists:min_list(Numbers, Min0, Min)),
        Min = Min0
    ).

%! max_member(-Max, +List)
%  Max is the last element of List in the standard order of terms.
max_member(Max, List) :-
    extreme(List, @>=, Max, max_member(Max, List)).

%! min_member(-Min, +List)
%  Min is the first element of List in the standard order of terms.
min_member(Min, List) :-
    extreme(List, @=<, Min, min_member(Min, List)).

%! max_member(:AtMost, -Max, +List)
%  Max is the greatest element of List, where call(AtMost, X, Y) means that X is at most Y.
max_member(AtMost, Max, List) :-
    extreme(List, flipped(AtMost), Max, max_member(AtMost, Max, List)).

%! min_member(:AtMost, -Min, +List)
%  Min is the least element of List, where call(AtMost, X, Y) means that X is at most Y.
min_member(AtMost, Min, List) :-
    extreme(List, AtMost, Min, min_member(AtMost, Min, List)).

flipped(Relation, X, Y) :-
    call(Relation, Y, X).

% The best so far stays as long as call(Stays, Best, Next) holds.
extreme(List, Stays, Extreme, Goal) :-
    first(List, First, Rest, Goal),
    extreme(Rest, Stays, First, Extreme, Goal).

extreme(List, Stays, Best, Extreme, Goal) :-
    (   nonvar(List),
        List = [Next|Rest]
    ->  (   call(Stays, Best, Next)
        ->  extreme(Rest, Stays, Best, Extreme, Goal)
        ;   extreme(Rest, Stays, Next, Extreme, Goal)
        )
    ;   '$end_of_list'(List, lists:Goal),
        Extreme = Best
    ).

first(List, First, Rest, Goal) :-
    (   nonvar(List),
        List = [First|Rest]
    ->  true
    ;   '$end_of_list'(List, lists:Goal),
        fail
    ).

%! '$end_of_list'(@End, @Goal)
%  End is []; anything else is reported as an argument that no rule of Goal matches.
'$end_of_list'(End, Goal) :-
    (   End == []
    ->  true
    ;   existence_error(matching_rule, Goal)
    ).
