% File names: taking them apart, putting them together, and finding the file that one means.

%! file_base_name(+Path, -Name)
%  Name is the last part of Path.
file_base_name(Path, Name) :-
    split_path(Path, _, Name).

%! file_directory_name(+Path, -Directory)
%  Directory is Path without its last part.
file_directory_name(Path, Directory) :-
    split_path(Path, Directory, _).

split_path(Path, Directory, Name) :-
    atom_string(Atom, Path),
    (   atom_concat(Shorter, /, Atom),
        Shorter \== ''
    ->  split_path(Shorter, Directory, Name)
    ;   split_at_last(/, Atom, Before, After)
    ->  Name = After,
        ( Before == '' -> Directory = (/) ; Directory = Before )
    ;   Directory = '.',
        Name = Atom
    ).

split_at_last(Separator, Atom, Before, After) :-
    atomic_list_concat(Parts, Separator, Atom),
    append([First|Others], [After], Parts),
    !,
    atomic_list_concat([First|Others], Separator, Before).

%! file_name_extension(?Base, ?Extension, ?Name)
%  Name is Base with Extension, which is not added twice.
file_name_extension(Base, Extension, Name) :-
    nonvar(Base),
    nonvar(Extension),
    !,
    dotted(Extension, Suffix),
    (   atom_concat(_, Suffix, Base)
    ->  atom_string(Full, Base)
    ;   atom_concat(Base, Suffix, Full)
    ),
    Name = Full.
file_name_extension(Base, Extension, Name) :-
    nonvar(Extension),
    !,
    dotted(Extension, Suffix),
    atom_concat(Base, Suffix, Name).
file_name_extension(Base, Extension, Name) :-
    (   split_at_last('.', Name, Before, After),
        \+ sub_atom(After, _, _, _, /)
    ->  Base = Before,
        Extension = After
    ;   atom_string(Base, Name),
        Extension = ''
    ).

dotted(Extension, Suffix) :-
    (   ( atom_length(Extension, 0) ; sub_atom(Extension, 0, 1, _, '.') )
    ->  Suffix = Extension
    ;   atom_concat('.', Extension, Suffix)
    ).

%! directory_file_path(?Directory, ?File, ?Path)
%  Path is File in Directory, or File itself if that starts at the root.
directory_file_path(Directory, File, Path) :-
    (   ( var(Directory) ; var(File) )
    ->  split_path(Path, Directory, File)
    ;   ( is_absolute_file_name(File) ; Directory == '.' )
    ->  Path = File
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, File, Path)
    ;   atomic_list_concat([Directory, /, File], Path)
    ).

%! absolute_file_name(+File, -Absolute, +Options)
%  Finds File, with extensions, file_type, access, relative_to and file_errors.
absolute_file_name(File, Absolute, Options) :-
    base_directory(Options, Directory),
    option(access(Access), Options, none),
    (   search_path(File, [], Relative),
        directory_file_path(Directory, Relative, Path),
        extension(Options, Extension),
        file_name_extension(Path, Extension, Candidate),
        access_file(Candidate, Access),
        has_type(Options, Access, Candidate)
    ->  absolute_file_name(Candidate, Absolute)
    ;   option(file_errors(error), Options, error),
        existence_error(source_sink, File)
    ).

base_directory(Options, Directory) :-
    (   option(relative_to(Place), Options)
    ->  ( exists_file(Place) -> file_directory_name(Place, Directory) ; Directory = Place )
    ;   prolog_load_context(directory, Directory)
    ->  true
    ;   Directory = '.'
    ).

extension(Options, Extension) :-
    (   option(extensions(Extensions), Options)
    ->  member(Extension, Extensions)
    ;   option(file_type(Type), Options),
        memberchk(Type, [prolog, source])
    ->  member(Extension, [pl, pro, prolog, ''])
    ;   Extension = ''
    ).

has_type(Options, Access, Path) :-
    (   option(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   Access == none
    ->  true
    ;   \+ exists_directory(Path)
    ).

%! tmp_file_stream(+Encoding, -File, -Stream)
%  Opens a new temporary file to write. Encoding is text, binary or an encoding's name.
tmp_file_stream(Encoding, File, Stream) :-
    tmp_file(stream, File),
    (   Encoding == binary
    ->  open(File, write, Stream, [type(binary)])
    ;   open(File, write, Stream, [encoding(Encoding)])
    ).

%! copy_file(+From, +To)
%  Makes the file To a copy of the file From.
copy_file(From, To) :-
    read_file_to_string(From, Bytes, [encoding(octet)]),
    setup_call_cleanup(open(To, write, Stream, [encoding(octet)]), write(Stream, Bytes), close(Stream)).

%! make_directory_path(+Directory)
%  Creates Directory and the directories above it, unless they exist.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   file_directory_name(Directory, Parent),
        make_directory_path(Parent),
        make_directory(Directory)
    ).

%! prolog_to_os_filename(?Path, ?SystemPath)
%  The two are the same: any system takes / between directories.
prolog_to_os_filename(Path, Path).

%! expand_file_name(+Pattern, -Files)
%  The files that match Pattern, in order. Each part of it is a pattern of wildcard_match/2.
expand_file_name(Pattern, Files) :-
    atom_string(Atom, Pattern),
    (   has_wildcard(Atom)
    ->  findall(File, matching_file(Atom, File), Found),
        sort(Found, Files)
    ;   Files = [Atom]
    ).

has_wildcard(Pattern) :-
    member(Wildcard, [*, ?, '[', '{']),
    sub_atom(Pattern, _, _, _, Wildcard),
    !.

matching_file(Pattern, Pattern) :-
    \+ has_wildcard(Pattern),
    !.
matching_file(Pattern, File) :-
    split_path(Pattern, Directories, Names),
    matching_file(Directories, Directory),
    exists_directory(Directory),
    directory_files(Directory, Entries),
    member(Name, Entries),
    ( sub_atom(Name, 0, 1, _, '.') -> sub_atom(Names, 0, 1, _, '.') ; true ),
    wildcard_match(Names, Name),
    directory_file_path(Directory, Name, File).

%! wildcard_match(+Pattern, +Text)
%  Text matches Pattern, in which * is any text, ? any character, [a-z] one of a set and {a,b} either text.
wildcard_match(Pattern, Text) :-
    atom_chars(Pattern, Wanted),
    atom_chars(Text, Chars),
    once(phrase(wildcards(Pieces), Wanted)),
    once(( foldl(choose, Pieces, Items, []),
           runs(Items, [First|Later]),
           foldl(wanted_character, First, Chars, Rest),
           later_runs(Later, Rest)
         )).

wildcards([Piece|Pieces]) --> wildcard(Piece), wildcards(Pieces).
wildcards([]) --> [].

wildcard(star) --> [*], !.
wildcard(any) --> [?], !.
wildcard(set([Char-Char])) --> [\, Char], !.
wildcard(set(Ranges)) --> ['['], ranges(Ranges), !.
wildcard(either(Choices)) --> ['{'], string(Chars), ['}'], !, { choices(Chars, Choices) }.
wildcard(set([Char-Char])) --> [Char].

ranges([]) --> [']'], !.
ranges([Low-High|Ranges]) -->
    [Low], ( [-, High], { High \== ']' } -> [] ; { High = Low } ),
    ranges(Ranges).

choices(Chars, [Pieces|Choices]) :-
    (   append(First, [','|Rest], Chars)
    ->  choices(Rest, Choices)
    ;   First-Choices = Chars-[]
    ),
    once(phrase(wildcards(Pieces), First)).

choose(Piece) -->
    ( { Piece = either(Choices) } -> { member(Pieces, Choices) }, foldl(choose, Pieces) ; [Piece] ).

% The runs of items between the stars.
runs(Items, [Run|Runs]) :-
    ( append(Run, [star|Rest], Items) -> runs(Rest, Runs) ; Run-Runs = Items-[] ).

% Between two stars, the earliest match is as good as any.
later_runs([], []).
later_runs([Run|Runs], Chars) :-
    append(_, Here, Chars),
    foldl(wanted_character, Run, Here, Rest),
    ( Runs == [] -> Rest == [] ; true ),
    !,
    later_runs(Runs, Rest).

wanted_character(any) --> [_].
wanted_character(set(Ranges)) --> [Char], { once(( member(Low-High, Ranges), Low @=< Char, Char @=< High )) }.

%! '$search_paths'(+Specification, -Paths)
%  Paths holds what Alias(Path) may stand for, by the program's file_search_path(Alias, Directory).
'$search_paths'(Specification, Paths) :-
    findall(Path, search_path(Specification, [], Path), Paths).

% An alias is not tried again within its own definition.
search_path(Specification, Within, Path) :-
    (   compound(Specification),
        compound_name_arguments(Specification, Alias, [Relative])
    ->  \+ memberchk(Alias, Within),
        current_predicate(user:file_search_path/2),
        user:file_search_path(Alias, Directory),
        search_path(Directory, [Alias|Within], Front),
        format(atom(Path), "~w/~w", [Front, Relative])
    ;   Path = Specification
    ).
