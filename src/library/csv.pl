% Comma-separated values: tables as lists of row(Field, ...) terms.
%
% The format is that of RFC 4180, with either kind of line end.

%! csv_read_file(+File, -Rows)
%! csv_read_file(+File, -Rows, +Options)
%  Rows holds the records of File. Options are those of csv//2 and open/4; a .tsv file is split at tabs.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Given) :-
    file_options(File, Given, Options, Opening),
    phrase_from_file(csv(Found, Options), File, Opening),
    Rows = Found.

%! csv_read_file_row(+File, -Row, +Options)
%  Row is each record of File in turn; line(N) is its number.
csv_read_file_row(File, Row, Options) :-
    csv_read_file(File, Rows, Options),
    option(line(Line), Options, _),
    nth1(Line, Rows, Row).

%! csv_read_stream(+Stream, -Rows, +Options)
%  Rows holds the records that are left in Stream.
csv_read_stream(Stream, Rows, Options) :-
    phrase_from_stream(csv(Found, Options), Stream),
    Rows = Found.

%! csv_write_file(+File, +Rows)
%! csv_write_file(+File, +Rows, +Options)
%  Writes a record to File for each of Rows.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Given) :-
    file_options(File, Given, Options, Opening),
    setup_call_cleanup(open(File, write, Stream, Opening),
                       csv_write_stream(Stream, Rows, Options),
                       close(Stream)).

%! csv_write_stream(+Stream, +Rows, +Options)
%  Writes a record to Stream for each of Rows.
csv_write_stream(Stream, Rows, Options) :-
    must_be(list, Rows),
    option(separator(Separator), Options, 0',),
    forall(member(Row, Rows), write_row(Stream, Separator, Row)).

file_options(File, Given, Options, Opening) :-
    (   file_name_extension(_, tsv, File)
    ->  append(Given, [separator(0'\t)], Options)
    ;   Options = Given
    ),
    include(subsumes_term(encoding(_)), Given, Opening).

%! csv(?Rows)//
%! csv(?Rows, +Options)//
%  A table. Options are separator(Code), functor(Name), arity(N), and the booleans convert, strip and match_arity.
csv(Rows) --> csv(Rows, []).

csv(Rows, Options, Codes, Rest) :-
    (   nonvar(Rows),
        var(Codes)
    ->  with_output_to(codes(Codes, Rest),
                       ( current_output(Stream), csv_write_stream(Stream, Rows, Options) ))
    ;   option(separator(Separator), Options, 0',),
        records(Records, Separator, Codes, Rest),
        option(arity(Arity), Options, _),
        maplist(row(Options, Arity), Records, Rows)
    ).

records([], _, [], []) :- !.
records([Fields|Records], Separator) -->
    fields(Fields, Separator),
    records(Records, Separator).

fields([Field|Fields], Separator) -->
    field(Field, Separator),
    (   [Separator]
    ->  fields(Fields, Separator)
    ;   ( "\r\n" | "\n" | "\r" | \+ [_] )
    ->  { Fields = [] }
    ).

field(quoted(Codes), _) --> "\"", !, quoted(Codes).
field(plain(Codes), Separator) --> plain(Codes, Separator).

quoted([0'"|Codes]) --> "\"\"", !, quoted(Codes).
quoted([]) --> "\"", !.
quoted([Code|Codes]) --> [Code], quoted(Codes).

plain([Code|Codes], Separator) -->
    [Code],
    { Code \== Separator, Code \== 0'\n, Code \== 0'\r },
    !,
    plain(Codes, Separator).
plain([], _) --> [].

% The first row settles an Arity that was not given.
row(Options, Arity, Fields, Row) :-
    length(Fields, Length),
    (   ( option(match_arity(false), Options) ; Length = Arity )
    ->  option(functor(Name), Options, row),
        maplist(value(Options), Fields, Values),
        Row =.. [Name|Values]
    ;   domain_error(row_arity(Arity), Length)
    ).

value(Options, Field, Value) :-
    (   Field = plain(Padded),
        option(strip(true), Options)
    ->  split_string(Padded, "", " \t", [Text])
    ;   arg(1, Field, Codes),
        string_codes(Text, Codes)
    ),
    atom_string(Atom, Text),
    (   option(convert(true), Options, true),
        atom_number(Atom, Number)
    ->  Value = Number
    ;   Value = Atom
    ).

write_row(Stream, Separator, Row) :-
    compound_name_arguments(Row, _, Values),
    char_code(Character, Separator),
    maplist(field_text(Character), Values, Texts),
    atomic_list_concat(Texts, Character, Line),
    format(Stream, "~w\r\n", [Line]).

field_text(Separator, Value, Text) :-
    must_be(atomic, Value),
    (   member(Special, [Separator, '"', '\n', '\r']),
        sub_atom(Value, _, _, _, Special)
    ->  atomic_list_concat(Parts, '"', Value),
        atomic_list_concat(Parts, '""', Doubled),
        format(atom(Text), '"~w"', [Doubled])
    ;   Text = Value
    ).
