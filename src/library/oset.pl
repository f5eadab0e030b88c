% Ordered sets, by their older names.

%! oset_is(@Term)
%  The same as is_ordset/1.
oset_is(Term) :-
    is_ordset(Term).

%! oset_union(+Set1, +Set2, -Union)
%  The same as ord_union/3.
oset_union(Set1, Set2, Union) :-
    ord_union(Set1, Set2, Union).

%! oset_int(+Set1, +Set2, -Common)
%  The same as ord_intersection/3.
oset_int(Set1, Set2, Common) :-
    ord_intersection(Set1, Set2, Common).

%! oset_diff(+Set, +Unwanted, -Rest)
%  The same as ord_subtract/3.
oset_diff(Set, Unwanted, Rest) :-
    ord_subtract(Set, Unwanted, Rest).

%! oset_dunion(+Sets, -Union)
%  The same as ord_union/2.
oset_dunion(Sets, Union) :-
    ord_union(Sets, Union).

%! oset_dint(+Sets, -Common)
%  The same as ord_intersection/2.
oset_dint(Sets, Common) :-
    ord_intersection(Sets, Common).

%! oset_addel(+Set, +Element, -Larger)
%  The same as ord_add_element/3.
oset_addel(Set, Element, Larger) :-
    ord_add_element(Set, Element, Larger).

%! oset_delel(+Set, +Element, -Smaller)
%  The same as ord_del_element/3.
oset_delel(Set, Element, Smaller) :-
    ord_del_element(Set, Element, Smaller).
