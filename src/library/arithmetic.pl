% Arithmetic functions defined by predicates.

% function(Term, Module): Term, which has only variables for arguments, is computed in Module.
:- dynamic function/2.

%! arithmetic_function(:Indicator)
%  In the clauses loaded from now on, is/2 and comparisons compute Name/Arity by the predicate with one more argument.
arithmetic_function(Module:Indicator) :-
    ( Indicator = Name/Arity -> true ; type_error(predicate_indicator, Indicator) ),
    functor(Term, Name, Arity),
    (   function(_, _)
    ->  true
    ;   assertz((system:goal_expansion(Goal, Expanded) :- '$call_functions'(Goal, Expanded)))
    ),
    retractall(function(Term, _)),
    assertz(function(Term, Module)).

%! arithmetic_expression_value(+Expression, -Value)
%  Like is/2, with the functions of arithmetic_function/1.
arithmetic_expression_value(Expression, Value) :-
    must_be(acyclic, Expression),
    phrase(calls(Expression, Plain), Calls),
    maplist(call, Calls),
    Value is Plain.

%! '$call_functions'(+Goal, -Expanded)
%  Expanded calls the predicates of the functions in an arithmetic Goal, and then what is left of it.
'$call_functions'(Goal, Expanded) :-
    Goal =.. [Name, Left0, Right0],
    (   Name == is
    ->  Left = Left0,
        phrase(calls(Right0, Right), Calls, [Plain])
    ;   memberchk(Name, [=:=, =\=, <, >, =<, >=]),
        phrase(( calls(Left0, Left), calls(Right0, Right) ), Calls, [Plain])
    ),
    Calls = [_, _|_],
    Plain =.. [Name, Left, Right],
    comma_list(Expanded, Calls).

calls(Expression, Plain) -->
    (   { \+ callable(Expression) }
    ->  { Plain = Expression }
    ;   { Expression =.. [Name|Arguments] },
        (   { function(Expression, Module) }
        ->  foldl(value, Arguments, Values),
            { append(Values, [Plain], All), Call =.. [Name|All] },
            [Module:Call]
        ;   foldl(calls, Arguments, Plains),
            { Plain =.. [Name|Plains] }
        )
    ).

value(Expression, Value) -->
    calls(Expression, Plain),
    (   { callable(Plain), current_arithmetic_function(Plain) }
    ->  [Value is Plain]
    ;   { Value = Plain }
    ).
