% Reading lines, whole streams and whole files.

%! read_line_to_codes(+Stream, -Codes)
%  Reads a line without its newline, or end_of_file.
read_line_to_codes(Stream, Codes) :-
    read_line_to_string(Stream, Line),
    (   Line == end_of_file
    ->  Codes = end_of_file
    ;   string_codes(Line, Found),
        Codes = Found
    ).

%! read_line_to_codes(+Stream, -Codes, ?Tail)
%  Reads a line with its newline into Codes-Tail. At the end of the stream Tail is [].
read_line_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, "\n", "", Separator, Line),
    (   Separator == -1
    ->  Tail = [],
        format(codes(Codes), "~s", [Line])
    ;   format(codes(Codes, Tail), "~s~n", [Line])
    ).

%! read_stream_to_codes(+Stream, -Codes)
%! read_stream_to_codes(+Stream, -Codes, ?Tail)
%  Reads all that is left of Stream.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).
read_stream_to_codes(Stream, Codes, Tail) :-
    read_string(Stream, _, Text),
    format(codes(Codes, Tail), "~s", [Text]).

%! read_file_to_string(+File, -String, +Options)
%  The text of File. Options are those of open/4.
read_file_to_string(File, String, Options) :-
    reading(File, Options, Stream, read_string(Stream, _, String)).

%! read_file_to_codes(+File, -Codes, +Options)
%  The codes of File. Options are tail(Tail) and those of open/4.
read_file_to_codes(File, Codes, Options) :-
    option(tail(Tail), Options, []),
    reading(File, Options, Stream, read_stream_to_codes(Stream, Codes, Tail)).

%! read_file_to_terms(+File, -Terms, +Options)
%  The terms in File. Options are tail(Tail) and those of open/4.
read_file_to_terms(File, Terms, Options) :-
    option(tail(Tail), Options, []),
    reading(File, Options, Stream, read_terms(Stream, Terms, Tail)).

reading(File, Options, Stream, Goal) :-
    exclude(subsumes_term(tail(_)), Options, OpenOptions),
    setup_call_cleanup(open(File, read, Stream, OpenOptions), Goal, close(Stream)).

read_terms(Stream, Terms, Tail) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Rest, Tail)
    ).

%! phrase_from_file(:Grammar, +File)
%! phrase_from_file(:Grammar, +File, +Options)
%  Grammar describes the codes of File. Options are those of open/4.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).
phrase_from_file(Grammar, File, Options) :-
    read_file_to_codes(File, Codes, Options),
    phrase(Grammar, Codes).

%! phrase_from_stream(:Grammar, +Stream)
%  Grammar describes the codes that are left in Stream.
phrase_from_stream(Grammar, Stream) :-
    read_stream_to_codes(Stream, Codes),
    phrase(Grammar, Codes).
