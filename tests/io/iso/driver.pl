% Runs each line of standard input as a query under the iso flag, and prints one line for it: what
% it wrote and its answers, then `false` if it had none, or its error in angle brackets.
% Variables that start with _ are not shown. The text is strictly ISO, so any system can run it.

main :-
    catch(set_prolog_flag(iso, true), _, true),
    set_prolog_flag(double_quotes, codes),
    repeat,
    line(Line),
    (   Line == end_of_file
    ->  !
    ;   catch(query(Line), Ball, report(Ball)),
        set_input(user_input),
        set_output(user_output),
        nl,
        fail
    ).

line(Line) :-
    get_char(Char),
    (   Char == end_of_file -> Line = end_of_file
    ;   Char == '\n' -> Line = []
    ;   Line = [Char|Rest], line(Rest)
    ).

query(Line) :-
    atom_chars(Text, Line),
    atom_concat(Text, ' .', Clause),
    holding(Clause, Stream, []),
    read_term(Stream, Goal, [variable_names(Names)]),
    close(Stream),
    retractall(answered),
    (   call(Goal),
        ( answered -> write(' ; ') ; assertz(answered) ),
        answer(Names),
        fail
    ;   answered -> true
    ;   write(false)
    ).

:- dynamic(answered/0).

answer(Names) :-
    shown(Names, Names, Shown),
    ( Shown == [] -> write(true) ; bindings(Shown, Names) ).

shown([], _, []).
shown([Name = Value|Rest], Names, Shown) :-
    (   ( sub_atom(Name, 0, 1, _, '_') ; first_name(Names, Value, Name) )
    ->  Shown = Others
    ;   Shown = [Name = Value|Others]
    ),
    shown(Rest, Names, Others).

first_name([First = Other|Names], Value, Name) :-
    var(Value),
    ( Other == Value -> Name = First ; first_name(Names, Value, Name) ).

bindings([Name = Value|Rest], Names) :-
    write(Name),
    write(' = '),
    show(Value, Names),
    ( Rest == [] -> true ; write(', '), bindings(Rest, Names) ).

report(Ball) :-
    (   Ball = error(syntax_error(_), _) -> Formal = syntax_error
    ;   Ball = error(Formal, _) -> true
    ;   Formal = Ball
    ),
    write(<),
    show(Formal, []),
    write(>).

show(Term, Names) :-
    term_variables(Term, Variables),
    named(Variables, Names, Named),
    write_term(Term, [quoted(true), variable_names(Named)]).

named([], _, []).
named([Variable|Variables], Names, [Name = Variable|Named]) :-
    ( first_name(Names, Variable, Name) -> true ; Name = '_' ),
    named(Variables, Names, Named).

% Stream reads a file that holds Text.
holding(Text, Stream, Options) :-
    open(data, write, Out),
    write(Out, Text),
    close(Out),
    open(data, read, Stream, Options).

% The stream of the alias `in` reads Text, and is the current input.
input(Text) :- input(Text, []).
input(Text, Options) :-
    catch(close(in), _, true),
    holding(Text, Stream, [alias(in)|Options]),
    set_input(Stream).

% The stream of the alias `out` writes a file.
output(Options) :-
    catch(close(out), _, true),
    open(sink, write, _, [alias(out)|Options]).

% What is left of the current input.
rest(Text) :- rest_chars(Chars), atom_chars(Text, Chars).
rest_chars(Chars) :-
    get_char(Char),
    ( Char == end_of_file -> Chars = [] ; Chars = [Char|Rest], rest_chars(Rest) ).

% Goal raises an error that is an instance of Formal.
raises(Goal, Formal) :- catch((Goal, fail), error(Raised, _), true), subsumes_term(Formal, Raised).

closed(Stream) :- open(sink, write, Stream), close(Stream).

% Term is read from Text.
reads(Text, Term) :- input(Text), read(Term).

% Goal runs once while the operators are defined.
with([], Goal) :- once(Goal).
with([op(Priority, Type, Name)|Ops], Goal) :-
    op(Priority, Type, Name),
    finally(with(Ops, Goal), op(0, Type, Name)).

% Goal runs once while the characters are converted.
converting([], Goal) :-
    set_prolog_flag(char_conversion, on),
    finally(Goal, set_prolog_flag(char_conversion, off)).
converting([From-To|Pairs], Goal) :-
    char_conversion(From, To),
    finally(converting(Pairs, Goal), char_conversion(From, From)).

finally(Goal, Cleanup) :-
    catch(( Goal -> Then = true ; Then = fail ), Ball, Then = throw(Ball)),
    call(Cleanup),
    call(Then).

% Writes the term in Text as writeq/1 does, and without operators.
echo(Text) :-
    atom_concat(Text, ' .', Clause),
    reads(Clause, Term),
    writeq(Term), write(' '), write_canonical(Term), write(' ').

% The programs that the queries use.
twice(!) :- write('C ').
twice(true) :- write('Moss ').
goal((twice(_), !)).
goal(write('Three ')).
body(X) :- Y = (write(X), X), call(Y).
one(1).
one(2).
pair(1, 1). pair(1, 1). pair(1, 2). pair(2, 1). pair(2, 2). pair(2, 2).
wrapped(1, f(_)).
wrapped(2, f(_)).
element(X, [X|_]).
element(X, [_|Xs]) :- element(X, Xs).
thrower(X) :- Y is X * 2, throw(test(Y)).
elk(X) :- moose(X).

:- dynamic(cat/0).
:- dynamic(dog/0).
:- dynamic(legs/2).
:- dynamic(insect/1).
:- dynamic(empty/1).
cat.
dog :- true.
legs(A, 6) :- insect(A).
legs(A, 7) :- A, call(A).
insect(ant).
insect(bee).
