% Lines of text.

%! string_lines(?String, ?Lines)
%  String is Lines, each followed by a newline; the last newline may be missing from a given String.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        with_output_to(string(String), maplist(writeln, Lines))
    ;   split_string(String, "\n", "", Parts),
        (   append(Complete, [""], Parts)
        ->  Lines = Complete
        ;   Lines = Parts
        )
    ).

%! dedent_lines(+Text, -Dedented, +Options)
%  Dedented is Text without the indentation that its lines share. Blank lines become empty.
dedent_lines(Text, Dedented, _) :-
    split_string(Text, "\n", "", Lines),
    convlist(indentation, Lines, Widths),
    ( min_list(Widths, Width) -> true ; Width = 0 ),
    maplist(dedent(Width), Lines, Rests),
    atomics_to_string(Rests, "\n", Dedented).

% Fails for a blank line.
indentation(Line, Width) :-
    sub_atom(Line, Width, 1, _, Char),
    \+ char_type(Char, white),
    !.

dedent(Width, Line, Rest) :-
    ( indentation(Line, _) -> sub_string(Line, Width, _, 0, Rest) ; Rest = "" ).

%! indent_lines(+Prefix, +Text, -Indented)
%! indent_lines(:Test, +Prefix, +Text, -Indented)
%  Indented has Prefix before each line of Text that passes Test, or that is not blank.
indent_lines(Prefix, Text, Indented) :-
    indent_lines(has_text, Prefix, Text, Indented).

indent_lines(Test, Prefix, Text, Indented) :-
    split_string(Text, "\n", "", Lines),
    maplist(indent(Test, Prefix), Lines, Longer),
    atomics_to_string(Longer, "\n", Indented).

has_text(Line) :-
    indentation(Line, _).

indent(Test, Prefix, Line, Longer) :-
    ( call(Test, Line) -> string_concat(Prefix, Line, Longer) ; Longer = Line ).
