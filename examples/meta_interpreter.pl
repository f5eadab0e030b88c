% Prolog in Prolog: an interpreter that builds a proof tree, and one that bounds its depth.
%
%     ?- explain(connected(a, c)).
%     ?- deepening(connected(c, b), Depth).

link(a, b).
link(b, c).
link(c, a).

connected(X, Y) :- link(X, Y).
connected(X, Z) :- link(X, Y), connected(Y, Z), X \== Z.

explain(Goal) :-
    once(prove(Goal, Proofs, [])),
    maplist(show(0), Proofs).

% A grammar, whose list holds a proof for each goal of a conjunction.
prove(true) --> !.
prove((First, Second)) --> !, prove(First), prove(Second).
prove(Goal) --> { predicate_property(Goal, built_in) }, !, { Goal }, [Goal-[]].
prove(Goal) --> { clause(Goal, Body), prove(Body, Proofs, []) }, [Goal-Proofs].

show(Indent, Goal-Proofs) :-
    format("~t~*|~q~n", [Indent, Goal]),
    Deeper is Indent + 2,
    maplist(show(Deeper), Proofs).

% Iterative deepening finds the shallowest proof, even where Prolog's own search would loop.
deepening(Goal, Depth) :-
    between(1, inf, Depth),
    within(Goal, Depth),
    !.

within(true, _) :- !.
within((First, Second), Depth) :- !, within(First, Depth), within(Second, Depth).
within(Goal, _) :- predicate_property(Goal, built_in), !, Goal.
within(Goal, Depth) :-
    succ(Left, Depth),
    clause(Goal, Body),
    within(Body, Left).
