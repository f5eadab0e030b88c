% Writing clauses: a clause laid out as it would be in a source file.
%
% The predicates below write at a known Column, and pass on the Options for write_term/2.

%! portray_clause(+Clause)
%! portray_clause(+Stream, +Clause)
%! portray_clause(+Stream, +Clause, +Options)
%  Writes Clause with a goal on each line, its variables named A, B, ... or by variable_names(Names).
portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause, []).

portray_clause(Stream, Clause) :-
    portray_clause(Stream, Clause, []).

portray_clause(Stream, Clause, Options) :-
    option(variable_names(Given), Options, []),
    copy_term_nat(Clause-Given, Copy-Copies),
    name_variables(Copy, Copies),
    Style = [quoted(true), numbervars(true), portray(true), spacing(next_argument)],
    with_output_to(string(Text), write_clause(Copy, Style)),
    (   sub_atom(Text, _, 1, 0, Last),
        sub_atom('#$&*+-./:<=>?@^~\\', _, _, _, Last)
    ->  format(Stream, "~w .~n", [Text])
    ;   format(Stream, "~w.~n", [Text])
    ).

%! print_term(+Term, +Options)
%  Writes Term as print/1 does, with an argument on each line where it is too wide; output(Stream) says where.
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    copy_term_nat(Term, Copy),
    name_variables(Copy, []),
    Style = [quoted(true), numbervars(true), portray(true), cycles(true)],
    (   cyclic_term(Copy)
    ->  Write = flat(Copy, 1200, Style)
    ;   Write = term(Copy, 1200, 0, Style)
    ),
    with_output_to(string(Text), Write),
    write(Stream, Text).

% Each variable's attribute is its Given name, or _ for a singleton, or else a free letter.
name_variables(Clause, Given) :-
    term_variables(Clause, Variables),
    term_singletons(Clause, Singletons),
    copy_term_nat(Variables-Given-Singletons, Labels-Named-Anonymous),
    maplist(label, Named),
    maplist(default('_'), Anonymous),
    foldl(letter(Given), Labels, 0, _),
    maplist(give_name, Variables, Labels).

label(Name=Label) :-
    default(Name, Label).

default(Name, Label) :-
    ignore(Label = Name).

letter(Given, Label, Number0, Number) :-
    (   nonvar(Label)
    ->  Number = Number0
    ;   format(atom(Name), "~W", ['$VAR'(Number0), [numbervars(true)]]),
        (   memberchk(Name=_, Given)
        ->  true
        ;   Label = Name
        ),
        Next is Number0 + 1,
        letter(Given, Label, Next, Number)
    ).

give_name(Variable, Name) :-
    put_attr(Variable, portray_clause, Name).

% The names of Term's own variables, so that writing a part takes no time for the rest.
names(Term, variable_names(Names)) :-
    term_variables(Term, Variables),
    maplist(binding, Variables, Names).

binding(Variable, Name=Variable) :-
    get_attr(Variable, portray_clause, Name).

write_clause(Clause, Options) :-
    (   ( var(Clause) ; cyclic_term(Clause) ; Clause = [_|_] )
    ->  flat(Clause, 1200, [cycles(true)|Options])
    ;   Clause = (Head :- Body),
        Body == true
    ->  flat(Head, 1199, Options)
    ;   rule(Clause, Head, Neck, Body)
    ->  flat(Head, 1199, Options),
        format(" ~w", [Neck]),
        new_line(4),
        body(Body, 4, Options)
    ;   directive(Clause, Prefix, Body)
    ->  format("~w ", [Prefix]),
        body(Body, 3, Options)
    ;   ( is_control(Clause) ; Clause = {_} ; Clause = (\+ _) )
    ->  body(Clause, 0, Options)
    ;   flat(Clause, 1200, Options)
    ).

rule((Head :- Body), Head, :-, Body).
rule((Head --> Body), Head, -->, Body).
rule('=>'(Head, Body), Head, =>, Body).

directive((:- Body), :-, Body).
directive((?- Body), ?-, Body).

is_control(Goal) :-
    nonvar(Goal),
    ( Goal = (_, _) ; branches(Goal, _, _, _) ),
    !.

% The operator as it is written in the margin, four characters wide.
branches((Left ; Right), Left, ';   ', Right).
branches((Left -> Right), Left, '->  ', Right).
branches((Left *-> Right), Left, '*-> ', Right).

new_line(Column) :-
    nl,
    tab(Column).

flat(Term, Priority, Options) :-
    names(Term, Names),
    write_term(Term, [priority(Priority), Names|Options]).

body(Body, Column, Options) :-
    (   nonvar(Body),
        Body = (First, Second)
    ->  body(First, Column, Options),
        write(','),
        new_line(Column),
        body(Second, Column, Options)
    ;   goal(Body, Column, Options)
    ).

% A Goal in a place where a conjunction needs parentheses.
goal(Goal, _, Options) :-
    \+ compound(Goal),
    !,
    flat(Goal, 999, Options).
goal((First, Second), Column, Options) :-
    !,
    enclosed('(', (First, Second), ')', Column, Options).
goal({Body}, Column, Options) :-
    !,
    enclosed('{', Body, '}', Column, Options).
goal(Goal, Column, Options) :-
    is_control(Goal),
    !,
    write('(   '),
    alternatives(Goal, Column, Options),
    new_line(Column),
    write(')').
goal(\+ Goal, Column, Options) :-
    !,
    write('\\+ '),
    Inner is Column + 3,
    (   is_control(Goal)
    ->  goal(Goal, Inner, Options)
    ;   subsumes_term(\+ _, Goal)
    ->  goal(Goal, Inner, Options)
    ;   term(Goal, 900, Inner, Options)
    ).
goal(Module:Goal, Column, Options) :-
    is_control(Goal),
    !,
    flat(Module, 199, Options),
    write(:),
    new_line(Column),
    goal(Goal, Column, Options).
goal(Goal, Column, Options) :-
    goal_positions(Goal, Positions),
    member(Position, Positions),
    arg(Position, Goal, Argument),
    is_control(Argument),
    !,
    arguments(Goal, Positions, Column, Options).
goal(Goal, Column, Options) :-
    term(Goal, 999, Column, Options).

enclosed(Open, Body, Close, Column, Options) :-
    format("~w ", [Open]),
    Inner is Column + 2,
    body(Body, Inner, Options),
    new_line(Column),
    write(Close).

% A chain of branches shares one pair of parentheses, as far as the priorities allow.
alternatives(Goal, Column, Options) :-
    (   nonvar(Goal),
        Goal = (Left ; Right)
    ->  conditions(Left, Column, Options),
        new_line(Column),
        write(';   '),
        alternatives(Right, Column, Options)
    ;   conditions(Goal, Column, Options)
    ).

conditions(Goal, Column, Options) :-
    Inner is Column + 4,
    (   nonvar(Goal),
        Goal \= (_ ; _),
        branches(Goal, Condition, Arrow, Then)
    ->  body(Condition, Inner, Options),
        new_line(Column),
        write(Arrow),
        conditions(Then, Column, Options)
    ;   body(Goal, Inner, Options)
    ).

% The arguments of Goal that are goals themselves.
goal_positions(Goal, Positions) :-
    (   predicate_property(user:Goal, meta_predicate(Modes)),
        \+ functor(Goal, phrase, _)
    ->  findall(Position, ( arg(Position, Modes, Mode), integer(Mode) ), Positions)
    ;   Positions = []
    ).

% On one line if it fits, and otherwise with an argument or element on each line.
term(Term, Priority, Column, Options) :-
    (   ( Column > 78 ; \+ compound(Term) ; is_operation(Term) ; fits(Term, Column) )
    ->  flat(Term, Priority, Options)
    ;   Term = [_|_]
    ->  write('[ '),
        elements(Term, Column, Options)
    ;   Term = {Body}
    ->  enclosed('{', Body, '}', Column, Options)
    ;   arguments(Term, [], Column, Options)
    ).

% SWI-Prolog's measure, so that lines break in the same places: the text without quotes or spaces
% between arguments, and six more for each variable.
fits(Term, Column) :-
    names(Term, Names),
    format(string(Text), "~W", [Term, [Names]]),
    string_length(Text, Length),
    Column + Length =< 78,
    aggregate_all(count, ( sub_term(Part, Term), var(Part) ), Variables),
    Column + Length + 6 * Variables =< 78.

is_operation('$VAR'(_)).
is_operation(Term) :-
    compound_name_arity(Term, Name, Arity),
    current_op(_, Type, Name),
    atom_length(Type, Letters),
    Letters =:= Arity + 1.

elements([Element|Rest], Column, Options) :-
    Inner is Column + 2,
    term(Element, 999, Inner, Options),
    (   nonvar(Rest),
        Rest = [_|_]
    ->  write(','),
        new_line(Inner),
        elements(Rest, Column, Options)
    ;   (   Rest == []
        ->  true
        ;   new_line(Column),
            write('| '),
            term(Rest, 999, Inner, Options)
        ),
        new_line(Column),
        write(']')
    ).

arguments(Term, Goals, Column, Options) :-
    compound_name_arguments(Term, Name, Arguments),
    format(string(Opening), "~q(", [Name]),
    write(Opening),
    string_length(Opening, Length),
    Inner is Column + Length,
    foldl(argument(Goals, Inner, Options), Arguments, 1, _),
    write(')').

argument(Goals, Column, Options, Argument, Position, Next) :-
    (   Position > 1
    ->  write(','),
        new_line(Column)
    ;   true
    ),
    (   memberchk(Position, Goals)
    ->  goal(Argument, Column, Options)
    ;   term(Argument, 999, Column, Options)
    ),
    Next is Position + 1.
