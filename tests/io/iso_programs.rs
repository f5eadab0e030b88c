//! Whole programs under the `iso` flag.

use crate::common::check;

#[test]
fn directives_change_how_the_rest_is_read() {
    let program = r#"
        :- set_prolog_flag(iso, true).
        quoted("a").
        :- set_prolog_flag(double_quotes, atom).
        quoted("a").
        :- char_conversion(&, ','), char_conversion('é', e), char_conversion(#, '.').
        :- set_prolog_flag(char_conversion, on).
        converted(f(é &
                    'é&'))# converted(last).
        :- set_prolog_flag(char_conversion, off).
        converted(é).
    "#;
    let rows = [
        ("findall(_X, quoted(_X), L)", "L = [[97], a]."),
        (
            "findall(_X, converted(_X), L)",
            "L = [f(e, 'é&'), last, é].",
        ),
    ];
    check(program, &rows);
}

#[test]
fn the_library_goes_on_working() {
    let rows = [
        ("gensym(a, X)", "X = a1."),
        ("portray_clause(f([_X, _X, _]))", "f([A, A, _]). true."),
        ("term_string(f(X), 'f(1)', [cycles(true)])", "X = 1."),
        ("once(sub_term(g(X), f(a, g(b))))", "X = b."),
        ("atom_concat(a, 1, _)", "error: type_error(atom,1)"),
    ];
    check(":- set_prolog_flag(iso, true).", &rows);
}

#[test]
fn reading_respects_max_arity() {
    let query = "current_prolog_flag(max_arity, _Max), \
        format(atom(_Spaces), '~*c', [_Max, 32]), \
        split_string(_Spaces, ' ', '', _Parts), atomic_list_concat(_Parts, 'a,', _Args), \
        atomic_list_concat(['f(', _Args, 'a)'], _Text), term_to_atom(_, _Text)";
    check(
        ":- set_prolog_flag(iso, true).",
        &[(query, "error: representation_error(max_arity)")],
    );
}
