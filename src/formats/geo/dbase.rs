//! The table of a shapefile's attributes: fields of fixed widths.

use std::ops::Range;

use encoding_rs::Encoding;

use super::features::Properties;
use crate::error::{Error, Result};
use crate::formats::File;
use crate::formats::text::encoding_of_text;

const DESCRIPTOR: usize = 32;
const END_OF_FIELDS: u8 = 0x0d;

pub struct Records<'a> {
    /// Each one's name, whether it is a number, and its place in a record.
    fields: Vec<(String, bool, Range<usize>)>,
    body: &'a [u8],
    width: usize,
    encoding: &'static Encoding,
    pub warning: Option<String>,
}

/// The label for what a `.cpg` says, which may be a bare code page.
pub fn encoding_of(code_page: &str) -> String {
    match code_page.trim_start_matches("ANSI ").trim_start_matches("CP") {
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
        let stated = label.and_then(|label| Encoding::for_label(label.as_bytes()));
        let (encoding, is_guess) = stated.map_or_else(|| encoding_of_text(body), |stated| (stated, false));
        // A record starts with its mark of deletion.
        let mut end = 1;
        let field = |descriptor: &[u8; DESCRIPTOR]| {
            let name = descriptor[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let start = end;
            end += usize::from(descriptor[16]);
            (
                encoding.decode_without_bom_handling(name).0.trim().to_owned(),
                b"NF".contains(&descriptor[11]),
                start..end,
            )
        };
        let descriptors = descriptors.as_chunks().0.iter().take_while(|descriptor| descriptor[0] != END_OF_FIELDS);
        let fields = descriptors.filter(|descriptor| descriptor[16] > 0).map(field).collect();
        let warning = is_guess.then(|| format!("{name}: it is not UTF-8, and was read as {}", encoding.name()));
        if end > width { Err(damaged()) } else { Ok(Self { fields, body, width, encoding, warning }) }
    }

    /// `None` if the record has been deleted.
    pub fn properties(&self, index: usize) -> Option<Properties> {
        let Some(record) = self.body.chunks_exact(self.width).nth(index) else { return Some(Vec::new()) };
        let value = |(name, is_number, place): &(String, bool, Range<usize>)| {
            let text = self.encoding.decode_without_bom_handling(&record[place.clone()]).0;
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
