% The residual goals of library(clpfd): its domains and propagators, as a program would write them.

:- op(760, yfx, #<==>).
:- op(750, xfy, #==>).
:- op(740, yfx, #\/).
:- op(720, yfx, #/\).
:- op(710, fy, #\).
:- op(700, xfx, #>).
:- op(700, xfx, #>=).
:- op(700, xfx, #=<).
:- op(700, xfx, #=).
:- op(700, xfx, #\=).
:- op(700, xfx, in).
:- op(450, xfx, ..).

% A pending constraint says that its variables are integers, so inf..sup then goes without saying.
goals(X) -->
    { get_attr(X, clpfd, fd(_, _, _, _, OnValue, OnBounds, OnDomain)),
      append([OnValue, OnBounds, OnDomain], Propagators),
      fd_dom(X, Domain)
    },
    (   { Domain == inf..sup, \+ maplist(is_entailed, Propagators) }
    ->  []
    ;   [clpfd:(X in Domain)]
    ),
    foldl(propagator_goal, Propagators).

is_entailed(propagator(entailed, _, _)).

% Several variables share a propagator, so the first to show it marks it.
propagator_goal(Propagator) -->
    (   { arg(1, Propagator, Constraint), goal(Constraint, Goal) }
    ->  { setarg(1, Propagator, shown) },
        [clpfd:Goal]
    ;   []
    ).

goal(plus(X, Y, Z), X + Y #= Z).
goal(linear_equal(Factors, Xs, Total), Left #= Right) :- sides(Factors, Xs, Total, Left, Right).
goal(linear_differs(Factors, Xs, Total), Left #\= Right) :- sides(Factors, Xs, Total, Left, Right).
goal(linear_at_most(Factors, Xs, Total), Left #=< Right) :- sides(Factors, Xs, Total, Left, Right).
goal(times(X, Y, Z), X * Y #= Z).
goal(abs(X, Z), Z #= abs(X)).
goal(power(X, Y, Z), X ^ Y #= Z).
goal(quotient(X, Y, Z), X // Y #= Z).
goal(floored_quotient(X, Y, Z), X div Y #= Z).
goal(remainder(X, Y, Z), X rem Y #= Z).
goal(modulo(X, Y, Z), X mod Y #= Z).
goal(evaluate(Operation, Z), Z #= Operation).
goal(partial(Operation, Z, IsDefined), (Operation #= Z #<==> IsDefined) #/\ (IsDefined #\/ Z #= 0)).
goal(at_most(X, Y, Offset), Goal) :- at_most(X, Y, Offset, Goal).
goal(min(X, Y, Z), Z #= min(X, Y)).
goal(max(X, Y, Z), Z #= max(X, Y)).
goal(compare(Order, X, Y), zcompare(Order, X, Y)).
goal(lexicographic(Xs, Ys), lex_chain([Xs, Ys])).
goal(is_equal(X, Y, B), X #= Y #<==> B).
goal(is_different(X, Y, B), X #\= Y #<==> B).
goal(is_at_most(X, Y, Offset, B), Goal #<==> B) :- at_most(X, Y, Offset, Goal).
goal(is_in(X, Domain, B), X in Domain #<==> B).
goal(not(P, B), #\ P #<==> B).
goal(and(P, Q, B), P #/\ Q #<==> B).
goal(or(P, Q, B), P #\/ Q #<==> B).
goal(implies(P, Q), P #==> Q).
goal(differs(X, Y, Offset), X #\= Sum) :- plus_constant(Y, Offset, Sum).
goal(distance_differs(X, Y, Distance), abs(X - Y) #\= Distance).
goal(all_different(_, [X|Xs]), all_different([X|Xs])).
goal(all_distinct(Xs), all_distinct(Xs)).
goal(cardinality(Xs, Keys, Counts), global_cardinality(Xs, Pairs)) :-
    pairs_keys_values(Pairs, Keys, Counts).
goal(element(Index, Xs, X), element(Index, Xs, X)).
goal(tuple(Rows, Xs), tuples_in([Xs], Rows)).
goal(circuit(Successors), circuit(Successors)).
goal(cumulative(Starts, Durations, Ends, Uses, Limit), cumulative(Tasks, [limit(Limit)])) :-
    transpose([Starts, Durations, Ends, Uses], Rows),
    maplist(task, Rows, Tasks).

task([Start, Duration, End, Use], task(Start, Duration, End, Use, _)).

at_most(X, Y, Offset, Goal) :-
    (   integer(X)
    ->  Least is X - Offset,
        Goal = (Y #>= Least)
    ;   integer(Y)
    ->  Most is Y + Offset,
        Goal = (Most #>= X)
    ;   Offset == 0
    ->  Goal = (Y #>= X)
    ;   Goal = (X #=< Y + Offset)
    ).

plus_constant(Expression, Constant, Sum) :-
    (   Constant == 0
    ->  Sum = Expression
    ;   Sum = Expression + Constant
    ).

% Each unknown summand goes on the side where its factor is positive, and so does the constant.
sides(Factors, Xs, Total, Left, Right) :-
    foldl(place, Factors, Xs, sides(0, 0, Total), sides(Positive, Negative, Rest)),
    Opposite is -Rest,
    (   Negative == 0
    ->  Left = Positive,
        Right = Rest
    ;   Positive == 0
    ->  Left = Opposite,
        Right = Negative
    ;   Rest < 0
    ->  Left = Positive + Opposite,
        Right = Negative
    ;   Left = Positive,
        plus_constant(Negative, Rest, Right)
    ).

place(Factor, X, sides(Left, Right, Total), Sides) :-
    (   integer(X)
    ->  Rest is Total - Factor * X,
        Sides = sides(Left, Right, Rest)
    ;   Factor > 0
    ->  add_summand(Left, Factor, X, Longer),
        Sides = sides(Longer, Right, Total)
    ;   Magnitude is -Factor,
        add_summand(Right, Magnitude, X, Longer),
        Sides = sides(Left, Longer, Total)
    ).

add_summand(Sum, Factor, X, Longer) :-
    (   Factor == 1
    ->  Summand = X
    ;   Summand = Factor * X
    ),
    (   Sum == 0
    ->  Longer = Summand
    ;   Longer = Sum + Summand
    ).
