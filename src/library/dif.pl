% Disequality: the constraint that two terms never become identical.
%
% Two terms become identical exactly when every equation of their unifier comes to hold. So
% dif(X, Y, Open) counts the equations that do not hold yet, and the variables of each one carry it
% as equation(Left, Right, Closed, Dif). A binding costs only the equations that it touches. Open is
% `entailed` once an equation can never hold, and Closed is bound once it has been dealt with.

%! dif(?X, ?Y)
%  X and Y are different, now and after any later bindings.
dif(X, Y) :-
    (   unifiable(X, Y, Unifier)
    ->  open_equations(Unifier, dif(X, Y, 0), 0)
    ;   true
    ).

% Fails if that leaves no equation open.
open_equations([], Dif, Open) :-
    Open > 0,
    setarg(3, Dif, Open).
open_equations([Variable=Value|Unifier], Dif, Open0) :-
    Equation = equation(Variable, Value, _, Dif),
    watch(Variable, Equation),
    (   var(Value)
    ->  watch(Value, Equation)
    ;   true
    ),
    Open is Open0 + 1,
    open_equations(Unifier, Dif, Open).

watch(Variable, Equation) :-
    (   get_attr(Variable, dif, Equations)
    ->  put_attr(Variable, dif, [Equation|Equations])
    ;   put_attr(Variable, dif, [Equation])
    ).

attr_unify_hook(Equations, Value) :-
    review_all(Equations),
    (   var(Value)
    ->  reverse(Equations, OldestFirst),
        include(is_open, OldestFirst, Open),
        maplist(watch(Value), Open),
        drop_closed(Value)
    ;   true
    ).

review_all([]).
review_all([equation(Left, Right, Closed, Dif)|Equations]) :-
    Dif = dif(_, _, Open),
    (   var(Closed),
        integer(Open)
    ->  review(Left, Right, Closed, Dif, Open)
    ;   true
    ),
    review_all(Equations).

% An equation that has no variable side any more gives way to the equations of its own unifier.
review(Left, Right, Closed, Dif, Open) :-
    (   ( var(Left) ; var(Right) ),
        Left \== Right
    ->  true
    ;   Closed = true,
        (   unifiable(Left, Right, Unifier)
        ->  Others is Open - 1,
            open_equations(Unifier, Dif, Others)
        ;   Open > 1
        ->  withdraw(Dif)
        ;   true
        )
    ).

withdraw(Dif) :-
    setarg(3, Dif, entailed),
    term_variables(Dif, Variables),
    maplist(drop_closed, Variables).

% Looks no further than the first open equation, so each equation is dropped at constant cost.
drop_closed(Variable) :-
    (   get_attr(Variable, dif, [Equation|Equations]),
        \+ is_open(Equation)
    ->  (   Equations == []
        ->  del_attr(Variable, dif)
        ;   put_attr(Variable, dif, Equations),
            drop_closed(Variable)
        )
    ;   true
    ).

is_open(equation(_, _, Closed, dif(_, _, Open))) :-
    var(Closed),
    integer(Open).

attribute_goals(Variable) -->
    { get_attr(Variable, dif, Equations),
      reverse(Equations, OldestFirst)
    },
    foldl(residual, OldestFirst).

% Marking the constraint keeps its other variables from reporting it again; the caller undoes that.
residual(Equation) -->
    (   { is_open(Equation),
          Equation = equation(_, _, _, Dif),
          Dif = dif(X, Y, _),
          setarg(3, Dif, reported),
          unifiable(X, Y, Unifier)
        }
    ->  { simplest(X, Y, Unifier, Goal) },
        [Goal]
    ;   []
    ).

simplest(X, Y, Unifier, dif(Left, Right)) :-
    (   var(X)
    ->  Left = X,
        Right = Y
    ;   Unifier = [Left=Right]
    ->  true
    ;   foldl(add_sides, Unifier, []-[], Variables-Values),
        Left =.. [f|Variables],
        Right =.. [f|Values]
    ).

add_sides(Variable=Value, Variables-Values, [Variable|Variables]-[Value|Values]).
