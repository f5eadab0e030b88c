% A calculator: a grammar turns text into a tree, and the tree is evaluated.
%
%     ?- calculate("let r = 1.5 in (r + 0.5) * 2 ^ 3 ^ 2 - 24").

:- use_module(library(dcg/basics)).

calculate(Text) :-
    string_codes(Text, Codes),
    (   phrase(( blanks, expression(Tree) ), Codes)
    ->  catch(( value(Tree, [], Value), format("~w = ~w~n", [Text, Value]) ),
              error(Error, _),
              format("~w: ~w~n", [Text, Error]))
    ;   format("~w: not an expression~n", [Text])
    ).

expression(let(Name, Bound, Body)) -->
    symbol(`let`), identifier(Name), symbol(`=`), expression(Bound), symbol(`in`), expression(Body).
expression(Tree) --> chain(product, [+, -], Tree).

product(Tree) --> chain(power, [*, /], Tree).

% Operators that group to the left. An accumulator takes the place of left recursion.
chain(Operand, Operators, Tree) --> call(Operand, First), chain(Operand, Operators, First, Tree).

chain(Operand, Operators, Left, Tree) -->
    { member(Operator, Operators), atom_codes(Operator, Codes) },
    symbol(Codes),
    !,
    call(Operand, Right),
    chain(Operand, Operators, operation(Operator, Left, Right), Tree).
chain(_, _, Tree, Tree) --> [].

power(Tree) -->
    primary(Base),
    (   symbol(`^`)
    ->  power(Exponent), { Tree = operation(^, Base, Exponent) }
    ;   { Tree = Base }
    ).

primary(constant(Number)) --> number(Number), blanks.
primary(variable(Name)) --> identifier(Name).
primary(Tree) --> symbol(`(`), expression(Tree), symbol(`)`).

identifier(Name) --> letters([Code|Codes]), blanks, { atom_codes(Name, [Code|Codes]) }.

letters([Code|Codes]) --> alpha_to_lower(Code), !, letters(Codes).
letters([]) --> [].

symbol(Codes) --> Codes, blanks.

value(constant(Number), _, Number).
value(variable(Name), Bindings, Value) :-
    (   memberchk(Name=Value, Bindings)
    ->  true
    ;   existence_error(variable, Name)
    ).
value(let(Name, Bound, Body), Bindings, Value) :-
    value(Bound, Bindings, BoundValue),
    value(Body, [Name=BoundValue|Bindings], Value).
value(operation(Operator, Left, Right), Bindings, Value) :-
    value(Left, Bindings, X),
    value(Right, Bindings, Y),
    Expression =.. [Operator, X, Y],
    Value is Expression.
