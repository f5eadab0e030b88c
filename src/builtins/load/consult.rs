//! The predicates that load files.

use super::modules::Imports;
use super::reading::Text;
use super::sources::Reload;
use crate::builtins::io::StreamId;
use crate::builtins::messages::Message;
use crate::engine::{Machine, Module, Outcome, Solved, Topic, builtin};
use crate::syntax::Encoding;
use crate::term::{Atom, Attributes, Cell, Functor, StoredTerm};

#[rustfmt::skip]
pub const LOADING: Topic = Topic {
    title: "Loading",
    builtins: &[
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Always)), "consult(:Files)", "Loads a file or a list of files, in place of what they held before. `user` is standard input."),
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Always)), "reconsult(:Files)", "The same as consult/1."),
        builtin!(consult_list, "'[|]'(+File, +Files)", "A list as a goal, as in `[family].`, consults its files."),
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Never)), "ensure_loaded(:Files)", "Loads the files that are not loaded yet."),
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Never)), "use_module(:Files)", "Loads modules or library(Name) once, and imports what they export."),
        builtin!(use_module, "use_module(:File, +Imports)", "As use_module/1, importing a list of Name/Arity, `Name/Arity as New` and op/3, or except(List)."),
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Never)), "autoload(:Files)", "The same as use_module/1."),
        builtin!(use_module, "autoload(:File, +Imports)", "The same as use_module/2."),
        builtin!(|m, [f]| reexport(m, f, Imports::ALL), "reexport(:Files)", "As use_module/1, and exports what is imported."),
        builtin!(reexport_some, "reexport(:File, +Imports)", "As use_module/2, and exports what is imported."),
        builtin!(|m, [f]| load(m, f, Request::new(Reload::Always)), "load_files(:Files)", "The same as consult/1."),
        builtin!(load_files, "load_files(:Files, +Options)", "As consult/1, with if(true|changed|not_loaded), imports(List), encoding(Name) and stream(Stream)."),
        builtin!(unload_file, "unload_file(+File)", "Removes the clauses that File gave."),
        builtin!(exists_source, "exists_source(+File)", "File, or library(Name), could be loaded."),
        builtin!(make, "make", "Loads again each file that has changed since it was loaded."),
        builtin!(|m, [g]| defer(m, g), "initialization(:Goal)", "Runs Goal once the file is loaded."),
        builtin!(initialization, "initialization(:Goal, +When)", "Runs Goal `now`, `after_load`, or as the `main` goal, after which the program halts."),
        builtin!(at_halt, "at_halt(:Goal)", "Runs Goal when the herbrand command ends."),
        builtin!(super::style::style_check, "style_check(+Change)", "Turns the `singleton` or `discontiguous` warning on (+Name) or off (-Name) for the rest of the file."),
    ],
};

struct Request {
    reload: Reload,
    imports: Imports,
    encoding: Option<Encoding>,
    stream: Option<StreamId>,
}

impl Request {
    fn new(reload: Reload) -> Request {
        Request {
            reload,
            imports: Imports::ALL,
            encoding: None,
            stream: None,
        }
    }
}

impl Machine {
    /// Consults a file into `user`, on behalf of the host.
    pub fn consult_file(&mut self, path: &str) -> Outcome<()> {
        self.scoped(|m| {
            let name = m.heap.new_atom(path);
            let file = m
                .search_for_source(name)?
                .ok_or_else(|| m.missing_source(name))?;
            m.load_and_import(file, Module::USER, &Request::new(Reload::Always))
        })
    }

    /// Consults a text into `user`, in place of any that had this name.
    pub fn consult_text(&mut self, name: &str, text: String) -> Outcome<()> {
        let name = self.heap.intern(name);
        self.load_text(name, Module::USER, Text::Whole(text), &Imports::ALL)
    }

    fn load_text(
        &mut self,
        name: Atom,
        context: Module,
        text: Text,
        imports: &Imports,
    ) -> Outcome<()> {
        let initializations = self.load_source(name, None, context, text)?;
        self.import_source(name, context, imports)?;
        self.initialize(initializations)
    }

    fn load_one(&mut self, context: Module, name: Cell, request: &Request) -> Outcome<()> {
        let (context, name) = self.strip_module(context, name);
        if let Some(stream) = request.stream {
            let name = self.expect_atom(name)?;
            return self.load_text(name, context, Text::Stream(stream), &request.imports);
        }
        if name == Atom::USER.into() {
            let number = self.loader().sources.len() + 1;
            let name = self.heap.intern(&format!("user://{number}"));
            return self.load_text(
                name,
                context,
                Text::Stream(StreamId::INPUT),
                &request.imports,
            );
        }
        if let Some(library) = self.expect_library(name)? {
            return self.import_library(library, context, &request.imports);
        }
        let file = self.expect_source(name)?;
        self.load_and_import(file, context, request)
    }

    fn load_and_import(&mut self, file: Atom, context: Module, request: &Request) -> Outcome<()> {
        let initializations = self.load_file(file, context, request.reload, request.encoding)?;
        self.import_source(file, context, &request.imports)?;
        self.initialize(initializations)
    }
}

fn load(m: &mut Machine, files: Cell, request: Request) -> Solved {
    let (context, files) = m.strip_module(m.context(), files);
    m.expect_bound(files)?;
    for name in m.one_or_list(files)? {
        m.load_one(context, name, &request)?;
    }
    Ok(true)
}

fn consult_list(m: &mut Machine, cell: [Cell; 2]) -> Solved {
    let files = m.heap.build(Functor::LIST, &cell);
    load(m, files, Request::new(Reload::Always))
}

fn use_module(m: &mut Machine, [file, imports]: [Cell; 2]) -> Solved {
    let imports = m.expect_imports(imports)?;
    load(
        m,
        file,
        Request {
            imports,
            ..Request::new(Reload::Never)
        },
    )
}

fn reexport(m: &mut Machine, files: Cell, mut imports: Imports) -> Solved {
    imports.reexport = true;
    load(
        m,
        files,
        Request {
            imports,
            ..Request::new(Reload::Never)
        },
    )
}

fn reexport_some(m: &mut Machine, [file, imports]: [Cell; 2]) -> Solved {
    let imports = m.expect_imports(imports)?;
    reexport(m, file, imports)
}

fn load_files(m: &mut Machine, [files, options]: [Cell; 2]) -> Solved {
    const WHEN: &[(&str, Reload)] = &[
        ("true", Reload::Always),
        ("changed", Reload::IfChanged),
        ("not_loaded", Reload::Never),
    ];
    let mut request = Request::new(Reload::Always);
    for option in m.expect_list(options)? {
        if let Some([when]) = m.heap.unpack_named(option, "if") {
            request.reload = m.expect_choice(when, "if", WHEN)?;
        } else if let Some([imports]) = m.heap.unpack_named(option, "imports") {
            request.imports = m.expect_imports(imports)?;
        } else if let Some([name]) = m.heap.unpack_named(option, "encoding") {
            request.encoding = Some(m.expect_encoding(name)?);
        } else if let Some([stream]) = m.heap.unpack_named(option, "stream") {
            request.stream = Some(m.text_input(stream)?);
        }
    }
    load(m, files, request)
}

fn unload_file(m: &mut Machine, [name]: [Cell; 1]) -> Solved {
    if let Some(file) = m.known_source(name)? {
        m.unload(file);
    }
    Ok(true)
}

fn exists_source(m: &mut Machine, [name]: [Cell; 1]) -> Solved {
    match m.heap.unpack_named(name, "library") {
        Some([path]) => Ok(m.find_library(path)?.is_some()),
        None => Ok(m.find_source(name)?.is_some()),
    }
}

fn make(m: &mut Machine, []: [Cell; 0]) -> Solved {
    let sources = m
        .loader()
        .sources
        .iter()
        .filter(|(_, source)| !source.parts.is_empty());
    let sources: Vec<(Atom, Module)> = sources
        .map(|(&file, source)| (file, source.context))
        .collect();
    for (file, context) in sources {
        if m.find_source(file.into())?.is_some() && m.has_changed(file) {
            m.load_one(context, file.into(), &Request::new(Reload::Always))?;
            m.report(Message::information(format!(
                "{} loaded again",
                m.file_name(file)
            )))?;
        }
    }
    Ok(true)
}

fn stored_goal(m: &mut Machine, goal: Cell) -> Outcome<StoredTerm> {
    let (module, goal) = m.strip_module(m.context(), goal);
    m.head_parts(module, goal)?;
    let goal = m.qualify(module, goal);
    Ok(m.heap.store(goal, Attributes::Drop))
}

fn defer(m: &mut Machine, goal: Cell) -> Solved {
    let stored = stored_goal(m, goal)?;
    let Some(load) = m.load() else {
        return m.once(m.context(), goal);
    };
    load.initializations.push((stored, load.place));
    Ok(true)
}

fn initialization(m: &mut Machine, [goal, when]: [Cell; 2]) -> Solved {
    let name = m.expect_atom(when)?;
    match m.heap.name(name) {
        "now" => m.once(m.context(), goal),
        "after_load" | "program" => defer(m, goal),
        "main" => {
            m.loader().main = Some(stored_goal(m, goal)?);
            Ok(true)
        }
        _ => Err(m.domain_error("initialization_type", when)),
    }
}

fn at_halt(m: &mut Machine, [goal]: [Cell; 1]) -> Solved {
    let goal = stored_goal(m, goal)?;
    m.loader().at_halt.push(goal);
    Ok(true)
}
