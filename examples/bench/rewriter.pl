% Innermost term rewriting over Peano numbers and lists: functor/3, arg/3 and a table of rules.

bench :-
    forall(between(1, 35, _),
           ( normal(len(rev(upto(fact(s(s(s(s(0)))))))), Normal), size(Normal, 24) )).

normal(Term, Term) :- atomic(Term), !.
normal(Term, Normal) :-
    functor(Term, Name, Arity),
    functor(Inner, Name, Arity),
    normal_arguments(Arity, Term, Inner),
    (   rule(Inner, Next)
    ->  normal(Next, Normal)
    ;   Normal = Inner
    ).

normal_arguments(0, _, _) :- !.
normal_arguments(N, Term, Inner) :-
    arg(N, Term, Argument),
    arg(N, Inner, Normal),
    normal(Argument, Normal),
    M is N - 1,
    normal_arguments(M, Term, Inner).

rule(plus(0, Y), Y).
rule(plus(s(X), Y), s(plus(X, Y))).
rule(times(0, _), 0).
rule(times(s(X), Y), plus(Y, times(X, Y))).
rule(fact(0), s(0)).
rule(fact(s(X)), times(s(X), fact(X))).
rule(upto(0), nil).
rule(upto(s(X)), cons(X, upto(X))).
rule(app(nil, Ys), Ys).
rule(app(cons(X, Xs), Ys), cons(X, app(Xs, Ys))).
rule(rev(nil), nil).
rule(rev(cons(X, Xs)), app(rev(Xs), cons(X, nil))).
rule(len(nil), 0).
rule(len(cons(_, Xs)), s(len(Xs))).

size(0, 0).
size(s(X), N) :- size(X, M), N is M + 1.
