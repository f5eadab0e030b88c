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
