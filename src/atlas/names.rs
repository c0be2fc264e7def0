//! Names as people type them, and lists of them.

use crate::formats::decode;
use crate::network::MAX_TOWNS;

/// Each letter, followed by its forms with accents.
const ACCENTED: &str = "aàáâãäåāăąǎạảấầẩẫậắằẳẵặə cçćĉċč dďḍḏḑđð eèéêëēĕėęěẹẻẽếềểễệ gĝğġģḡ hĥḥḩẖħ iìíîïĩīĭįǐḯỉịı jĵ \
    kķ lĺļľḷłŀ mṃ nñńņňṅṇŋ oòóôõöōŏőơǒọỏốồổỗộớờởỡợø rŕŗřṛṟ sśŝşšșṣ tţťțṭṯŧ \
    uùúûüũūŭůűųưǔụủứừửữự wŵ yýÿŷỳỵỷỹ zźżžẓẕ";
const HEADINGS: [&str; 8] = ["city", "cities", "town", "towns", "name", "names", "place", "places"];
const LONGEST_LINE: usize = 100;

/// In lower case, without accents, and with one space for any punctuation.
pub fn folded(name: &str) -> String {
    let mut plain = String::with_capacity(name.len());
    for letter in name.chars().flat_map(char::to_lowercase) {
        match letter {
            'a'..='z' | '0'..='9' => plain.push(letter),
            'ß' => plain.push_str("ss"),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            '\'' | '`' | '‘' | '’' | 'ʻ' | 'ʼ' | 'ʾ' | 'ʿ' | '\u{300}'..='\u{36f}' => {}
            _ if !letter.is_alphanumeric() => plain.push(' '),
            _ => {
                let forms = ACCENTED.split(' ').find(|forms| forms.contains(letter));
                plain.push(forms.and_then(|forms| forms.chars().next()).unwrap_or(letter));
            }
        }
    }
    let spelled_out = |word| match word {
        "st" | "sankt" => "saint",
        "ft" => "fort",
        _ => word,
    };
    plain.split_whitespace().map(spelled_out).collect::<Vec<_>>().join(" ")
}

/// A folded name without what people often leave out or write otherwise: "New York" for "New York City",
/// and "Duesseldorf" for "Düsseldorf".
pub fn loosened(folded: &str) -> String {
    let bare = folded.trim_start_matches("city of ").trim_start_matches("the ").trim_end_matches(" city");
    [("ae", "a"), ("oe", "o"), ("ue", "u"), ("aa", "a"), (" ", "")]
        .iter()
        .fold(bare.to_owned(), |name, (long, short)| name.replace(long, short))
}

/// A country or a state, in the form in which they are compared.
pub fn area_of(typed: &str) -> String {
    loosened(&folded(typed))
}

/// The lines of a file that could be a list of names and nothing else, without bullets and heading.
pub fn names_in(bytes: &[u8]) -> Option<Vec<String>> {
    if bytes.len() > MAX_TOWNS * LONGEST_LINE {
        return None;
    }
    let (text, _) = decode("", bytes, None).ok()?;
    let bare = |line: &str| {
        let unnumbered = line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit());
        let name = unnumbered.strip_prefix(['.', ')', '-', '*', '•', '–']).filter(|rest| rest.starts_with([' ', '\t']));
        name.unwrap_or(line).replace('"', "").trim_matches([' ', '\t', '\u{a0}', ',', ';']).to_owned()
    };
    let mut names: Vec<String> = text.lines().map(bare).filter(|name| !name.is_empty()).collect();
    let is_heading = |line: &String| HEADINGS.contains(&folded(parts_of(line)[0]).as_str());
    if names.len() > 1 && is_heading(&names[0]) {
        names.remove(0);
    }
    let is_name = |name: &String| {
        (name.len() <= LONGEST_LINE || names.len() == 1)
            && !name.contains(|c: char| c.is_ascii_digit() || "<{[".contains(c))
    };
    (!names.is_empty() && names.iter().all(is_name)).then_some(names)
}

/// Such as a city and its country. There is at least one.
pub fn parts_of(line: &str) -> Vec<&str> {
    line.split([',', ';', '\t']).map(str::trim).collect()
}
