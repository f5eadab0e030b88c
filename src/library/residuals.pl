% Residual goals: the constraints that are pending on attributed variables.

%! copy_term(+Term, -Copy, -Goals)
%  Copy is Term with new, plain variables, and Goals would put the constraints of Term on them.
copy_term(Term, Copy, Goals) :-
    term_attvars(Term, Variables),
    (   Variables == []
    ->  copy_term(Term, Copy),
        Goals = []
    ;   findall(Plain, plain_copy(Term, Variables, Plain), [Copy-Goals])
    ).

% A module's attribute_goals//1 may change attributes, to report a constraint only once.
plain_copy(Term, Variables, Plain) :-
    sort(Variables, OldestFirst),
    once(foldl(variable_goals, OldestFirst, Goals, [])),
    copy_term_nat(Term-Goals, Plain).

variable_goals(Variable) -->
    (   { get_attrs(Variable, Attributes) }
    ->  attribute_goals(Attributes, Variable)
    ;   []
    ).

attribute_goals([], _) --> [].
attribute_goals(att(Module, Value, Others), Variable) -->
    (   { \+ get_attr(Variable, Module, _) }
    ->  []
    ;   { predicate_property(Module:attribute_goals(_, _, _), defined) },
        call(Module:attribute_goals(Variable))
    ->  []
    ;   [put_attr(Variable, Module, Value)]
    ),
    attribute_goals(Others, Variable).

%! frozen(@Term, -Goal)
%  Goal is the conjunction of the constraints on the variables of Term, or true.
frozen(Term, Goal) :-
    term_attvars(Term, Attributed),
    maplist(get_attrs, Attributed, Attributes),
    term_variables(Attributed-Attributes, Variables),
    copy_term(Variables, Copies, Goals),
    maplist(identify, Copies, Variables),
    msort(Goals, Sorted),
    (   Sorted == []
    ->  Goal = true
    ;   comma_list(Conjunction, Sorted),
        Goal = Conjunction
    ).

% A variable that only served as a mark while the goals were collected stays as it is.
identify(Copy, Variable) :-
    (   var(Copy)
    ->  Copy = Variable
    ;   true
    ).

%! call_residue_vars(:Goal, -Variables)
%  Calls Goal. Variables are those that it gave attributes, or whose attributes it changed, and left unbound.
call_residue_vars(Goal, Variables) :-
    '$attributed_variables'(Before),
    maplist(get_attrs, Before, Attributes),
    call(Goal),
    foldl(unchanged, Before, Attributes, Unchanged, []),
    '$attributed_variables'(After),
    % term_variables/2 gives each variable once, in order, so the changed ones come last.
    term_variables(Unchanged, Known),
    term_variables(Known-After, All),
    append(Known, Variables, All).

unchanged(Variable, Attributes) -->
    ( { get_attrs(Variable, Now), Now == Attributes } -> [Variable] ; [] ).
