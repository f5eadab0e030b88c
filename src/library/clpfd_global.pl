% The constraints of library(clpfd) on lists: checking their arguments, and posting them.

:- op(740, yfx, #\/).
:- op(700, xfx, #>).
:- op(700, xfx, #>=).
:- op(700, xfx, #=<).
:- op(700, xfx, #=).
:- op(700, xfx, #\=).
:- op(700, xfx, ins).
:- op(450, xfx, ..).

integers(Xs) :-
    Xs ins inf..sup.

must_be_one_of(Choices, Domain, Term) :-
    must_be(nonvar, Term),
    (   memberchk(Term, Choices)
    ->  true
    ;   domain_error(Domain, Term)
    ).

% Calls Goal on each element and the one after it.
neighbours(Goal, List) :-
    (   List = [First|Others]
    ->  foldl(follow(Goal), Others, First, _)
    ;   true
    ).

follow(Goal, Next, Previous, Next) :-
    call(Goal, Previous, Next).

% Calls Goal on each element and every one after it.
pairwise([], _).
pairwise([First|Others], Goal) :-
    maplist(call(Goal, First), Others),
    pairwise(Others, Goal).

% Sums and chains

post_sum(Xs, Comparison, Expression) :-
    integers(Xs),
    foldl(add, Xs, 0, Sum),
    compare_sum(Comparison, Sum, Expression).

post_scalar_product(Factors, Xs, Comparison, Expression) :-
    must_be(list(integer), Factors),
    integers(Xs),
    foldl(add_product, Factors, Xs, 0, Sum),
    compare_sum(Comparison, Sum, Expression).

add(X, Sum, Sum + X).

add_product(Factor, X, Sum, Sum + Factor * X).

compare_sum(Comparison, Sum, Expression) :-
    must_be_one_of([#=, #\=, #<, #>, #=<, #>=], scalar_product_relation, Comparison),
    call(Comparison, Sum, Expression).

post_chain(Xs, Comparison) :-
    integers(Xs),
    must_be_one_of([#=, #<, #>, #=<, #>=], chain_relation, Comparison),
    neighbours(Comparison, Xs).

post_lex_chain(Lists) :-
    must_be(list(list), Lists),
    maplist(integers, Lists),
    neighbours(not_after, Lists).

not_after(Xs, Ys) :-
    same_length(Xs, Ys),
    '$fd_post'(lexicographic(Xs, Ys), Xs-Ys).

% Tables, counts and circuits

post_tuples(Tuples, Rows) :-
    must_be(list(list), Tuples),
    maplist(integers, Tuples),
    must_be(list(list(integer)), Rows),
    maplist(post_tuple(Rows), Tuples).

post_tuple(Rows, Xs) :-
    '$fd_post'(tuple(Rows, Xs), Xs).

post_cardinality(Xs, Pairs, Options) :-
    integers(Xs),
    must_be(list, Pairs),
    maplist(key_and_count, Pairs, Keys, Counts),
    integers(Counts),
    (   is_set(Keys)
    ->  '$fd_post'(cardinality(Xs, Keys, Counts), Xs-Counts)
    ;   domain_error(gcc_unique_key_pairs, Pairs)
    ),
    must_be(list, Options),
    (   memberchk(cost(Cost, Matrix), Options)
    ->  must_be(list(list(integer)), Matrix),
        maplist(cost_of_key(Keys), Xs, Matrix, Costs),
        post_sum(Costs, #=, Cost)
    ;   true
    ).

key_and_count(Pair, Key, Count) :-
    must_be_one_of([Key-Count], gcc_pair, Pair),
    must_be(integer, Key).

cost_of_key(Keys, X, Costs, Cost) :-
    element(Index, Keys, X),
    element(Index, Costs, Cost).

post_circuit(Successors) :-
    integers(Successors),
    length(Successors, Length),
    Successors ins 1..Length,
    (   Length > 1
    ->  numlist(1, Length, Nodes),
        maplist(#\=, Successors, Nodes),
        '$fd_post'(all_different(Successors, []), Successors),
        '$fd_post'(circuit(Successors), Successors)
    ;   true
    ).

% Scheduling and packing

post_serialized(Starts, Durations) :-
    integers(Starts),
    must_be(list(integer), Durations),
    pairs_keys_values(Tasks, Starts, Durations),
    pairwise(Tasks, one_after_the_other).

one_after_the_other(Task1, Task2) :-
    apart(Task1, Task2, Before #\/ After),
    Before #\/ After.

apart(Start1-Size1, Start2-Size2, Start1 + Size1 #=< Start2 #\/ Start2 + Size2 #=< Start1).

post_disjoint(Rectangles) :-
    must_be(list, Rectangles),
    maplist(extents, Rectangles, Extents),
    pairwise(Extents, not_overlapping).

extents(Rectangle, extents(X-Width, Y-Height)) :-
    Rectangle =.. [_, X, Width, Y, Height|_],
    integers([X, Width, Y, Height]).

not_overlapping(extents(Across1, Down1), extents(Across2, Down2)) :-
    apart(Across1, Across2, SideBySide),
    apart(Down1, Down2, Stacked),
    SideBySide #\/ Stacked.

post_cumulative(Tasks, Options) :-
    must_be(list, Tasks),
    must_be(list, Options),
    must_be_one_of([[], [limit(Limit)]], cumulative_options_empty_or_limit, Options),
    (   Options == []
    ->  Limit = 1
    ;   must_be(integer, Limit)
    ),
    maplist(task_row, Tasks, Rows),
    (   transpose(Rows, [Starts, Durations, Ends, Uses])
    ->  '$fd_post'(cumulative(Starts, Durations, Ends, Uses, Limit), Rows)
    ;   true
    ).

task_row(task(Start, Duration, End, Use, _), [Start, Duration, End, Use]) :-
    integers([Start, Duration, End, Use]),
    Duration #> 0,
    Use #>= 0,
    Start + Duration #= End.
