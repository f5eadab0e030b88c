% Freezing: goals that wait for a variable to be bound.
%
% The attribute is a module-qualified goal, or both(Earlier, Later).

%! freeze(?Variable, :Goal)
%  Calls Goal as soon as Variable is bound.
freeze(Variable, Goal) :-
    (   var(Variable)
    ->  suspend(Variable, Goal)
    ;   call(Goal)
    ).

suspend(Variable, Goals) :-
    (   get_attr(Variable, freeze, Earlier)
    ->  put_attr(Variable, freeze, both(Earlier, Goals))
    ;   put_attr(Variable, freeze, Goals)
    ).

attr_unify_hook(Goals, Value) :-
    (   var(Value)
    ->  suspend(Value, Goals)
    ;   wake(Goals)
    ).

wake(Goals) :-
    (   Goals = both(Earlier, Later)
    ->  wake(Earlier),
        wake(Later)
    ;   call(Goals)
    ).

attribute_goals(Variable) -->
    { get_attr(Variable, freeze, Goals) },
    residual(Goals, Variable).

residual(both(Earlier, Later), Variable) -->
    residual(Earlier, Variable),
    residual(Later, Variable).
residual(Module:Goal, Variable) -->
    [freeze(Variable, Module:Goal)].
