% A type checker that accepts self-application.
%
%     herbrand occurs examples/occurs/type_checker.pl -e 'type(lambda(x, apply(x, x)), Type)'
%
% These are the three rules of the simply typed lambda calculus, where every term with a type
% terminates. In apply(x, x) the type A of x must equal (A -> B). Only the occurs check refuses that;
% without it even omega, which reduces to itself for ever, has a type.

type(Term, Type) :- type([], Term, Type).

type(Context, Name, Type) :-
    atom(Name),
    memberchk(Name:Declared, Context),
    Type = Declared.
type(Context, lambda(Name, Body), (From -> To)) :-
    type([Name:From|Context], Body, To).
type(Context, apply(Function, Argument), To) :-
    type(Context, Function, (From -> To)),
    type(Context, Argument, From).

omega(apply(Twice, Twice)) :- Twice = lambda(x, apply(x, x)).
