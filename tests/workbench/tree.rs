//! `herbrand tree`: what is in the tree, and its forms.

use super::common::Folder;
use super::{folder, run};
use serde_json::{Value, json};

#[track_caller]
fn tree(query: &str, options: &[&str]) -> Value {
    let ran = run(&[&["tree", "p.pl", "--format", "json", "-e", query], options].concat());
    assert_eq!(ran.status, 0, "{}", ran.err);
    serde_json::from_str(&ran.out).unwrap()
}

/// A leaf's status, or the children in brackets. Sub-searches come first, in braces.
fn shape(node: &Value) -> String {
    let list =
        |member: &str| Vec::from_iter(node[member].as_array().into_iter().flatten().map(shape));
    let searches = list("subsearches")
        .into_iter()
        .map(|search| format!("{{{search}}}"));
    searches.collect::<String>()
        + &match node["status"].as_str().unwrap() {
            "branch" => format!("({})", list("children").join(" ")),
            status => status.to_owned(),
        }
}

#[test]
fn a_node_has_its_clause_and_a_unifier_or_a_mismatch() {
    let clause = |line: u32| json!({"file": "p.pl", "line": line});
    let root = tree("grandparent(tom, W)", &[]);
    let step = &root["children"][0];
    assert_eq!(step["goals"], json!(["parent(tom, Y1)", "parent(Y1, W)"]));
    assert_eq!(step["unifier"], json!({"X1": "tom", "Z1": "W"}));
    assert_eq!(
        step["children"][2],
        json!({
            "goals": [], "status": "mismatch", "clause": clause(3), "children": [],
            "mismatch": {"reason": "clash", "left": "tom", "right": "bob", "argument": 1},
        })
    );
    assert_eq!(
        step["children"][0]["children"][2],
        json!({
            "goals": [], "status": "success", "clause": clause(3), "children": [],
            "unifier": {"W": "ann"}, "answer": "W = ann.",
        })
    );
}

#[test]
fn control_has_its_shape() {
    for (query, expected) in [
        ("max(2, 1, M)", "(((success)) pruned)"),
        ("max(1, 2, M)", "(failure success)"),
        ("childless(bob)", "({(mismatch mismatch success)}failure)"),
        (
            "childless(ann)",
            "({(mismatch mismatch mismatch)}(success))",
        ),
        (
            "findall(X, parent(tom, X), L)",
            "{(success success mismatch)}(success)",
        ),
        ("X = 1 ; X = 2", "((success) (success))"),
        ("1 < 2 -> true ; fail", "(((success)) pruned)"),
        ("member(X, [1, 2]), !", "((success) pruned)"),
        ("call(parent(bob), X)", "(mismatch mismatch success)"),
        (
            "dif(X, bob), parent(tom, X)",
            "((failure success mismatch))",
        ),
        ("catch(throw(x), _, true)", "{error}{(success)}(success)"),
        ("parent(tom, X), Y is X", "(error)"),
        ("assertz(none), none", "((success))"),
        ("lists:member(X, [1, 2]), X > 1", "(failure (success))"),
        ("none", "failure"),
        ("halt", "error"),
    ] {
        assert_eq!(shape(&tree(query, &[])), expected, "{query}");
    }
    let bare = tree("grandparent(tom, W)", &["--hide-mismatches"]);
    assert_eq!(shape(&bare), "(((success) failure))");
    let bare = tree("parent(tom, X), !", &["--hide-mismatches"]);
    assert_eq!(shape(&bare), "((success) pruned)");
}

#[test]
fn nothing_follows_from_a_search_that_was_cut_off() {
    for (query, expected) in [
        ("loop", "((limit success) success)"),
        ("findall(x, loop, L)", "{(limit success)}(limit)"),
        ("\\+ (loop, fail)", "{(limit limit)}(limit)"),
        ("loop, fail -> true ; true", "((limit limit) limit)"),
    ] {
        assert_eq!(
            shape(&tree(query, &["--max-depth", "2"])),
            expected,
            "{query}"
        );
    }
    assert_eq!(
        shape(&tree("loop", &["--max-nodes", "6"])),
        "(((limit) limit) limit)"
    );
}

#[test]
fn a_bushy_infinite_branch_leaves_room_for_those_beside_it() {
    let query = "assertz((p :- p, p ; p)), (p ; X = last)";
    assert!(
        shape(&tree(query, &["--max-nodes", "500", "--max-depth", "30"])).ends_with(" (success)))")
    );
}

#[test]
fn a_table_is_filled_by_a_sub_search_that_no_limit_leaves_incomplete() {
    let folder = Folder::with(&[(
        "t.pl",
        ":- table n/1.\nn(0).\nn(1) :- n(0 + _).\nn(2) :- true, true, true.",
    )]);
    let root = folder
        .run(
            &[
                "tree",
                "t.pl",
                "-e",
                "n(X)",
                "--max-depth",
                "2",
                "--format",
                "json",
            ],
            "",
        )
        .out;
    assert_eq!(
        shape(&serde_json::from_str(&root).unwrap()),
        "{(success {(mismatch mismatch mismatch)}failure (((success))))}(success success)"
    );
    let query = "with_output_to(string(_), sld_tree(n(_), [max_depth(2)])), findall(X, n(X), _L), length(_L, N)";
    folder.check(&["t.pl"], &[(query, "N = 2.")]);
}

#[test]
fn the_occurs_check_mode_is_in_force() {
    let leaf = |mode| tree("less(s(Y), Y)", &["--occurs-check", mode])["children"][0].clone();
    assert_eq!(leaf("false")["answer"], "Y = s(s(Y)).");
    assert_eq!(
        leaf("true")["mismatch"],
        json!({"reason": "occurs", "left": "Y", "right": "s(s(Y))", "argument": 2})
    );
    assert_eq!(leaf("error")["error"], "occurs_check(Y, s(s(Y)))");
}

#[test]
fn renamed_variables_never_share_a_name() {
    let root = tree("len([a, b], M1)", &[]);
    let goals = &root["children"][1]["children"][1]["goals"];
    assert_eq!(*goals, json!(["len([], M3)", "M2 is M3+1", "M1 is M2+1"]));
    let root = tree("assertz((p :- X = Y, dif(X, a), var(Y))), p", &[]);
    let goals = &root["children"][0]["children"][0]["children"][0]["children"][0]["goals"];
    assert_eq!(*goals, json!(["var(A1)"]));
    let root = tree("phrase(letters, L)", &["--max-depth", "2"]);
    assert_eq!(
        root["children"][0]["children"][0]["goals"],
        json!(["letters(A1, [])"])
    );
}

#[test]
fn standard_output_holds_only_the_tree() {
    let ran = run(&["tree", "-e", "write(hello)"]);
    assert_eq!(
        (&*ran.out, &*ran.err),
        ("?- write(hello).\n└─ write/1  ✓ true.\n", "hello")
    );
}

#[test]
fn the_exit_status_tells_of_bad_input_and_of_the_clock() {
    for (args, status) in [
        (&["p.pl", "-e", "fail"][..], 0),
        (&["missing.pl", "-e", "true"], 2),
        (&["-e", "f("], 2),
        (&["p.pl"], 2),
        (&["-e", "true", "--max-nodes", "0"], 2),
        (&["-e", "true", "-o", "no/such/folder.svg"], 2),
        (&["p.pl", "-e", "loop", "--max-inferences", "5"], 3),
    ] {
        assert_eq!(run(&[&["tree"], args].concat()).status, status, "{args:?}");
    }
}

#[test]
fn a_deep_tree_is_drawn_in_every_form() {
    let folder = folder();
    for (file, opening) in [
        ("t.txt", "?- "),
        ("t.json", "{"),
        ("t.dot", "digraph"),
        ("t.svg", "<svg"),
        ("t.html", "<!DOCTYPE"),
    ] {
        let ran = folder.run(
            &[
                "tree",
                "p.pl",
                "-e",
                "loop",
                "--max-depth",
                "300",
                "-o",
                file,
            ],
            "",
        );
        assert_eq!((ran.status, &*ran.out), (0, ""));
        let text = std::fs::read_to_string(folder.path().join(file)).unwrap();
        assert!(
            text.starts_with(opening) && text.contains("depth limit of 300"),
            "{file}"
        );
    }
}

#[test]
fn a_programs_text_stays_text() {
    let folder = Folder::with(&[("p.pl", r#"p('</script><b>&"\\')."#)]);
    let draw = |format| {
        folder
            .run(
                &["tree", "p.pl", "-e", "p(X) ; p('<b>')", "--format", format],
                "",
            )
            .out
    };
    let (dot, svg, html) = (draw("dot"), draw("svg"), draw("html"));
    assert!(dot.contains(r#"X = '</script><b>&amp;\"\\\\'"#), "{dot}");
    assert!(
        svg.contains("'&lt;/script&gt;&lt;b&gt;&amp;") && !svg.contains("<b>"),
        "{svg}"
    );
    assert!(
        !html.contains("<b>") && html.matches("</script>").count() == 2 && !html.contains("://")
    );
}

#[test]
fn the_page_has_each_edges_clause_and_working() {
    let page = run(&["tree", "p.pl", "-e", "max(2, 1, M)", "--format", "html"]).out;
    let data = page.split_once(r#"type="application/json">"#).unwrap().1;
    let data: Value = serde_json::from_str(data.split_once("</script>").unwrap().0).unwrap();
    let node = &data["nodes"][1];
    assert_eq!(node["clause"], "max(X, Y, X) :-\n    X>=Y,\n    !.");
    assert_eq!(
        node["working"]["steps"][0][1],
        "max(X1, Y1, X1) = max(2, 1, M)"
    );
    assert_eq!(
        node["working"]["result"],
        "Most general unifier: {X1 = 2, Y1 = 1, M = 2}"
    );
}

#[test]
fn the_manuals_picture_is_current() {
    let query = "concatenate(Xs, Ys, [a])";
    let ran = super::common::run(
        &["tree", "examples/lists.pl", "-e", query, "--format", "svg"],
        "",
    );
    assert_eq!(ran.out, include_str!("../../docs/search-tree.svg"));
}
