//! Bytes to text, whatever the encoding.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Error, Result, quoted};

/// How files of bzip2, xz, 7-Zip and RAR start.
const OTHER_ARCHIVES: [&[u8]; 4] = [b"BZh91AY", b"\xfd7zXZ", b"7z\xbc\xaf", b"Rar!\x1a"];

/// The text with plain line ends, and a warning if its encoding had to be guessed.
pub fn decode<'a>(name: &str, bytes: &'a [u8], label: Option<&str>) -> Result<(Cow<'a, str>, Option<String>)> {
    let asked = |label: &str| {
        Encoding::for_label(label.as_bytes())
            .ok_or_else(|| Error::new("options.encoding", format!("{} is unknown", quoted(label))))
    };
    let marked =
        Encoding::for_bom(bytes).map(|found| found.0).or(label.map(asked).transpose()?).or_else(|| evident(bytes));
    if OTHER_ARCHIVES.iter().any(|start| bytes.starts_with(start)) {
        return Err(Error::new(name, "only zip and gzip archives can be read. Unpack it first"));
    }
    let encoding = marked.unwrap_or_else(|| guess(bytes));
    let (text, _, had_errors) = encoding.decode(bytes);
    let mut text = match text {
        Cow::Borrowed(text) => Cow::Borrowed(content_of(text)),
        Cow::Owned(text) => Cow::Owned(content_of(&text).to_owned()),
    };
    if text.contains('\0') {
        return Err(Error::new(name, "this is not a text file"));
    }
    let warning = if had_errors {
        Some(format!("{name}: some bytes are not valid {}, and became \u{fffd}", encoding.name()))
    } else {
        marked.is_none().then(|| format!("{name}: it is not UTF-8, and was read as {}", encoding.name()))
    };
    for (odd, plain) in [("\r\r\n", "\n"), ("\r\n", "\n"), ("\r", "\n"), ("\u{feff}", "")] {
        if text.contains(odd) {
            text = text.replace(odd, plain).into();
        }
    }
    Ok((text, warning))
}

fn content_of(text: &str) -> &str {
    without_fence(text.trim_end_matches(['\0', '\u{1a}']))
}

/// Text that is copied from a chat or a README comes between lines of three backticks.
fn without_fence(text: &str) -> &str {
    let fenced = text.trim().strip_prefix("```").and_then(|rest| rest.strip_suffix("```"));
    fenced.and_then(|inside| inside.get(inside.find('\n')?..)).unwrap_or(text)
}

/// For text that has no mark of its own. Also returns whether it is a guess.
pub fn encoding_of_text(bytes: &[u8]) -> (&'static Encoding, bool) {
    if std::str::from_utf8(bytes).is_ok() { (UTF_8, false) } else { (guess(bytes), true) }
}

/// UTF-16 without its mark, UTF-8, or what an XML file declares.
fn evident(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(2_000)];
    let zeros = |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 10 > start.len() && even.min(odd) * 4 < even.max(odd) {
        return Some(if odd > even { UTF_16LE } else { UTF_16BE });
    }
    if std::str::from_utf8(bytes).is_ok() {
        return Some(UTF_8);
    }
    // A stray byte must not turn all the good accents into nonsense.
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (good + chunk.valid().chars().filter(|c| !c.is_ascii()).count(), bad + chunk.invalid().len())
    });
    if good >= 3 * bad {
        return Some(UTF_8);
    }
    let start = String::from_utf8_lossy(start);
    let declared = start.strip_prefix("<?xml")?.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    Encoding::for_label(declared.as_bytes()).filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(100)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample[..sample.len().min(200_000)], sample.len() <= 200_000);
    let guessed = detector.guess(None, Utf8Detection::Deny);
    // A few accents among plain letters are too little for the detector, and most often Western.
    let unusual = sample.iter().filter(|byte| !byte.is_ascii()).count();
    let western = WINDOWS_1252.decode_without_bom_handling(&sample[..sample.len().min(200_000)]).0;
    let plausible = western
        .chars()
        .all(|c| c.is_ascii() || (c.is_alphabetic() && !"ðþýÐÞÝ".contains(c)) || "€£°’–—“”\u{a0}".contains(c));
    if guessed.is_single_byte() && unusual < 12 && plausible { WINDOWS_1252 } else { guessed }
}

/// Without the mark or the number of an item in a list, such as `-`, `3.` or `(a)`.
pub fn without_bullet(line: &str) -> &str {
    let Some((word, rest)) = line.trim_start().split_once([' ', '\t']) else { return line };
    let word = word.trim_start_matches('(');
    let is_number_before =
        |marks: &[char]| word.strip_suffix(marks).is_some_and(|number| number.parse::<u16>().is_ok());
    let is_bullet = ["-", "*", "•", "–"].contains(&word)
        || is_number_before(&['.', ')'])
        // "1- 2" is a link.
        || (is_number_before(&['-', '–']) && rest.trim_start().starts_with(char::is_alphabetic))
        || word.strip_suffix(')').is_some_and(|letter| letter.len() == 1);
    if is_bullet { rest } else { line }
}
