% Term utilities: generalising, comparing and rewriting terms.

%! subsumes_chk(@General, @Specific)
%  Specific is an instance of General; binds nothing.
subsumes_chk(General, Specific) :-
    subsumes_term(General, Specific).

%! subsumes(?General, @Specific)
%  Specific is an instance of General, and General is bound to it.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! variant(@Term1, @Term2)
%  The terms are equal up to a renaming of variables.
variant(Term1, Term2) :-
    Term1 =@= Term2.

%! term_subsumer(@Term1, @Term2, -General)
%  General is the most specific term of which both are instances: their anti-unification.
term_subsumer(Term1, Term2, General) :-
    empty_assoc(None),
    (   acyclic_term(Term1-Term2)
    ->  generalise(finite, Term1, Term2, Result, None, _)
    ;   generalise(rational, Term1, Term2, Result, None, _)
    ),
    General = Result.

% Plotkin's algorithm: Seen maps each pair of differing terms to the variable that stands for it.
% Among rational trees it has the pairs of compounds too, so that a cycle closes.
generalise(Trees, Term1, Term2, General, Seen0, Seen) :-
    (   compound(Term1),
        compound(Term2),
        compound_name_arity(Term1, Name, Arity),
        compound_name_arity(Term2, Name, Arity)
    ->  (   Trees == finite
        ->  generalise_arguments(Trees, Term1, Term2, General, Seen0, Seen)
        ;   get_assoc(Term1-Term2, Seen0, General)
        ->  Seen = Seen0
        ;   put_assoc(Term1-Term2, Seen0, General, Seen1),
            generalise_arguments(Trees, Term1, Term2, General, Seen1, Seen)
        )
    ;   Term1 == Term2
    ->  General = Term1,
        Seen = Seen0
    ;   get_assoc(Term1-Term2, Seen0, General)
    ->  Seen = Seen0
    ;   put_assoc(Term1-Term2, Seen0, General, Seen)
    ).

generalise_arguments(Trees, Term1, Term2, General, Seen0, Seen) :-
    corresponding(Term1, General, Arguments1, Generals),
    compound_name_arguments(Term2, _, Arguments2),
    foldl(generalise(Trees), Arguments1, Arguments2, Generals, Seen0, Seen).

% Two compounds with one name and arity, and their arguments.
corresponding(Term1, Term2, Arguments1, Arguments2) :-
    same_functor(Term1, Term2),
    compound_name_arguments(Term1, _, Arguments1),
    compound_name_arguments(Term2, _, Arguments2).

%! same_functor(?Term1, ?Term2)
%! same_functor(?Term1, ?Term2, ?Arity)
%! same_functor(?Term1, ?Term2, ?Name, ?Arity)
%  The terms have the same Name and Arity.
same_functor(Term1, Term2) :-
    same_functor(Term1, Term2, _, _).

same_functor(Term1, Term2, Arity) :-
    same_functor(Term1, Term2, _, Arity).

same_functor(Term1, Term2, Name, Arity) :-
    (   compound(Term1)
    ->  compound_name_arity(Term1, Name, Arity),
        \+ atomic(Term2),
        compound_name_arity(Term2, Name, Arity)
    ;   var(Term1),
        nonvar(Term2)
    ->  same_functor(Term2, Term1, Name, Arity)
    ;   functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ).

%! mapargs(:Goal, ?Term1, ?Term2)
%  The terms have the same functor, and Goal relates their arguments.
mapargs(Goal, Term1, Term2) :-
    (   ( atomic(Term1) ; atomic(Term2) )
    ->  Term1 = Term2
    ;   corresponding(Term1, Term2, Arguments1, Arguments2),
        maplist(Goal, Arguments1, Arguments2)
    ).

%! mapsubterms(:Rewrite, +Term, -Rewritten)
%! mapsubterms_var(:Rewrite, +Term, -Rewritten)
%  Replaces each outermost subterm for which call(Rewrite, Old, New) succeeds; only the second tries variables.
mapsubterms(Rewrite, Term, Rewritten) :-
    foldsubterms(stateless(Rewrite), Term, Rewritten, none, _).

mapsubterms_var(Rewrite, Term, Rewritten) :-
    rewrite(stateless(Rewrite), Term, Rewritten, none, _).

%! foldsubterms(:Goal, +Term, +V0, -V)
%! foldsubterms(:Rewrite, +Term, -Rewritten, +V0, -V)
%  Like mapsubterms/3, with a value threaded through the calls that succeed.
foldsubterms(Goal, Term, V0, V) :-
    foldsubterms(unchanged(Goal), Term, _, V0, V).

foldsubterms(Rewrite, Term, Rewritten, V0, V) :-
    rewrite(unless_variable(Rewrite), Term, Rewritten, V0, V).

stateless(Rewrite, Old, New, V, V) :-
    call(Rewrite, Old, New).

unchanged(Goal, Term, Term, V0, V) :-
    call(Goal, Term, V0, V).

unless_variable(Rewrite, Old, New, V0, V) :-
    nonvar(Old),
    call(Rewrite, Old, New, V0, V).

rewrite(Rewrite, Term, Rewritten, V0, V) :-
    (   call(Rewrite, Term, New, V0, V1)
    ->  Rewritten = New,
        V = V1
    ;   compound(Term)
    ->  corresponding(Term, Rewritten, Arguments, Results),
        foldl(rewrite(Rewrite), Arguments, Results, V0, V)
    ;   Rewritten = Term,
        V = V0
    ).

%! term_factorized(+Term, -Skeleton, -Bindings)
%  Skeleton is Term with a variable for each repeated compound; Bindings has a Variable=Compound for each.
term_factorized(Term, Skeleton, Bindings) :-
    empty_assoc(None),
    tally(Term, None, Tally),
    assoc_to_list(Tally, Compounds),
    convlist(binding(Tally), Compounds, Bindings),
    skeleton(Tally, Term, Skeleton).

% Maps each compound to `once` or to again(Variable). Only its first occurrence is entered.
tally(Term, Tally0, Tally) :-
    (   \+ compound(Term)
    ->  Tally = Tally0
    ;   get_assoc(Term, Tally0, _)
    ->  put_assoc(Term, Tally0, again(_), Tally)
    ;   put_assoc(Term, Tally0, once, Tally1),
        compound_name_arguments(Term, _, Arguments),
        foldl(tally, Arguments, Tally1, Tally)
    ).

binding(Tally, Compound-again(Variable), Variable=Value) :-
    mapargs(skeleton(Tally), Compound, Value).

skeleton(Tally, Term, Skeleton) :-
    (   \+ compound(Term)
    ->  Skeleton = Term
    ;   get_assoc(Term, Tally, again(Variable))
    ->  Skeleton = Variable
    ;   mapargs(skeleton(Tally), Term, Skeleton)
    ).

%! varnumbers(+Term, -Copy)
%  Copy is Term with a variable for each '$VAR'(N): the inverse of numbervars/3.
varnumbers(Term, Copy) :-
    empty_assoc(None),
    foldsubterms(numbered_variable, Term, Copy, None, _).

numbered_variable('$VAR'(Number), Variable, Seen0, Seen) :-
    integer(Number),
    (   get_assoc(Number, Seen0, Variable)
    ->  Seen = Seen0
    ;   put_assoc(Number, Seen0, Variable, Seen)
    ).

%! comma_list(?Conjunction, ?List)
%! semicolon_list(?Disjunction, ?List)
%  List holds the operands of a nest of , or of ; and has at least one.
comma_list(Conjunction, List) :-
    operands(',', Conjunction, List).

semicolon_list(Disjunction, List) :-
    operands(;, Disjunction, List).

operands(Operator, Term, List) :-
    (   var(Term),
        is_list(List)
    ->  reverse(List, [Last|Others]),
        foldl(operation(Operator), Others, Last, Term)
    ;   leaves(Operator, Term, List, [])
    ).

operation(Operator, Left, Right, Term) :-
    Term =.. [Operator, Left, Right].

leaves(Operator, Term) -->
    (   { compound(Term), compound_name_arguments(Term, Operator, [Left, Right]) }
    ->  leaves(Operator, Left),
        leaves(Operator, Right)
    ;   [Term]
    ).

%! pi_head(?Indicator, ?Head)
%  Head is a goal of the predicate Name/Arity or Name//Arity; both may have a module.
pi_head(Indicator, Head) :-
    (   ( subsumes_term(_:_, Indicator) ; subsumes_term(_:_, Head) )
    ->  Indicator-Head = (Module:Inner)-(Module:Plain),
        pi_head(Inner, Plain)
    ;   subsumes_term(_//_, Indicator)
    ->  Indicator = Name//Shown,
        Arity is Shown + 2,
        functor(Head, Name, Arity)
    ;   Indicator = Name/Arity,
        functor(Head, Name, Arity)
    ).

%! most_general_goal(+Goal, -General)
%  General is Goal with a fresh variable for each argument.
most_general_goal(Goal, General) :-
    pi_head(Indicator, Goal),
    pi_head(Indicator, General).

%! extend_goal(+Closure, +Extra, -Goal)
%  Goal is Closure with the further arguments Extra.
extend_goal(Closure, Extra, Goal) :-
    (   var(Closure)
    ->  Goal =.. [call, Closure|Extra]
    ;   Closure = Module:Inner
    ->  Goal = Module:Plain,
        extend_goal(Inner, Extra, Plain)
    ;   Closure =.. Parts,
        append(Parts, Extra, All),
        Goal =.. All
    ).

%! mkconj(?First, ?Second, -Conjunction)
%  Conjunction is (First, Second), without a goal that is true.
mkconj(First, Second, Conjunction) :-
    (   First == true
    ->  Conjunction = Second
    ;   Second == true
    ->  Conjunction = First
    ;   Conjunction = (First, Second)
    ).
