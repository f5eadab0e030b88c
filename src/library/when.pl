% Conditional goals: goals that wait for a condition on their variables.
%
% The attribute is a list of waiting(Woken, Condition, Goal), newest first. One such term can be on
% several variables: the first binding sets Woken, and suspends anew on what is left to wait for.

%! when(+Condition, :Goal)
%  Calls Goal as soon as Condition holds: nonvar(X), ground(X), ?=(X,Y), or those joined by , and ;.
when(Condition, Goal) :-
    remaining(Condition, given, Remaining),
    proceed(Remaining, Goal).

proceed(Condition, Goal) :-
    (   Condition == true
    ->  call(Goal)
    ;   triggers(Condition, Variables, []),
        maplist(watch(waiting(_, Condition, Goal)), Variables)
    ).

watch(Waiting, Variable) :-
    (   get_attr(Variable, when, Earlier)
    ->  without_woken(Earlier, Live),
        put_attr(Variable, when, [Waiting|Live])
    ;   put_attr(Variable, when, [Waiting])
    ).

without_woken(List, Live) :-
    (   List = [waiting(Woken, _, _)|Earlier],
        nonvar(Woken)
    ->  without_woken(Earlier, Live)
    ;   Live = List
    ).

% Remaining is `true`, or the part of the condition that does not hold yet. There ground(Term)
% becomes ground(Term, Variables), so that a term that grows is not searched from its root again.
remaining(Condition, _, _) :-
    var(Condition),
    !,
    instantiation_error(Condition).
remaining(nonvar(X), _, Remaining) :-
    !,
    (   nonvar(X)
    ->  Remaining = true
    ;   Remaining = nonvar(X)
    ).
remaining(ground(Term), _, Remaining) :-
    !,
    unbound([Term], Term, Remaining).
remaining(ground(Term, Variables), resumed, Remaining) :-
    !,
    unbound(Variables, Term, Remaining).
remaining(?=(X, Y), _, Remaining) :-
    !,
    (   ?=(X, Y)
    ->  Remaining = true
    ;   Remaining = ?=(X, Y)
    ).
remaining((First, Second), Origin, Remaining) :-
    !,
    remaining(First, Origin, Left),
    remaining(Second, Origin, Right),
    (   Left == true
    ->  Remaining = Right
    ;   Right == true
    ->  Remaining = Left
    ;   Remaining = (Left, Right)
    ).
remaining((First ; Second), Origin, Remaining) :-
    !,
    (   remaining(First, Origin, Left),
        Left \== true,
        remaining(Second, Origin, Right),
        Right \== true
    ->  Remaining = (Left ; Right)
    ;   Remaining = true
    ).
remaining(Condition, _, _) :-
    domain_error(when_condition, Condition).

unbound([], _, true).
unbound([Part|Parts], Term, Remaining) :-
    (   var(Part)
    ->  Remaining = ground(Term, [Part|Parts])
    ;   term_variables(Part, Variables, Parts),
        unbound(Variables, Term, Remaining)
    ).

% The condition cannot come to hold before one of these variables is bound.
triggers(nonvar(X)) --> [X].
triggers(ground(_, [X|_])) --> [X].
triggers(?=(X, Y)) -->
    { unifiable(X, Y, Unifier) },
    foldl(variable_sides, Unifier).
triggers((First, _)) --> triggers(First).
triggers((First ; Second)) --> triggers(First), triggers(Second).

variable_sides(Variable=Value) -->
    [Variable],
    ( { var(Value) } -> [Value] ; [] ).

attr_unify_hook(List, _) :-
    reverse(List, OldestFirst),
    maplist(wake, OldestFirst).

wake(waiting(Woken, Condition, Goal)) :-
    (   var(Woken)
    ->  Woken = true,
        remaining(Condition, resumed, Remaining),
        proceed(Remaining, Goal)
    ;   true
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, when, List),
      reverse(List, OldestFirst)
    },
    foldl(residual, OldestFirst).

residual(waiting(Woken, Condition, Goal)) -->
    (   { var(Woken) }
    ->  { Woken = reported,
          as_given(Condition, Given)
        },
        [when(Given, Goal)]
    ;   []
    ).

as_given(nonvar(X), nonvar(X)).
as_given(ground(Term, _), ground(Term)).
as_given(?=(X, Y), ?=(X, Y)).
as_given((A, B), (GivenA, GivenB)) :-
    as_given(A, GivenA),
    as_given(B, GivenB).
as_given((A ; B), (GivenA ; GivenB)) :-
    as_given(A, GivenA),
    as_given(B, GivenB).
