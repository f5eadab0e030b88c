% Edinburgh input and output: one current file in each direction, chosen by its name.

% opened(Stream, Mode, File, Previous): see/1 or tell/1 opened Stream while Previous was current.
:- dynamic opened/4.

%! see(+Source)
%  Makes a file, a stream or user the current input. A file is opened unless see/1 has it open.
see(Source) :-
    current_input(Previous),
    stream_for(Source, read, Previous, Stream),
    set_input(Stream).

%! tell(+Sink)
%  Makes a file, a stream or user the current output. A file is emptied unless tell/1 has it open.
tell(Sink) :-
    redirect_output(Sink, write).

%! append(+File)
%  As tell/1, but writes at the end of File.
append(File) :-
    redirect_output(File, append).

redirect_output(Sink, Mode) :-
    current_output(Previous),
    stream_for(Sink, Mode, Previous, Stream),
    set_output(Stream).

stream_for(Name, _, _, Name) :-
    ( Name == user ; is_stream(Name) ),
    !.
stream_for(File, Mode, _, Stream) :-
    ground(File),
    opened(Stream, Mode, File, _),
    is_stream(Stream),
    !.
stream_for(File, Mode, Previous, Stream) :-
    open(File, Mode, Stream),
    asserta(opened(Stream, Mode, File, Previous)).

%! seeing(-Stream)
%  The current input, or user if that is standard input.
seeing(Name) :-
    current_input(Stream),
    stream_name(Stream, user_input, Name).

%! telling(-Stream)
%  The current output, or user if that is standard output.
telling(Name) :-
    current_output(Stream),
    stream_name(Stream, user_output, Name).

stream_name(Stream, Alias, Name) :-
    (   stream_property(Stream, alias(Alias))
    ->  Name = user
    ;   Name = Stream
    ).

%! seen
%  Closes the current input, and returns to the one before.
seen :-
    current_input(Stream),
    close_current(Stream, Previous),
    set_input(Previous).

%! told
%  Closes the current output, and returns to the one before.
told :-
    current_output(Stream),
    close_current(Stream, Previous),
    set_output(Previous).

close_current(Stream, Previous) :-
    close(Stream),
    (   retract(opened(Stream, _, _, Previous)),
        is_stream(Previous)
    ->  true
    ;   Previous = user
    ).

%! get0(-Code)
%! get0(+Stream, -Code)
%  Reads a character's code, or -1 at the end.
get0(Code) :-
    get_code(Code).
get0(Stream, Code) :-
    get_code(Stream, Code).

%! get(-Code)
%! get(+Stream, -Code)
%  Reads the code of the next character that is not layout, or -1 at the end.
get(Code) :-
    current_input(Stream),
    get(Stream, Code).
get(Stream, Code) :-
    get_code(Stream, Next),
    (   between(0, 32, Next)
    ->  get(Stream, Code)
    ;   Code = Next
    ).

%! skip(+Char)
%! skip(+Stream, +Char)
%  Reads through the next Char, which is a character or a code.
skip(Char) :-
    current_input(Stream),
    skip(Stream, Char).
skip(Stream, Char) :-
    with_output_to(string(Separator), put_char(Char)),
    read_string(Stream, Separator, "", _, _).

%! put(+Char)
%! put(+Stream, +Char)
%  Writes a character, or the character of a code.
put(Char) :-
    current_output(Stream),
    put(Stream, Char).
put(Stream, Char) :-
    (   integer(Char)
    ->  put_code(Stream, Char)
    ;   put_char(Stream, Char)
    ).

%! display(+Term)
%! display(+Stream, +Term)
%  Writes Term quoted and without operators.
display(Term) :-
    current_output(Stream),
    display(Stream, Term).
display(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true), no_lists(true)]).

%! ttyflush
%  Passes on what is buffered for standard output.
ttyflush :-
    flush_output(user_output).

%! flush
%  The same as flush_output/0.
flush :-
    flush_output.
