//! The predicates that a program may not define: the standard's. It may define any other.

#[rustfmt::skip]
pub fn is_protected(name: &str, arity: usize) -> bool {
    let arities = match name {
        "!" | "true" | "fail" | "false" | "repeat" => 0..=0,
        "halt" | "nl" | "flush_output" | "at_end_of_stream" => 0..=1,
        "\\+" | "once" | "throw"
        | "var" | "nonvar" | "atom" | "number" | "integer" | "float" | "atomic" | "compound"
        | "callable" | "ground" | "acyclic_term"
        | "asserta" | "assertz" | "retract" | "retractall" | "abolish" | "current_predicate"
        | "dynamic" | "discontiguous" | "multifile" | "initialization"
        | "current_input" | "current_output" | "set_input" | "set_output" => 1..=1,
        "close" | "read" | "write" | "writeq" | "write_canonical"
        | "get_byte" | "get_char" | "get_code" | "peek_byte" | "peek_char" | "peek_code"
        | "put_byte" | "put_char" | "put_code" => 1..=2,
        "call" => 1..=8,
        "," | ";" | "|" | "->" | "*->" | ":"
        | "=" | "\\=" | "unify_with_occurs_check" | "subsumes_term"
        | "==" | "\\==" | "@<" | "@>" | "@=<" | "@>=" | "sort" | "keysort"
        | "is" | "=:=" | "=\\=" | "<" | ">" | "=<" | ">="
        | "=.." | "copy_term" | "term_variables" | "length" | "clause" | "predicate_property"
        | "atom_length" | "atom_chars" | "atom_codes" | "char_code" | "number_chars" | "number_codes"
        | "char_conversion" | "current_char_conversion" | "set_prolog_flag" | "current_prolog_flag"
        | "stream_property" | "set_stream_position" => 2..=2,
        "phrase" | "read_term" | "write_term" => 2..=3,
        "catch" | "findall" | "bagof" | "setof" | "functor" | "arg" | "compare" | "numbervars"
        | "atom_concat" | "op" | "current_op" => 3..=3,
        "open" => 3..=4,
        "sub_atom" => 5..=5,
        _ => return false,
    };
    arities.contains(&arity)
}
