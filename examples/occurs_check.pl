% The occurs check.
%
% In logic, X and f(X) do not unify: whatever finite term X is, f(X) is larger. To notice that, a
% unifier must check that a variable does not occur in the term it is bound to. Prolog leaves the
% check out, and binds X to the infinite term f(f(f(...))).
%
%     ?- demo.
%
% The flag occurs_check, or the option --occurs-check, chooses what happens:
%
%     false   the binding is made, and the term is cyclic
%     true    unification fails
%     error   unification raises an error that names the variable and the term

% A clause head is enough to make a cycle; no = is needed.
successor(N, s(N)).

own_successor :- successor(N, N).

% The cycle can run through several variables, none of which is bound to a term that shows it.
indirect :- p(X, Y) = p(f(Y), g(X)).

% A variable that occurs twice is not yet a cycle.
shared :- p(X, Y) = p(f(Y, Y), a), ground(X).

% This predicate makes the check whatever the flag says.
checked :- unify_with_occurs_check(X, f(X)).

demo :-
    row(goal, [false, true, error]),
    forall(member(Goal, [own_successor, indirect, shared, checked]),
           ( maplist(outcome(Goal), [false, true, error], Outcomes),
             row(Goal, Outcomes)
           )).

row(Name, Cells) :- format("~w~t~16|~w~t~26|~w~t~36|~w~n", [Name|Cells]).

outcome(Goal, Mode, Outcome) :-
    current_prolog_flag(occurs_check, Before),
    setup_call_cleanup(
        set_prolog_flag(occurs_check, Mode),
        catch(( Goal -> Outcome = succeeds ; Outcome = fails ),
              error(occurs_check(_, _), _),
              Outcome = raises),
        set_prolog_flag(occurs_check, Before)).
