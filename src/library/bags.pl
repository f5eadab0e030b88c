% Bags and sets: all solutions, grouped by the free variables (ISO 8.10).

%! bagof(?Template, :Goal, -Bag)
%  Bag holds Template for each solution of Goal; one answer for each binding of the variables not in Template or before a ^.
bagof(Template, Goal, Bag) :-
    check_result(Bag),
    bag(Template, Goal, Instances),
    Bag = Instances.

%! setof(?Template, :Goal, -Set)
%  Like bagof/3, but Set is sorted and has no duplicates.
setof(Template, Goal, Set) :-
    check_result(Set),
    bag(Template, Goal, Instances),
    sort(Instances, Sorted),
    Set = Sorted.

check_result(Result) :-
    (   nonvar(Result),
        current_prolog_flag(iso, true)
    ->  must_be(list_or_partial_list, Result)
    ;   true
    ).

bag(Template, Quantified, Instances) :-
    unquantified(Quantified, user, Goal, Template, Bound),
    variables_outside(Bound, Goal, Free),
    (   Free == []
    ->  findall(Template, Goal, Instances),
        Instances \== []
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Solutions),
        share_variables(Solutions, _),
        keysort(Solutions, Sorted),
        group_pairs_by_key(Sorted, Groups),
        member(Witness-Instances, Groups)
    ).

unquantified(Term, Module, Goal, Bound0, Bound) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  unquantified(Inner, Module, Goal, Variables-Bound0, Bound)
    ;   nonvar(Term),
        Term = Qualifier:Inner
    ->  unquantified(Inner, Qualifier, Goal, Bound0, Bound)
    ;   Goal = Module:Term,
        Bound = Bound0
    ).

% The variables of Bound come first in those of Bound-Term, so the others are a suffix.
variables_outside(Bound, Term, Free) :-
    term_variables(Bound, Excluded),
    term_variables(Excluded-Term, All),
    append(Excluded, Free, All).

% Once the n-th variable of every witness is the same variable, witnesses that were variants are
% identical, and one sort brings each group together.
share_variables([], _).
share_variables([Witness-_|Solutions], Shared) :-
    (   ground(Witness)
    ->  true
    ;   term_variables(Witness, Variables),
        append(Variables, _, Shared)
    ),
    share_variables(Solutions, Shared).

%! free_variables(@Goal, @Template, +Known, -Variables)
%  Variables adds to Known those of Goal that Template, ^, \+ and inner bags do not bind.
free_variables(Goal, Template, Known, Variables) :-
    free(Template-Known, Goal, Found, []),
    term_variables(Known-Found, Variables).

free(Bound, Term, Found, Tail) :-
    (   \+ compound(Term)
    ->  variables_outside(Bound, Term, Free),
        append(Free, Tail, Found)
    ;   binder(Term, Binds, Scope)
    ->  free(Binds-Bound, Scope, Found, Tail)
    ;   compound_name_arguments(Term, _, Arguments),
        foldl(free(Bound), Arguments, Found, Tail)
    ).

binder(\+ _, [], true).
binder(not(_), [], true).
binder(Variables^Goal, Variables, Goal).
binder(bagof(Template, Goal, Bag), Template, Goal-Bag).
binder(setof(Template, Goal, Set), Template, Goal-Set).
