//! The prompt, through a real pseudo-terminal.

use crate::common::{Folder, herbrand};
use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};

const PROGRAM: &str = "colour(red). colour(green). colour(blue).\n\
    spin :- writeln(spinning), spin(1).\nspin(N) :- spin(N).\n\
    ask(Name) :- write('Name? '), read(Name).";

struct Prompt(PtySession);

impl Prompt {
    fn start(folder: &Folder, args: &[&str]) -> Prompt {
        let mut command = herbrand(args);
        command
            .current_dir(folder.path())
            .env("TERM", "xterm")
            .env("NO_COLOR", "1");
        command.env("HERBRAND_HISTORY", folder.path().join(".history"));
        let options = Options::new()
            .timeout_ms(Some(60_000))
            .strip_ansi_escape_codes(true);
        Prompt(spawn_with_options(command, options).unwrap())
    }

    /// Waits for the text, and gives what came before it.
    #[track_caller]
    fn see(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    fn press(&mut self, keys: &str) {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
    }

    /// Waits for one text, and then types another.
    #[track_caller]
    fn reply(&mut self, text: &str, keys: &str) {
        self.see(text);
        self.press(keys);
    }

    #[track_caller]
    fn ask(&mut self, query: &str, answer: &str) -> String {
        self.reply("?- ", &format!("{query}\r"));
        self.see(answer)
    }

    #[track_caller]
    fn leave(mut self, keys: &str) -> String {
        self.reply("?- ", keys);
        self.0.exp_eof().unwrap()
    }
}

fn with_program(script: impl FnOnce(&mut Prompt)) {
    let folder = Folder::with(&[("colours.pl", PROGRAM)]);
    let mut prompt = Prompt::start(&folder, &["colours.pl"]);
    script(&mut prompt);
    prompt.leave("\x04");
}

#[test]
fn answers_come_one_at_a_time() {
    with_program(|prompt| {
        prompt.see("halt.");
        prompt.ask("colour(X).", "X = red ");
        prompt.press(";");
        prompt.reply("X = green ", " ");
        prompt.see("X = blue.\r\n");
        for stop in [".", "\r"] {
            prompt.ask("colour(X).", "X = red ");
            prompt.press(stop);
            assert!(!prompt.see(".\r\n").contains("green"));
        }
        prompt.ask("colour(X), X \\== blue.", "X = red ");
        prompt.press("?");
        prompt.reply("all the rest", "a");
        prompt.see("X = green ;\r\nfalse.");
        prompt.ask("X = 1, Y = 2.", "X = 1,\r\nY = 2.");
    });
}

#[test]
fn a_query_may_take_several_lines_and_be_typed_ahead() {
    with_program(|prompt| {
        prompt.ask("X is 6 *", "|    ");
        prompt.press("7.\r");
        prompt.see("X = 42.");
        prompt.ask("X is 2 +\r3.", "X = 5.");
    });
}

#[test]
fn ctrl_c_stops_a_query_or_clears_a_half_typed_one() {
    with_program(|prompt| {
        prompt.ask("spin.", "spinning");
        prompt.press("\x03");
        prompt.see("interrupted");
        prompt.see("colours.pl:");
        prompt.ask("foo(", "|    ");
        prompt.press("bar\x03");
        prompt.ask("aggregate_all(count, colour(_), N).", "N = 3.");
    });
}

#[test]
fn ctrl_c_while_starting_leads_to_the_prompt() {
    let folder = Folder::with(&[("colours.pl", PROGRAM)]);
    let mut prompt = Prompt::start(&folder, &["colours.pl", "-g", "spin"]);
    prompt.reply("spinning", "\x03");
    prompt.ask("colour(blue).", "true.");
    prompt.leave("halt.\r");
}

#[test]
fn the_program_reads_from_the_same_terminal() {
    with_program(|prompt| {
        prompt.ask("read(X).", "|: ");
        prompt.press("f(Y, Y).\r");
        prompt.see("X = f(_A, _A).");
        prompt.ask("ask(X).", "Name? ");
        prompt.reply("Name? ", "ann.\r");
        prompt.see("X = ann.");
        prompt.ask("read(X).", "|: ");
        prompt.press("\x03");
        prompt.see("interrupted");
        prompt.ask("[user].", "|: ");
        prompt.press("p(typed).\r\x04");
        prompt.see("true.");
        prompt.ask("p(X).", "X = typed.");
    });
}

#[test]
fn tab_completes_files_and_predicates() {
    let folder = Folder::with(&[("colours.pl", PROGRAM)]);
    let mut prompt = Prompt::start(&folder, &["-q"]);
    prompt.ask("[col\t].", "true.");
    prompt.ask("consult('colo\t').", "true.");
    prompt.ask("colo\t(blue), atom_len\t(abc, N).", "N = 3.");
    prompt.leave("halt.\r");
}

#[test]
fn history_is_kept_between_runs() {
    let folder = Folder::with(&[]);
    let mut first = Prompt::start(&folder, &[]);
    first.ask("X is 111 *\r3.", "X = 333.");
    first.leave("\x04");
    let mut second = Prompt::start(&folder, &[]);
    second.ask("\x1b[A", "X = 333.");
    second.leave("\x04");
}

#[test]
fn a_cyclic_answer_is_explained_once() {
    with_program(|prompt| {
        prompt.ask("X = f(X).", "occurs check");
        prompt.ask("Y = g(Y), Z is 1 + 1.", "Z = 2.");
        assert!(!prompt.see("?- ").contains("occurs check"));
        prompt.press("true.\r");
        prompt.see("true.\r\n\r\n");
    });
}

#[test]
fn answers_are_cut_short_on_request() {
    with_program(|prompt| {
        prompt.ask(
            "set_prolog_flag(answer_write_options, [max_depth(4)]).",
            "true.",
        );
        prompt.ask("numlist(1, 9, L).", "L = [1, 2, 3|...].");
    });
}

#[test]
fn the_rest_of_a_line_typed_for_the_program_is_no_query() {
    with_program(|prompt| {
        prompt.ask("get_char(X).", "|: ");
        prompt.press("yes\r");
        prompt.see("X = y.");
        prompt.ask("X is 6 * 7.", "X = 42.");
    });
}
