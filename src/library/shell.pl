% At the prompt: the working directory and the screen.

%! pwd
%  Shows the working directory.
pwd :-
    working_directory(Directory, Directory),
    format("% ~w~n", [Directory]).

%! cd(+Directory)
%  Changes the working directory.
cd(Directory) :-
    working_directory(_, Directory).

%! ls
%! ls(+Pattern)
%  Shows the files in the working directory, in the directory Pattern, or that match Pattern.
ls :-
    ls(*).

ls(Pattern) :-
    (   exists_directory(Pattern)
    ->  directory_file_path(Pattern, *, Wanted)
    ;   Wanted = Pattern
    ),
    expand_file_name(Wanted, Files),
    forall(member(File, Files), format("% ~w~n", [File])).

%! tty_clear
%  Clears the terminal's screen.
tty_clear :-
    format(user_output, "\e[H\e[2J", []),
    flush_output(user_output).
