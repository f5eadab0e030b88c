% Tabling: predicates that remember their answers.
%
% The first call of a goal opens a table and runs the goal's clauses, each under reset/3. A clause
% that succeeds adds an answer. One that calls a goal whose table is still open shifts, and its
% continuation becomes a consumer of that table, to be resumed with each answer there. The tables,
% and the order of the work, are in builtins/tabling.

% moded(Head, Module, Call, General, Modes, Values, Wanted): Wanted are the moded arguments of Head.
% General has the fresh variables Values in their places, and Call, which names the table, has [].
:- dynamic moded/7.

%! table(:Predicates)
%  Makes each Name/Arity, Name//Arity or head with answer modes, such as path(_, _, min), tabled.
table(Module:Predicates) :-
    must_be(acyclic, Predicates),
    declare(Predicates, Module, []).

declare(Items, Module, Options) :-
    (   var(Items)
    ->  instantiation_error(Items)
    ;   Items == []
    ->  true
    ;   ( Items = (First, Rest) ; Items = [First|Rest] )
    ->  declare(First, Module, Options),
        declare(Rest, Module, Options)
    ;   Items = Inner:Item
    ->  must_be(atom, Inner),
        declare(Item, Inner, Options)
    ;   Items = (Item as More)
    ->  options(More, Options, All),
        declare(Item, Module, All)
    ;   pattern(Items, Pattern),
        declare_pattern(Pattern, Module, Options)
    ).

options(Option, Options, All) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = (First, Rest)
    ->  options(First, Options, Some),
        options(Rest, Some, All)
    ;   memberchk(Option, [variant, subsumptive, incremental, dynamic, shared, private])
    ->  All = [Option|Options]
    ;   domain_error(table_option, Option)
    ).

pattern(Item, Pattern) :-
    (   Item = Name/Arity
    ->  must_be(atom, Name),
        must_be(nonneg, Arity),
        functor(Pattern, Name, Arity)
    ;   Item = Name//Arity
    ->  must_be(nonneg, Arity),
        Full is Arity + 2,
        pattern(Name/Full, Pattern)
    ;   callable(Item)
    ->  Pattern = Item
    ;   type_error(table_declaration, Item)
    ).

declare_pattern(Pattern, Module, Options) :-
    Pattern =.. [Name|Specs],
    arguments(Specs, Module, HeadArgs, CallArgs, GeneralArgs, Modes, Values, Wanted),
    Head =.. [Name|HeadArgs],
    (   memberchk(incremental, Options)
    ->  '$table_declare'(Module:Head, true)
    ;   '$table_declare'(Module:Head, false)
    ),
    (   memberchk(dynamic, Options)
    ->  length(Specs, Arity),
        dynamic(Module:Name/Arity)
    ;   true
    ),
    retractall(moded(Head, Module, _, _, _, _, _)),
    (   Modes == []
    ->  true
    ;   Call =.. [Name|CallArgs],
        General =.. [Name|GeneralArgs],
        assertz(moded(Head, Module, Call, General, Modes, Values, Wanted))
    ).

arguments([], _, [], [], [], [], [], []).
arguments([Spec|Specs], Module, [Arg|Head], [InCall|Call], [InGeneral|General], Modes0, Values0, Wanted0) :-
    (   ( var(Spec) ; Spec == index ; Spec == (+) )
    ->  [InCall, InGeneral, Modes0, Values0, Wanted0] = [Arg, Arg, Modes, Values, Wanted]
    ;   mode(Spec, Module, Mode)
    ->  [InCall, Modes0, Values0, Wanted0] = [[], [Mode|Modes], [InGeneral|Values], [Arg|Wanted]]
    ;   domain_error(tabled_mode, Spec)
    ),
    arguments(Specs, Module, Head, Call, General, Modes, Values, Wanted).

mode(min, _, min).
mode(max, _, max).
mode(sum, _, sum).
mode(first, _, first).
mode(-, _, first).
mode(last, _, last).
mode(lattice(Join), Module, lattice(Closure)) :-
    closure(Join, Module, 3, Closure).
mode(po(Order), Module, po(Closure)) :-
    closure(Order, Module, 2, Closure).

% A predicate may be given by its name, its indicator or a head.
closure(Spec, Module, Arity, Closure) :-
    must_be(callable, Spec),
    (   Spec = Inner:Plain
    ->  closure(Plain, Inner, Arity, Closure)
    ;   ( Spec = Name/Arity ; functor(Spec, Name, Arity) ; atom(Spec), Name = Spec )
    ->  Closure = Module:Name
    ).

%! abolish_table_subgoals(:Goal)
%! abolish_module_tables(+Module)
%! abolish_private_tables
%  Forgets the answers of these tables, and of all others too.
abolish_table_subgoals(_) :-
    abolish_all_tables.

abolish_module_tables(_) :-
    abolish_all_tables.

abolish_private_tables :-
    abolish_all_tables.

%! tnot(:Goal)
%  The tabled Goal has no answer. It is an error if Goal depends on the clause that asks.
tnot(Goal) :-
    findall(found, once(Goal), []).

%! '$call_tabled'(+Goal, +Module)
%  What the engine calls in place of a tabled goal.
'$call_tabled'(Goal, Module) :-
    (   moded(Goal, Module, Call, General, Modes, Values, Wanted)
    ->  '$table_call'(Module:Call, Values, Answer, Task),
        perform(Task, Module:General, Answer, Modes),
        Values = Wanted
    ;   '$table_call'(Module:Goal, [], Answer, Task),
        perform(Task, Module:Goal, Answer, [])
    ).

% The tasks that fill a table all fail, and so ask for the next.
perform([], _, _, _).
perform(wait(Table), Goal, Answer, _) :-
    '$table_wait'(Goal, '$waiting'(Table, Answer)).
perform(clauses(Table), Goal, Answer, Modes) :-
    produce('$table_clauses'(Goal), owner(Modes, Table, Answer)).
perform(resume(Consumer, consumer(Wanted, call_continuation(Frames), Owner)), _, _, _) :-
    produce('$table_resume'(Consumer, Wanted, Frames), Owner).

produce(Goal, Owner) :-
    reset(Goal, '$waiting'(Table, Wanted), Continuation),
    (   Continuation == 0
    ->  add_answer(Owner)
    ;   '$table_suspend'(Table, consumer(Wanted, Continuation, Owner))
    ),
    fail.

add_answer(owner(Modes, Table, Answer)) :-
    (   Modes == []
    ->  '$table_add'(Table, Answer)
    ;   arg(1, Answer, New),
        (   '$table_best'(Table, Answer, Old)
        ->  join_all(Modes, Old, New, Best),
            Best \=@= Old
        ;   Best = New
        ),
        '$table_supersede'(Table, Answer, Best)
    ).

join_all([], [], [], []).
join_all([Mode|Modes], [Old|Olds], [New|News], [Best|Bests]) :-
    join(Mode, Old, New, Best),
    join_all(Modes, Olds, News, Bests).

join(min, Old, New, Best) :-
    ( New @< Old -> Best = New ; Best = Old ).
join(max, Old, New, Best) :-
    ( New @> Old -> Best = New ; Best = Old ).
join(sum, Old, New, Best) :-
    Best is Old + New.
join(first, Old, _, Old).
join(last, _, New, New).
join(lattice(Join), Old, New, Best) :-
    call(Join, Old, New, Best),
    !.
join(po(Order), Old, New, Best) :-
    ( call(Order, Old, New) -> Best = Old ; Best = New ).
