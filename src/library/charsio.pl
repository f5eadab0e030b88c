% Reading and writing lists of codes.

%! format_to_codes(+Format, +Arguments, -Codes)
%! format_to_chars(+Format, +Arguments, -Codes)
%  Codes is what format/2 writes.
format_to_codes(Format, Arguments, Codes) :-
    format(codes(Codes), Format, Arguments).

format_to_chars(Format, Arguments, Codes) :-
    format_to_codes(Format, Arguments, Codes).

%! write_to_codes(+Term, -Codes)
%! write_to_chars(+Term, -Codes)
%  Codes is what write/1 writes.
write_to_codes(Term, Codes) :-
    format(codes(Codes), "~w", [Term]).

write_to_chars(Term, Codes) :-
    write_to_codes(Term, Codes).

%! atom_to_chars(+Atom, -Codes)
%! number_to_chars(+Number, -Codes)
%  Codes is the text of Atom or Number.
atom_to_chars(Atom, Codes) :-
    must_be(atom, Atom),
    atom_codes(Atom, Codes).

number_to_chars(Number, Codes) :-
    must_be(number, Number),
    number_codes(Number, Codes).

%! with_output_to_codes(:Goal, -Codes)
%! with_output_to_chars(:Goal, -Codes)
%  Codes is what Goal writes.
with_output_to_codes(Goal, Codes) :-
    with_output_to(codes(Codes), Goal).

with_output_to_chars(Goal, Codes) :-
    with_output_to_codes(Goal, Codes).

%! read_from_codes(+Codes, -Term)
%! read_from_chars(+Codes, -Term)
%! read_term_from_chars(+Codes, -Term, +Options)
%  Term is read from Codes. Options are those of read_term/2.
read_from_codes(Codes, Term) :-
    read_term_from_chars(Codes, Term, []).

read_from_chars(Codes, Term) :-
    read_term_from_chars(Codes, Term, []).

read_term_from_chars(Codes, Term, Options) :-
    text_to_string(Codes, Text),
    term_string(Term, Text, Options).

%! read_term_from_codes(+Codes, -Term, +Options)
%  The same as read_term_from_chars/3.
read_term_from_codes(Codes, Term, Options) :-
    read_term_from_chars(Codes, Term, Options).

%! write_term_to_codes(+Term, -Codes, +Options)
%  Codes is what write_term/2 writes.
write_term_to_codes(Term, Codes, Options) :-
    format(codes(Codes), "~W", [Term, Options]).

%! open_codes_stream(+Codes, -Stream)
%! open_chars_stream(+Codes, -Stream)
%  The same as open_string/2.
open_codes_stream(Codes, Stream) :-
    open_string(Codes, Stream).

open_chars_stream(Codes, Stream) :-
    open_string(Codes, Stream).
