% Terms and text: conversions, and the less common ways to write.

%! atom_to_term(+Text, -Term, -Bindings)
%  Reads Term from Text; Bindings lists its variables as Name = Variable.
atom_to_term(Text, Term, Bindings) :-
    read_term_from_atom(Text, Term, [variable_names(Bindings)]).

%! term_string(?Term, ?String, +Options)
%  As term_string/2, with the options of read_term/2 or write_term/2.
term_string(Term, String, Options) :-
    (   var(String)
    ->  format(string(String), "~W", [Term, [quoted(true)|Options]])
    ;   read_term_from_atom(String, Term, Options)
    ).

%! read_clause(+Stream, -Term, +Options)
%  The same as read_term/3.
read_clause(Stream, Term, Options) :-
    read_term(Stream, Term, Options).

%! sformat(-String, +Format)
%! sformat(-String, +Format, +Arguments)
%  As format/2, into String.
sformat(String, Format) :-
    format(string(String), Format, []).
sformat(String, Format, Arguments) :-
    format(string(String), Format, Arguments).

%! write_length(+Term, -Length, +Options)
%  The number of characters that write_term/2 would write; fails beyond max_length(Max).
write_length(Term, Length, Options) :-
    format(string(Text), "~W", [Term, Options]),
    string_length(Text, Length),
    (   memberchk(max_length(Max), Options)
    ->  Length =< Max
    ;   true
    ).

%! stream_position_data(?Field, +Position, -Value)
%  The char_count, line_count, line_position or byte_count of a stream's position.
stream_position_data(char_count, '$stream_position'(Value, _, _, _), Value).
stream_position_data(line_count, '$stream_position'(_, Value, _, _), Value).
stream_position_data(line_position, '$stream_position'(_, _, Value, _), Value).
stream_position_data(byte_count, '$stream_position'(_, _, _, Value), Value).

%! current_stream(?File, ?Mode, ?Stream)
%  Stream is open on File, to read or to write.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, file_name(File)),
    (   stream_property(Stream, input)
    ->  Mode = read
    ;   Mode = write
    ).

%! copy_stream_data(+From, +To)
%  Writes all that is left of the stream From to the stream To.
copy_stream_data(From, To) :-
    read_string(From, _, Text),
    write(To, Text).

%! ansi_format(+Attributes, +Format, +Arguments)
%  As format/2, in bold, underline, fg(Colour), bg(Colour) and the like on a terminal.
ansi_format(Attributes, Format, Arguments) :-
    (   '$colour_output',
        flatten([Attributes], List),
        convlist(graphic_code, List, Codes),
        Codes \== []
    ->  atomic_list_concat(Codes, ;, Sequence),
        control_sequence(Sequence),
        call_cleanup(format(Format, Arguments), control_sequence(0))
    ;   format(Format, Arguments)
    ).

% A control sequence takes up no columns.
control_sequence(Codes) :-
    line_position(user_output, Column),
    format("\e[~wm", [Codes]),
    set_stream(user_output, line_position(Column)).

graphic_code(Attribute, Code) :-
    (   nth1(Code, [bold, faint, italic, underline], Attribute)
    ->  true
    ;   memberchk(Attribute-Base, [fg(Colour)-30, bg(Colour)-40, hfg(Colour)-90, hbg(Colour)-100]),
        nth0(Offset, [black, red, green, yellow, blue, magenta, cyan, white], Colour)
    ->  Code is Base + Offset
    ).
