% Constraints over the integers: library(clpfd).
%
% The comparisons and the solver are in Rust. The longer definitions are in the files clpfd_*.pl,
% which load only when a program needs them.

:- needs_import.

:- export_op(760, yfx, #<==>).
:- export_op(750, xfy, #==>).
:- export_op(750, yfx, #<==).
:- export_op(740, yfx, #\/).
:- export_op(730, yfx, #\).
:- export_op(720, yfx, #/\).
:- export_op(710, fy, #\).
:- export_op(700, xfx, #>).
:- export_op(700, xfx, #<).
:- export_op(700, xfx, #>=).
:- export_op(700, xfx, #=<).
:- export_op(700, xfx, #=).
:- export_op(700, xfx, #\=).
:- export_op(700, xfx, in).
:- export_op(700, xfx, ins).
:- export_op(700, xfx, in_set).
:- export_op(450, xfx, ..).
:- export_op(150, fx, #).

attr_unify_hook(Attribute, Value) :-
    '$fd_accept'(Attribute, Value).

attribute_goals(X) -->
    clpfd_residuals:goals(X).

% Domains

%! in(?X, +Domain)
%  X is an integer in Domain: an integer, Min..Max with inf and sup for no bound, or D1 \/ D2.
X in Domain :-
    '$fd_in'([X], Domain).

%! ins(+Xs, +Domain)
%  Each of Xs is in Domain.
Xs ins Domain :-
    '$fd_in'(Xs, Domain).

%! fd_var(@Term)
%  Term is a variable that is constrained to be an integer.
fd_var(Term) :-
    get_attr(Term, clpfd, _).

%! fd_inf(+X, -Min)
%  Min is the least value left to X, or inf.
fd_inf(X, Min) :-
    '$fd_bounds'(X, Min, _).

%! fd_sup(+X, -Max)
%  Max is the greatest value left to X, or sup.
fd_sup(X, Max) :-
    '$fd_bounds'(X, _, Max).

%! fd_size(+X, -Size)
%  Size is the number of values left to X, or sup.
fd_size(X, Size) :-
    '$fd_size'(X, Size).

%! fd_dom(+X, -Domain)
%  Domain holds the values left to X.
fd_dom(X, Domain) :-
    '$fd_domain'(X, Domain).

%! fd_degree(+X, -Degree)
%  Degree is the number of constraints that X has been given.
fd_degree(X, Degree) :-
    '$fd_degree'(X, Degree).

% Search

%! indomain(?X)
%  Binds X to each value of its finite domain, from the least.
indomain(X) :-
    label([X]).

%! label(+Xs)
%  Binds Xs, from the left, to each combination of values that satisfies the constraints.
label(Xs) :-
    labeling([], Xs).

%! labeling(+Options, +Xs)
%  As label/1, under leftmost, ff, ffc, min or max; up or down; step, enum or bisect; min(E), max(E).
labeling(Options, Xs) :-
    clpfd_labeling:solve(Options, Xs).

% Truth values

%! '#<==>'(?P, ?Q)
%  P and Q, each a reifiable constraint or a truth value 0 or 1, are both true or both false.
P #<==> Q :-
    clpfd_reification:impose(P #<==> Q).

%! '#==>'(?P, ?Q)
%  If P is true, so is Q.
P #==> Q :-
    clpfd_reification:impose(P #==> Q).

%! '#<=='(?P, ?Q)
%  P is true if Q is.
P #<== Q :-
    Q #==> P.

%! '#\/'(?P, ?Q)
%  At least one of P and Q is true.
P #\/ Q :-
    clpfd_reification:impose(P #\/ Q).

%! '#\'(?P, ?Q)
%  Exactly one of P and Q is true.
P #\ Q :-
    clpfd_reification:impose(P #\ Q).

%! '#/\'(?P, ?Q)
%  Both P and Q are true.
P #/\ Q :-
    clpfd_reification:impose(P #/\ Q).

%! '#\'(?P)
%  P is false.
#\ P :-
    clpfd_reification:impose(#\ P).

%! zcompare(?Order, ?X, ?Y)
%  As compare/3 for integers, in any direction.
zcompare(Order, X, Y) :-
    (   integer(X),
        integer(Y)
    ->  compare(Found, X, Y),
        Order = Found
    ;   [X, Y] ins inf..sup,
        '$fd_post'(compare(Order, X, Y), X-Y),
        freeze(Order, clpfd:ordered(Order, X, Y))
    ).

ordered(<, X, Y) :- X #< Y.
ordered(=, X, Y) :- X #= Y.
ordered(>, X, Y) :- X #> Y.

% Constraints on lists

%! all_different(+Xs)
%  No two of Xs are equal. A value that one of them takes is removed from the others.
all_different(Xs) :-
    Xs ins inf..sup,
    '$fd_post'(all_different(Xs, Xs), Xs).

%! all_distinct(+Xs)
%  As all_different/1, but removes every value that no assignment of distinct values uses.
all_distinct(Xs) :-
    Xs ins inf..sup,
    '$fd_post'(all_different(Xs, []), Xs),
    '$fd_post'(all_distinct(Xs), Xs).

%! sum(+Xs, +Comparison, ?Expression)
%  The sum of Xs compares with Expression as Comparison, such as #= or #<, says.
sum(Xs, Comparison, Expression) :-
    clpfd_global:post_sum(Xs, Comparison, Expression).

%! scalar_product(+Factors, +Xs, +Comparison, ?Expression)
%  As sum/3, with each of Xs multiplied by its integer in Factors.
scalar_product(Factors, Xs, Comparison, Expression) :-
    clpfd_global:post_scalar_product(Factors, Xs, Comparison, Expression).

%! chain(+Xs, +Comparison)
%  Each of Xs compares with the next as Comparison says: #=, #<, #>, #=< or #>=.
chain(Xs, Comparison) :-
    clpfd_global:post_chain(Xs, Comparison).

%! lex_chain(+Lists)
%  The lists of integers are in lexicographic order. Neighbours may be equal.
lex_chain(Lists) :-
    clpfd_global:post_lex_chain(Lists).

%! element(?Index, +Xs, ?X)
%  X is the element of Xs at Index, counted from 1.
element(Index, Xs, X) :-
    Xs ins inf..sup,
    [Index, X] ins inf..sup,
    '$fd_post'(element(Index, Xs, X), [Index, X|Xs]).

%! tuples_in(+Tuples, +Rows)
%  Each list in Tuples is one of Rows, which are lists of integers.
tuples_in(Tuples, Rows) :-
    clpfd_global:post_tuples(Tuples, Rows).

%! global_cardinality(+Xs, +Pairs)
%  Each of Xs is a key in Pairs, and for each Key-Count, Count of them are Key.
global_cardinality(Xs, Pairs) :-
    global_cardinality(Xs, Pairs, []).

%! global_cardinality(+Xs, +Pairs, +Options)
%  The same. With cost(Cost, Matrix), Cost sums, for each of Xs, its row's entry for its key.
global_cardinality(Xs, Pairs, Options) :-
    clpfd_global:post_cardinality(Xs, Pairs, Options).

%! circuit(+Successors)
%  Going from each position to the one that Successors gives there visits them all in one tour.
circuit(Successors) :-
    clpfd_global:post_circuit(Successors).

%! serialized(+Starts, +Durations)
%  The tasks with these starts and durations do not overlap.
serialized(Starts, Durations) :-
    clpfd_global:post_serialized(Starts, Durations).

%! cumulative(+Tasks)
%  As cumulative/2 with limit(1).
cumulative(Tasks) :-
    cumulative(Tasks, []).

%! cumulative(+Tasks, +Options)
%  Each is task(Start, Duration, End, Use, Name). Together they never use more than limit(Limit).
cumulative(Tasks, Options) :-
    clpfd_global:post_cumulative(Tasks, Options).

%! disjoint2(+Rectangles)
%  The rectangles, terms such as r(X, Width, Y, Height), do not overlap.
disjoint2(Rectangles) :-
    clpfd_global:post_disjoint(Rectangles).

%! automaton(+Xs, +Nodes, +Arcs)
%  Xs labels a path of arc(From, Label, To) from a source(Node) to a sink(Node).
automaton(Xs, Nodes, Arcs) :-
    automaton(Xs, _, Xs, Nodes, Arcs, [], [], _).

%! automaton(?Items, ?Template, +Xs, +Nodes, +Arcs, +Counters, +Initials, ?Finals)
%  The same with counters: arc(From, Label, To, Updates) computes them from Counters and Template.
automaton(Items, Template, Xs, Nodes, Arcs, Counters, Initials, Finals) :-
    clpfd_automaton:post(Items, Xs, machine(Nodes, Arcs, Template, Counters), Initials, Finals).

%! transpose(+Rows, -Columns)
%  Columns are the columns of Rows, a list of lists of one length.
transpose(Rows, Columns) :-
    must_be(list(list), Rows),
    (   Rows = [First|_]
    ->  foldl(take_column, First, Columns, Rows, Rests),
        maplist(==([]), Rests)
    ;   Columns = []
    ).

take_column(_, Column, Rows, Rests) :-
    maplist(head_and_tail, Rows, Column, Rests).

head_and_tail([Head|Tail], Head, Tail).

% Sets of integers. A set is a domain in the form that fd_dom/2 gives.

%! in_set(?X, +Set)
%  X is a member of Set.
X in_set Set :-
    X in Set.

%! fd_set(+X, -Set)
%  Set holds the values left to X.
fd_set(X, Set) :-
    fd_dom(X, Set).

%! is_fdset(@Term)
%  Term is a set of integers, as the other predicates here make them.
is_fdset(Term) :-
    catch(range_to_fdset(Term, Set), error(_, _), fail),
    Set == Term.

%! empty_fdset(?Set)
%  Set has no member.
empty_fdset(1..0).

%! empty_interval(+Min, +Max)
%  No integer lies from Min to Max.
empty_interval(Min, Max) :-
    range_to_fdset(Min..Max, Set),
    empty_fdset(Set).

%! range_to_fdset(+Domain, -Set)
%  Set has the members of Domain.
range_to_fdset(Domain, Set) :-
    '$fd_normalise'(Domain, Set).

%! fdset_to_range(+Set, -Domain)
%  Domain has the members of Set.
fdset_to_range(Set, Domain) :-
    range_to_fdset(Set, Domain).

%! list_to_fdset(+Integers, -Set)
%  Set has the members of the list.
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    fdset_union(Integers, Set).

%! fdset_to_list(+Set, -Integers)
%  Integers are the members of a finite set, ascending.
fdset_to_list(Set, Integers) :-
    findall(X, fdset_member(X, Set), Integers).

%! fdset_member(?X, +Set)
%  X is a member of Set. The members of a finite set can be enumerated.
fdset_member(X, Set) :-
    X in Set,
    indomain(X).

%! fdset_interval(?Set, ?Min, ?Max)
%  Set holds the integers from Min to Max, and is not empty.
fdset_interval(Min..Max, Min, Max) :-
    \+ empty_interval(Min, Max).

%! fdset_singleton(?Set, ?X)
%  X is the only member of Set.
fdset_singleton(X..X, X).

%! fdset_parts(?Set, ?Min, ?Max, ?Rest)
%  The lowest interval of Set is from Min to Max, and Rest holds its other members.
fdset_parts(Set, Min, Max, Rest) :-
    (   var(Set)
    ->  fdset_union(Min..Max, Rest, Set)
    ;   \+ empty_fdset(Set),
        lowest_part(Set, Min, Max),
        fdset_subtract(Set, Min..Max, Rest)
    ).

lowest_part(Set, Min, Max) :-
    (   Set = Lower \/ _
    ->  lowest_part(Lower, Min, Max)
    ;   integer(Set)
    ->  Min = Set,
        Max = Set
    ;   Set = Min..Max
    ).

%! fdset_min(+Set, -Min)
%  Min is the least member of Set, or inf.
fdset_min(Set, Min) :-
    X in Set,
    fd_inf(X, Min).

%! fdset_max(+Set, -Max)
%  Max is the greatest member of Set, or sup.
fdset_max(Set, Max) :-
    X in Set,
    fd_sup(X, Max).

%! fdset_size(+Set, -Size)
%  Size is the number of members of Set, or sup.
fdset_size(Set, Size) :-
    (   X in Set
    ->  fd_size(X, Size)
    ;   Size = 0
    ).

%! fdset_add_element(+Set, +X, -Larger)
%  Larger is Set with X.
fdset_add_element(Set, X, Larger) :-
    fdset_union(Set, X, Larger).

%! fdset_del_element(+Set, +X, -Smaller)
%  Smaller is Set without X.
fdset_del_element(Set, X, Smaller) :-
    fdset_subtract(Set, X, Smaller).

%! fdset_complement(+Set, -Complement)
%  Complement holds the integers that Set does not.
fdset_complement(Set, Complement) :-
    range_to_fdset(\ Set, Complement).

%! fdset_union(+Sets, -Union)
%  Union holds the members of all the sets.
fdset_union(Sets, Union) :-
    foldl(either, Sets, 1..0, Domain),
    range_to_fdset(Domain, Union).

either(Set, Others, Others \/ Set).

%! fdset_union(+Set1, +Set2, -Union)
%  Union holds the members of either set.
fdset_union(Set1, Set2, Union) :-
    range_to_fdset(Set1 \/ Set2, Union).

%! fdset_intersection(+Set1, +Set2, -Intersection)
%  Intersection holds the members of both sets.
fdset_intersection(Set1, Set2, Intersection) :-
    fdset_subtract(Set1, \ Set2, Intersection).

%! fdset_subtract(+Set1, +Set2, -Difference)
%  Difference holds the members of Set1 that are not in Set2.
fdset_subtract(Set1, Set2, Difference) :-
    fdset_complement(\ Set1 \/ Set2, Difference).

%! fdset_intersect(+Set1, +Set2)
%  The sets have a member in common.
fdset_intersect(Set1, Set2) :-
    \+ fdset_disjoint(Set1, Set2).

%! fdset_disjoint(+Set1, +Set2)
%  The sets have no member in common.
fdset_disjoint(Set1, Set2) :-
    fdset_subset(Set1, \ Set2).

%! fdset_subset(+Set1, +Set2)
%  Every member of Set1 is in Set2.
fdset_subset(Set1, Set2) :-
    fdset_subtract(Set1, Set2, Difference),
    empty_fdset(Difference).

%! fdset_eq(+Set1, +Set2)
%  The sets have the same members.
fdset_eq(Set1, Set2) :-
    range_to_fdset(Set1, Set),
    range_to_fdset(Set2, Set).
