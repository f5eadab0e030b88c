//! A page as a LaTeX document. Its body needs only `graphicx`, so it can be pasted into slides.

use super::{Block, Line, Page, Piece, Row, wrap_row};
use crate::textbook::Printer;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[landscape,margin=15mm]{geometry}
\usepackage{graphicx}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\begin{document}
\raggedright
";

/// A `tabular` cannot cross a page, so a long table is cut into several of this many lines.
const TABLE_LINES: usize = 36;
/// Shrinks its argument to the width of the page, if it is wider.
const FIT: &str = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}";
/// TeX reads only so long a line, and measures only so wide a box.
const SOURCE_WIDTH: usize = 2000;

/// The names of the letters from α to ω.
const GREEK: [&str; 25] = [
    r"\alpha",
    r"\beta",
    r"\gamma",
    r"\delta",
    r"\varepsilon",
    r"\zeta",
    r"\eta",
    r"\theta",
    r"\iota",
    r"\kappa",
    r"\lambda",
    r"\mu",
    r"\nu",
    r"\xi",
    "o",
    r"\pi",
    r"\rho",
    r"\varsigma",
    r"\sigma",
    r"\tau",
    r"\upsilon",
    r"\varphi",
    r"\chi",
    r"\psi",
    r"\omega",
];

impl Page {
    pub fn latex(&self, printer: &mut Printer) -> String {
        let mut out = PREAMBLE.to_owned();
        for block in &self.0 {
            match block {
                Block::Line(line) => out += &(line.latex(printer) + "\\par\n"),
                Block::Gap => out += "\\medskip\n",
                Block::Table(rows) => out += &table(rows, printer),
            }
        }
        out + "\\end{document}\n"
    }
}

fn table(rows: &[Row], printer: &mut Printer) -> String {
    let columns = rows.iter().map(|row| match row {
        Row::Heading(titles) => titles.len(),
        Row::Cells(cells) => cells.len(),
        Row::Note(..) => 2,
    });
    let columns = columns.max().unwrap_or(0);
    let mut lines = Vec::new();
    for row in rows {
        match row {
            Row::Heading(titles) => {
                let titles: Vec<Line> = titles.iter().map(|&title| title.into()).collect();
                lines.push(cells(&titles, printer) + r" \hline");
            }
            Row::Cells(row) => {
                lines.extend(wrap_row(row, printer).iter().map(|row| cells(row, printer)))
            }
            Row::Note(label, note) => {
                let (label, note) = (label.latex(printer), note.latex(printer));
                lines.push(format!(
                    r"{{}}{label} & \multicolumn{{{}}}{{l}}{{{note}}} \\",
                    columns - 1
                ));
            }
        }
    }
    let tabular = |lines: &[String]| {
        let (columns, body) = ("l".repeat(columns), lines.join("\n"));
        let tabular = format!("\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}");
        match lines.iter().all(|line| line.len() < SOURCE_WIDTH) {
            true => format!("{FIT}{{%\n{tabular}}}\\par\n"),
            false => tabular + "\\par\n",
        }
    };
    lines.chunks(TABLE_LINES).map(tabular).collect()
}

fn cells(row: &[Line], printer: &mut Printer) -> String {
    let row: Vec<String> = row.iter().map(|cell| cell.latex(printer)).collect();
    row.join(" & ") + r" \\"
}

impl Line {
    fn latex(&self, printer: &mut Printer) -> String {
        let is_math =
            |piece: &Piece| matches!(piece, Piece::Sign(_) | Piece::Term(_) | Piece::Whole(_));
        let mut out = String::new();
        for run in self
            .0
            .chunk_by(|left, right| is_math(left) == is_math(right))
        {
            let body: String = run.iter().map(|piece| piece.latex(printer)).collect();
            out += &if is_math(&run[0]) {
                format!("${body}$")
            } else {
                body
            };
        }
        fold_source(&out)
    }
}

impl Piece {
    fn latex(&self, printer: &mut Printer) -> String {
        match self {
            Piece::Words(words) => prose(words),
            Piece::Strong(words) => format!(r"\textbf{{{}}}", prose(words)),
            Piece::Sign(sign) => sign.replace('{', r"\{").replace('}', r"\}"),
            Piece::Comma => ", ".to_owned(),
            Piece::Term(term) => formula(&printer.operand(term)),
            Piece::Whole(term) => formula(&printer.term(term)),
            Piece::Chosen(line) => format!(r"\fbox{{{}}}", line.latex(printer)),
        }
    }
}

/// Turns a space into a line break now and then, which means the same to TeX.
fn fold_source(source: &str) -> String {
    let mut column = 0;
    let fold = |character| {
        column += 1;
        if character == ' ' && column > SOURCE_WIDTH {
            column = 0;
            return '\n';
        }
        character
    };
    source.chars().map(fold).collect()
}

/// A term's text, in math mode.
fn formula(mut text: &str) -> String {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let mut out = String::new();
    let mut after_word = false;
    while let Some(first) = text.chars().next() {
        let length = match first {
            '\'' | '"' => quoted_length(text, first),
            '.' if text.starts_with("...") => 3,
            _ if is_word(first) => text.find(|next| !is_word(next)).unwrap_or(text.len()),
            _ => first.len_utf8(),
        };
        let token;
        (token, text) = text.split_at(length);
        out += &match first {
            _ if is_word(first) => word(token),
            ' ' if after_word || text.starts_with(is_word) && !out.ends_with(',') => {
                r"\;".to_owned()
            }
            '.' if length == 3 => r"\ldots ".to_owned(),
            '{' | '}' => format!("\\{token}"),
            _ if " ()[],+-*/=<>:;!|.".contains(first) => token.to_owned(),
            _ => format!(r"\mbox{{{}}}", verbatim(token)),
        };
        after_word = is_word(first);
    }
    out
}

/// The length of the quoted name that `text` starts with.
fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return at + 1;
        } else if character == '\\' {
            characters.next();
        }
    }
    text.len()
}

/// A name or a number. The digits that end a name are a subscript.
fn word(token: &str) -> String {
    let stem = token.trim_end_matches(|character: char| character.is_ascii_digit());
    let name = match stem.chars().collect::<Vec<_>>()[..] {
        [] => return token.to_owned(),
        [letter] if letter.is_ascii_alphabetic() => stem.to_owned(),
        _ if stem.is_ascii() => format!(r"\mathit{{{}}}", stem.replace('_', r"\_")),
        _ => format!(r"\mbox{{\itshape {}}}", prose(stem)),
    };
    match &token[stem.len()..] {
        "" => name,
        digits if stem.ends_with('_') => name + digits,
        digits => format!("{name}_{{{digits}}}"),
    }
}

/// Text in the typewriter font, which has every ASCII character in its place.
fn verbatim(text: &str) -> String {
    let escape = |character: char| match character {
        ' ' => "~".to_owned(),
        _ if character.is_ascii_punctuation() => format!(r"\symbol{{{}}}", u32::from(character)),
        _ => letter(character),
    };
    format!(
        r"\texttt{{{}}}",
        text.chars().map(escape).collect::<String>()
    )
}

fn prose(text: &str) -> String {
    let escape = |character: char| match character {
        '-' => "-{}".to_owned(),
        _ if r#"#$%&\^_{}~<>|"`"#.contains(character) => verbatim(&character.to_string()),
        _ => letter(character),
    };
    text.chars().map(escape).collect()
}

/// A character that means nothing to TeX. One that its standard fonts lack becomes `[U+4E2D]`.
fn letter(character: char) -> String {
    match character {
        ' '..='~' => character.to_string(),
        'À'..='ÿ' if !"ÐÞðþ".contains(character) => character.to_string(),
        'α'..='ω' => format!("${}$", GREEK[character as usize - 'α' as usize]),
        _ => format!("[U+{:04X}]", u32::from(character)),
    }
}
