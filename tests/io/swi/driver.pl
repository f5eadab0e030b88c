% Runs each line of standard input as a goal, and prints one line for it: what it wrote, with ⏎ for
% a newline and _ for any variable's name, then its failure or the first argument of its error.
main :-
    read_line_to_string(user_input, Line),
    (   Line == end_of_file
    ->  true
    ;   with_output_to(codes(Codes), run(Line)),
        phrase(shown(Shown), Codes),
        format("~s~n", [Shown]),
        main
    ).

run(Line) :-
    catch(( term_string(Goal, Line), Goal -> true ; write('<failed>') ), Ball, report(Ball)).

report(Ball) :-
    ( Ball = error(Formal, _) -> true ; Formal = Ball ),
    format("<~q>", [Formal]).

shown([Code, 0'_|Shown]) --> [Code], "_", { code_type(Code, alnum) }, !, shown(Shown).
shown([0'_|Shown]) --> "_", digit, digits, !, shown(Shown).
shown([0'⏎|Shown]) --> "\n", !, shown(Shown).
shown([Code|Shown]) --> [Code], !, shown(Shown).
shown([]) --> [].

digits --> digit, !, digits.
digits --> [].

digit --> [Code], { code_type(Code, digit) }.

% S reads a file that holds Text.
holding(Text, S, Options) :-
    open(data, write, Out),
    write(Out, Text),
    close(Out),
    open(data, read, S, Options).

% Prints the error of a goal on the stream S, with s for the stream.
on(S, Goal) :-
    catch(Goal, error(Formal, _), true),
    Formal =.. Parts,
    maplist(anonymous(S), Parts, Shown),
    print(Shown).

anonymous(S, Part, Shown) :-
    ( Part == S -> Shown = s ; Shown = Part ).
