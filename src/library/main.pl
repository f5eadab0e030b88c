% Scripts: the entry point of a program that takes arguments.

%! main
%  Calls the program's main/1 with the arguments that follow `--` on the command line.
main :-
    (   ( Module = user ; true ),
        current_predicate(Module:main/1)
    ->  current_prolog_flag(argv, Arguments),
        Module:main(Arguments)
    ;   existence_error(procedure, main/0)
    ).
