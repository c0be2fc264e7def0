//! The table of a shapefile's attributes: fields of fixed widths.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::Encoding;
use yore::code_pages::{CP437, CP850, CP852, CP865};

use super::features::Properties;
use crate::error::{Error, Result};
use crate::formats::File;
use crate::formats::text::encoding_of_text;

const DESCRIPTOR: usize = 32;
const LANGUAGE: usize = 29;
const END_OF_FIELDS: u8 = 0x0d;

pub struct Records<'a> {
    /// Each one's name, whether it is a number, and its place in a record.
    fields: Vec<(String, bool, Range<usize>)>,
    body: &'a [u8],
    width: usize,
    charset: Charset,
    pub warning: Option<String>,
}

#[derive(Clone, Copy)]
enum Charset {
    Web(&'static Encoding),
    /// The web's encodings lack those of DOS.
    Dos(fn(u8) -> char),
}

impl Charset {
    /// By a label, or by what a `.cpg` says, which may be a bare code page.
    fn named(name: &str) -> Option<Self> {
        let page = name.trim_start_matches("ANSI ").trim_start_matches("OEM ").trim_start_matches("CP");
        Some(match page {
            "437" => Self::Dos(|byte| CP437.decode_byte(byte)),
            "850" => Self::Dos(|byte| CP850.decode_byte(byte)),
            "852" => Self::Dos(|byte| CP852.decode_byte(byte)),
            "865" => Self::Dos(|byte| CP865.decode_byte(byte)),
            _ => Self::Web(Encoding::for_label(label_of(page).as_bytes())?),
        })
    }

    /// By the language byte of the header. Many programs write that for Windows whatever the text is.
    fn of_language(byte: u8) -> Option<Self> {
        Self::named(match byte {
            0x01 | 0x09 | 0x0b | 0x0d | 0x0f | 0x11 | 0x15 | 0x18 | 0x19 | 0x1b => "437",
            0x02 | 0x0a | 0x0e | 0x10 | 0x12 | 0x14 | 0x16 | 0x1a | 0x1d | 0x25 | 0x37 => "850",
            0x1f | 0x22 | 0x23 | 0x40 | 0x64 => "852",
            0x08 | 0x17 | 0x66 => "865",
            0x26 | 0x65 => "866",
            0x13 | 0x7b => "932",
            0x4d | 0x7a => "936",
            0x4e | 0x79 => "949",
            0x4f | 0x78 => "950",
            0xc8 => "1250",
            0xc9 => "1251",
            _ => return None,
        })
    }

    fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        match self {
            Self::Web(encoding) => encoding.decode_without_bom_handling(bytes).0,
            Self::Dos(decode) => bytes.iter().copied().map(decode).collect(),
        }
    }
}

fn label_of(code_page: &str) -> String {
    match code_page {
        "65001" => "utf-8".into(),
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        page if page.starts_with("125") => format!("windows-{page}"),
        page => page
            .strip_prefix("8859")
            .map_or_else(|| page.to_owned(), |part| format!("iso-8859-{}", part.trim_start_matches('-'))),
    }
}

impl<'a> Records<'a> {
    pub fn new(File { name, bytes }: &'a File, label: Option<&str>) -> Result<Self> {
        let damaged = || Error::new(name, "it is damaged or cut short");
        let size_at =
            |at: usize| bytes.get(at..).and_then(<[u8]>::first_chunk).map(|two| usize::from(u16::from_le_bytes(*two)));
        let (start, width) = size_at(8).zip(size_at(10)).filter(|sizes| sizes.1 > 0).ok_or_else(damaged)?;
        let (descriptors, body) = bytes.get(DESCRIPTOR..start).zip(bytes.get(start..)).ok_or_else(damaged)?;
        let (encoding, is_guess) = encoding_of_text(body);
        let stated =
            label.and_then(Charset::named).or_else(|| Charset::of_language(bytes[LANGUAGE]).filter(|_| is_guess));
        let (charset, is_guess) = (stated.unwrap_or(Charset::Web(encoding)), is_guess && stated.is_none());
        // A record starts with its mark of deletion.
        let mut end = 1;
        let field = |descriptor: &[u8; DESCRIPTOR]| {
            let name = descriptor[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let start = end;
            end += usize::from(descriptor[16]);
            (charset.decode(name).trim().to_owned(), b"NF".contains(&descriptor[11]), start..end)
        };
        let descriptors = descriptors.as_chunks().0.iter().take_while(|descriptor| descriptor[0] != END_OF_FIELDS);
        let fields = descriptors.filter(|descriptor| descriptor[16] > 0).map(field).collect();
        let warning = is_guess.then(|| format!("{name}: it is not UTF-8, and was read as {}", encoding.name()));
        if end > width { Err(damaged()) } else { Ok(Self { fields, body, width, charset, warning }) }
    }

    /// `None` if the record has been deleted.
    pub fn properties(&self, index: usize) -> Option<Properties> {
        let Some(record) = self.body.chunks_exact(self.width).nth(index) else { return Some(Vec::new()) };
        let value = |(name, is_number, place): &(String, bool, Range<usize>)| {
            let text = self.charset.decode(&record[place.clone()]);
            let text = text.trim_matches([' ', '\0']);
            // Numbers are padded with zeros, and a missing one is all stars.
            let text = if *is_number {
                text.parse::<f64>().map(|number| number.to_string()).unwrap_or_default()
            } else {
                text.to_owned()
            };
            (name.clone(), text)
        };
        (record[0] != b'*').then(|| self.fields.iter().map(value).collect())
    }
}
