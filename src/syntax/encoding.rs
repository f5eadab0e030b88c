//! From the bytes that editors save to the text that the reader takes.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};
use std::borrow::Cow;
use std::fmt;

/// A way to store text as bytes. It displays as its usual name, such as `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Each byte is the character of that code.
    Latin1,
    Other(&'static encoding_rs::Encoding),
}

impl Encoding {
    pub const UTF8: Encoding = Encoding::Other(&encoding_rs::UTF_8_INIT);

    /// The encoding of one of SWI-Prolog's names, or of a label like `cp1251` or `koi8-r`.
    pub fn from_name(name: &str) -> Option<Encoding> {
        let label = match name {
            "octet" | "ascii" | "iso_latin_1" => return Some(Encoding::Latin1),
            "text" | "default" => "utf-8",
            "unicode_le" | "utf16le" | "utf16" => "utf-16le",
            "unicode_be" | "utf16be" => "utf-16be",
            other => other,
        };
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let found = find(label).or_else(|| find(&label.replace('_', "-")));
        found.map(Encoding::Other)
    }

    /// The name in Prolog.
    pub fn name(self) -> String {
        match self {
            Encoding::Latin1 => "iso_latin_1".to_owned(),
            Encoding::Other(other) if other.name().starts_with("UTF") => {
                other.name().to_lowercase().replace('-', "")
            }
            Encoding::Other(other) => other.name().to_lowercase().replace('-', "_"),
        }
    }

    /// The encoding that a byte order mark announces, and the mark's length.
    pub fn from_bom(bytes: &[u8]) -> Option<(Encoding, usize)> {
        encoding_rs::Encoding::for_bom(bytes).map(|(found, len)| (Encoding::Other(found), len))
    }

    /// The likeliest encoding of bytes without a mark. They may end in the middle of a character.
    pub fn guess(bytes: &[u8]) -> Encoding {
        Encoding::Other(match guess_utf16(bytes) {
            Some(utf16) => utf16,
            None if is_mostly_utf8(bytes) => UTF_8,
            None => guess_code_page(bytes),
        })
    }

    /// The bytes of a newline.
    pub fn newline(self) -> &'static [u8] {
        match self {
            Encoding::Other(other) if other == UTF_16LE => b"\n\0",
            Encoding::Other(other) if other == UTF_16BE => b"\0\n",
            _ => b"\n",
        }
    }

    /// The text, with U+FFFD for each sequence that is not in the encoding.
    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Encoding::Latin1 => encoding_rs::mem::decode_latin1(bytes),
            Encoding::Other(other) => other.decode_without_bom_handling(bytes).0,
        }
    }

    /// The bytes, unless the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Cow<'_, [u8]>> {
        let utf16 = |bytes: fn(u16) -> [u8; 2]| Some(text.encode_utf16().flat_map(bytes).collect());
        match self {
            _ if self == Encoding::UTF8 => Some(text.as_bytes().into()),
            Encoding::Latin1 => text.chars().map(|c| u8::try_from(c).ok()).collect(),
            Encoding::Other(other) if other == UTF_16LE => utf16(u16::to_le_bytes),
            Encoding::Other(other) if other == UTF_16BE => utf16(u16::to_be_bytes),
            Encoding::Other(other) => {
                let (bytes, _, lossy) = other.encode(text);
                (!lossy).then_some(bytes)
            }
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Encoding::Latin1 => "ISO-8859-1",
            Encoding::Other(other) => other.name(),
        })
    }
}

/// Text in a code page seldom has a valid UTF-8 sequence, while UTF-8 that was edited with another
/// encoding has a few stray bytes.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut valid, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    let is_only_cut = str::from_utf8(bytes).is_err_and(|error| error.error_len().is_none());
    is_only_cut || valid >= 2 * stray
}

/// Prolog text is largely ASCII, so in UTF-16 one byte of many pairs is zero, and seldom the other.
fn guess_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].chunks_exact(2);
    let zeros = |side: usize| pairs.clone().filter(|pair| pair[side] == 0).count();
    let is_high = |side: usize| zeros(side) > (pairs.len() / 8).max(4 * zeros(1 - side)).max(1);
    (is_high(1).then_some(UTF_16LE)).or(is_high(0).then_some(UTF_16BE))
}

/// Windows-1251 or Windows-1252. Cyrillic words are runs of bytes beyond ASCII, while Western ones
/// have a few such bytes among ASCII letters; the statistical detector settles the close cases.
fn guess_code_page(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let (mut runs, mut mixed) = (0, 0);
    for pair in bytes.windows(2) {
        let letters = pair.iter().filter(|&&byte| byte >= 0xc0).count();
        runs += usize::from(letters == 2);
        mixed += usize::from(letters == 1 && pair.iter().any(u8::is_ascii_alphabetic));
    }
    let detect = || {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(bytes, true);
        detector.guess(None, Utf8Detection::Deny)
    };
    let is_cyrillic = runs > 2 * mixed || (2 * runs > mixed && detect() == WINDOWS_1251);
    if is_cyrillic {
        WINDOWS_1251
    } else {
        WINDOWS_1252
    }
}

/// The text of a source file.
#[derive(Debug)]
pub struct Decoded {
    /// Its lines end in `\n`.
    pub text: String,
    /// The encoding, if nothing settled it and it is not UTF-8.
    pub guessed: Option<Encoding>,
    /// In UTF-8, where the first byte that is not has gone. Such bytes are read as Windows-1252.
    pub first_stray: Option<usize>,
}

/// Decodes a source file. The encoding is that of its byte order mark, or of its `:- encoding`
/// directive, or `fallback`, or else a guess.
pub fn decode(bytes: &[u8], fallback: Option<Encoding>) -> Decoded {
    let (marked, mark_len) = Encoding::from_bom(bytes).unzip();
    let bytes = &bytes[mark_len.unwrap_or(0)..];
    let settled = marked.or_else(|| declared_encoding(bytes)).or(fallback);
    // The newline keeps a last byte beyond ASCII from passing for cut-off UTF-8.
    let encoding = settled.unwrap_or_else(|| match bytes.last() {
        Some(0x80..) => Encoding::guess(&[bytes, b"\n"].concat()),
        _ => Encoding::guess(bytes),
    });
    let (mut text, mut first_stray) = match encoding == Encoding::UTF8 {
        true => decode_mixed(bytes),
        false => (encoding.decode(bytes).into_owned(), None),
    };
    if text.contains('\r') {
        let with_line_feeds = |text: &str| text.replace("\r\n", "\n").replace('\r', "\n");
        first_stray = first_stray.map(|offset| with_line_feeds(&text[..offset]).len());
        text = with_line_feeds(&text);
    }
    text.truncate(text.trim_end_matches(['\x1a', '\n']).len());
    text.push('\n');
    let guessed = (settled.is_none() && encoding != Encoding::UTF8).then_some(encoding);
    Decoded {
        text,
        guessed,
        first_stray,
    }
}

fn decode_mixed(bytes: &[u8]) -> (String, Option<usize>) {
    let (mut text, mut first_stray) = (String::new(), None);
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            first_stray.get_or_insert(text.len());
            text.push_str(&Encoding::Other(WINDOWS_1252).decode(chunk.invalid()));
        }
    }
    (text, first_stray)
}

/// The encoding that a directive names at the start of a line. The directive is ASCII, so it can
/// be found before the rest is decoded.
fn declared_encoding(bytes: &[u8]) -> Option<Encoding> {
    if bytes.is_ascii() {
        return None;
    }
    let mut lines = bytes.split(|byte| matches!(byte, b'\n' | b'\r'));
    lines.find_map(|line| {
        let goal = line
            .trim_ascii_start()
            .strip_prefix(b":-")?
            .trim_ascii_start();
        let argument = goal
            .strip_prefix(b"encoding(")?
            .split(|&byte| byte == b')')
            .next()?;
        Encoding::from_name(str::from_utf8(argument).ok()?.trim().trim_matches('\''))
    })
}
