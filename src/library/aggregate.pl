% Aggregation: counts, sums and extremes over the solutions of a goal.

%! aggregate_all(+Operation, :Goal, -Result)
%  Applies count, sum(E), max(E), min(E), max(E,W), min(E,W), bag(T), set(T) or a compound of them to all solutions of Goal.
aggregate_all(Operation, Goal, Result) :-
    (   nonvar(Operation),
        running(Operation, Start)
    ->  State = so_far(Start),
        (   call(Goal),
            arg(1, State, Before),
            step(Operation, Before, After),
            nb_setarg(1, State, After),
            fail
        ;   arg(1, State, Total),
            Total \== none,
            Result = Total
        )
    ;   template(Operation, Template),
        findall(Template, Goal, Instances),
        result(Operation, Instances, Result)
    ).

%! aggregate_all(+Operation, ?Discriminator, :Goal, -Result)
%  Like aggregate_all/3, over the distinct solutions only, in the order of Discriminator.
aggregate_all(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    result(Operation, Instances, Result).

%! aggregate(+Operation, :Goal, -Result)
%  Like aggregate_all/3, with one answer for each binding of the free variables, as in bagof/3.
aggregate(Operation, Goal, Result) :-
    template(Operation, Template),
    bagof(Template, Goal, Instances),
    result(Operation, Instances, Result).

%! aggregate(+Operation, ?Discriminator, :Goal, -Result)
%  Like aggregate/3, over the distinct solutions only, in the order of Discriminator.
aggregate(Operation, Discriminator, Goal, Result) :-
    template(Operation, Template),
    setof(Discriminator-Template, Goal, Distinct),
    pairs_values(Distinct, Instances),
    result(Operation, Instances, Result).

% The operations that need only the value so far, and that value before the first solution.
running(count, 0).
running(sum(_), 0).
running(max(_), none).
running(min(_), none).
running(max(_, _), none).
running(min(_, _), none).

step(count, Count0, Count) :-
    Count is Count0 + 1.
step(sum(X), Sum0, Sum) :-
    Sum is Sum0 + X.
step(max(X), Max0, Max) :-
    (   Max0 == none
    ->  Max is X
    ;   Max is max(Max0, X)
    ).
step(min(X), Min0, Min) :-
    (   Min0 == none
    ->  Min is X
    ;   Min is min(Min0, X)
    ).
step(max(X, Witness), Best0, Best) :-
    Value is X,
    (   Best0 = max(Max, _),
        Max >= Value
    ->  Best = Best0
    ;   Best = max(Value, Witness)
    ).
step(min(X, Witness), Best0, Best) :-
    Value is X,
    (   Best0 = min(Min, _),
        Min =< Value
    ->  Best = Best0
    ;   Best = min(Value, Witness)
    ).

% Template is what to collect from each solution.
template(Operation, Template) :-
    check_operation(Operation),
    (   simple(Operation, Template)
    ->  true
    ;   compound(Operation)
    ->  forall(arg(_, Operation, Part), check_part(Part)),
        Template = Operation
    ;   domain_error(aggregate_template, Operation)
    ).

simple(bag(Template), Template).
simple(set(Template), Template).
simple(Operation, Operation) :-
    running(Operation, _).

check_operation(Operation) :-
    (   callable(Operation)
    ->  true
    ;   var(Operation)
    ->  instantiation_error(Operation)
    ;   type_error(aggregate_template, Operation)
    ).

check_part(Part) :-
    check_operation(Part),
    (   simple(Part, _)
    ->  true
    ;   domain_error(aggregate_template, Part)
    ).

result(Operation, Instances, Result) :-
    (   Operation = bag(_)
    ->  Result = Instances
    ;   Operation = set(_)
    ->  sort(Instances, Result)
    ;   running(Operation, Start)
    ->  foldl(step, Instances, Start, Total),
        Total \== none,
        Result = Total
    ;   compound_name_arguments(Operation, Name, Parts),
        foldl(part_result(Instances), Parts, Results, 1, _),
        compound_name_arguments(Result, Name, Results)
    ).

part_result(Instances, Part, Result, Position, Next) :-
    maplist(part_instance(Position), Instances, Column),
    result(Part, Column, Result),
    Next is Position + 1.

part_instance(Position, Instance, Template) :-
    arg(Position, Instance, Part),
    once(simple(Part, Template)).

%! foreach(:Generator, :Goal)
%  The conjunction of Goal for each solution of Generator; its other variables are shared.
foreach(Generator, Goal) :-
    '$instances'(Generator, Goal, Goals),
    maplist(call, Goals).

%! '$instances'(:Generator, ?Term, -Instances)
%  Instances has a copy of Term for each solution, sharing the variables that are not in Generator.
'$instances'(Generator, Term, Instances) :-
    term_variables(Generator, Own),
    term_variables(Own-Term, All),
    append(Own, Shared, All),
    findall(Own, Generator, Solutions),
    maplist(instance(Shared, Own-Term), Solutions, Instances).

instance(Shared, Pattern, Solution, Instance) :-
    copy_term_nat(Shared-Pattern, Shared-(Solution-Instance)).
