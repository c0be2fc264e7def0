//! Names as people type them.

/// Each letter, followed by its forms with accents.
const ACCENTED: &str = "aàáâãäåāăąǎạảấầẩẫậắằẳẵặə cçćĉċč dďḍḏḑđð eèéêëēĕėęěẹẻẽếềểễệ gĝğġģḡ hĥḥḩẖħ iìíîïĩīĭįǐḯỉịı jĵ \
    kķ lĺļľḷłŀ mṃ nñńņňṅṇŋ oòóôõöōŏőơǒọỏốồổỗộớờởỡợø rŕŗřṛṟ sśŝşšșṣ tţťțṭṯŧ \
    uùúûüũūŭůűųưǔụủứừửữự wŵ yýÿŷỳỵỷỹ zźżžẓẕ";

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

/// Such as a city and its country. There is at least one.
pub fn parts_of(line: &str) -> Vec<&str> {
    line.split([',', ';', '\t']).map(str::trim).collect()
}
