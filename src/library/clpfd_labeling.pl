% The search of library(clpfd): choose a variable, split its domain, and propagate.
%
% A strategy is strategy(Selection, Order, Branching).

:- op(700, xfx, #=).
:- op(700, xfx, #\=).
:- op(700, xfx, #<).
:- op(700, xfx, #>).
:- op(700, xfx, #=<).
:- op(450, xfx, ..).

solve(Options, Xs) :-
    must_be(list, Options),
    must_be(list, Xs),
    all_finite(Xs),
    Strategy = strategy(Selection, Order, Branching),
    read_options(Options, Options, Strategy, Objectives),
    ignore(Selection = leftmost),
    ignore(Order = up),
    ignore(Branching = step),
    optimise(Objectives, Xs, Strategy).

all_finite([]).
all_finite([X|Xs]) :-
    '$fd_size'(X, Size),
    (   integer(Size)
    ->  all_finite(Xs)
    ;   instantiation_error(X)
    ).

% Options

read_options([], _, _, []).
read_options([Option|Options], All, Strategy, Objectives) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   objective(Option, Objective)
    ->  Objectives = [Objective|Others]
    ;   option_slot(Option, Strategy, Slot)
    ->  fill(Slot, Option, All),
        Objectives = Others
    ;   domain_error(labeling_option, Option)
    ),
    read_options(Options, All, Strategy, Others).

% An objective is an expression to make least.
objective(min(Expression), Expression).
objective(max(Expression), -Expression).

option_slot(leftmost, strategy(Slot, _, _), Slot).
option_slot(ff, strategy(Slot, _, _), Slot).
option_slot(ffc, strategy(Slot, _, _), Slot).
option_slot(min, strategy(Slot, _, _), Slot).
option_slot(max, strategy(Slot, _, _), Slot).
option_slot(random_variable(Seed), strategy(Slot, _, _), Slot) :- set_random(seed(Seed)).
option_slot(up, strategy(_, Slot, _), Slot).
option_slot(down, strategy(_, Slot, _), Slot).
option_slot(random_value(Seed), strategy(_, Slot, _), Slot) :- set_random(seed(Seed)).
option_slot(step, strategy(_, _, Slot), Slot).
option_slot(enum, strategy(_, _, Slot), Slot).
option_slot(bisect, strategy(_, _, Slot), Slot).

fill(Slot, Option, Options) :-
    (   var(Slot)
    ->  Slot = Option
    ;   Slot == Option
    ->  domain_error(nonrepeating_labeling_options, Options)
    ;   domain_error(consistent_labeling_options, Options)
    ).

% Optimisation gives every solution, from the best to the worst.

optimise([], Xs, Strategy) :-
    search(Xs, Strategy, unbounded).
optimise([Objective|Objectives], Xs, Strategy) :-
    Cost #= Objective,
    ascending(Cost, Xs, Strategy),
    optimise(Objectives, Xs, Strategy).

ascending(Cost, Xs, Strategy) :-
    least(Cost, Xs, Strategy, Least),
    (   Cost = Least
    ;   Cost #> Least,
        ascending(Cost, Xs, Strategy)
    ).

% Branch and bound (Land and Doig 1960): each solution lowers the bound for the rest of the search.
least(Cost, Xs, Strategy, Least) :-
    Bound = below(Cost, sup),
    forall(search(Xs, Strategy, Bound), ( must_be(integer, Cost), nb_setarg(2, Bound, Cost) )),
    arg(2, Bound, Least),
    integer(Least).

respect(unbounded).
respect(below(Cost, Best)) :-
    (   integer(Best)
    ->  Cost #< Best
    ;   true
    ).

% Search

search([], _, _).
search([First|Xs], Strategy, Bound) :-
    (   integer(First)
    ->  search(Xs, Strategy, Bound)
    ;   Strategy = strategy(Selection, Order, Branching),
        choose(Selection, [First|Xs], X),
        branch(Branching, Order, X),
        respect(Bound),
        search([First|Xs], Strategy, Bound)
    ).

choose(Selection, Xs, X) :-
    (   Selection == leftmost
    ->  Xs = [X|_]
    ;   Selection = random_variable(_)
    ->  term_variables(Xs, Unbound),
        random_member(X, Unbound)
    ;   '$fd_select'(Selection, Xs, X)
    ).

branch(step, Order, X) :-
    first_value(Order, X, Value),
    (   X = Value
    ;   X #\= Value
    ).
branch(enum, Order, X) :-
    '$fd_domain'(X, Domain),
    value(Order, Domain, Value),
    X = Value.
branch(bisect, Order, X) :-
    '$fd_bounds'(X, Min, Max),
    Middle is min((Min + Max) // 2, Max - 1),
    first_value(Order, X, First),
    (   First =< Middle
    ->  ( X #=< Middle ; X #> Middle )
    ;   ( X #> Middle ; X #=< Middle )
    ).

first_value(up, X, Min) :-
    '$fd_bounds'(X, Min, _).
first_value(down, X, Max) :-
    '$fd_bounds'(X, _, Max).
first_value(random_value(_), X, Value) :-
    '$fd_bounds'(X, Min, Max),
    random_between(Min, Max, Start),
    '$fd_domain'(X, Domain),
    '$fd_in'([Later], Domain),
    Start #=< Later,
    '$fd_bounds'(Later, Value, _).

value(up, Domain, Value) :-
    (   Domain = Lower \/ Upper
    ->  ( value(up, Lower, Value) ; value(up, Upper, Value) )
    ;   Domain = Min..Max
    ->  offset(Min, Max, Offset),
        Value is Min + Offset
    ;   Value = Domain
    ).
value(down, Domain, Value) :-
    (   Domain = Lower \/ Upper
    ->  ( value(down, Upper, Value) ; value(down, Lower, Value) )
    ;   Domain = Min..Max
    ->  offset(Min, Max, Offset),
        Value is Max - Offset
    ;   Value = Domain
    ).
value(random_value(_), Domain, Value) :-
    findall(Member, value(up, Domain, Member), Members),
    random_permutation(Members, Shuffled),
    member(Value, Shuffled).

offset(Min, Max, Offset) :-
    Width is Max - Min,
    between(0, Width, Offset).
