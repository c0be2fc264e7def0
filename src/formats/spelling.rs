//! The forms in which two spellings of one name are equal.

/// Unicode's NFKC. A browser has the tables already, which would weigh on the page.
#[cfg(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers")))]
fn nfkc(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFKC").into()
}

#[cfg(not(all(target_arch = "wasm32", any(feature = "wasm", feature = "readers"))))]
fn nfkc(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfkc(text).collect()
}

/// Apart from how accents and wide letters are encoded, from spacing, and from full stops after words.
pub fn normalized(name: &str) -> String {
    let composed = (!name.is_ascii()).then(|| nfkc(name));
    let mut normalized = String::with_capacity(name.len());
    for word in composed.as_deref().unwrap_or(name).split_whitespace() {
        normalized.extend((!normalized.is_empty()).then_some(' '));
        normalized += word.strip_suffix('.').filter(|stem| !stem.is_empty()).unwrap_or(word);
    }
    normalized
}

/// Spreadsheets also change case, drop leading zeros and add ".0".
pub fn loosely(name: &str) -> String {
    let name = normalized(name);
    let number = name.parse::<f64>().ok().filter(|number| number.abs() < 1e15);
    number.map_or_else(|| name.to_lowercase(), |number| number.to_string())
}

/// Each letter, followed by its forms with accents.
const ACCENTED: &str = "aàáâãäåāăąǎạảấầẩẫậắằẳẵặə cçćĉċč dďḍḏḑđð eèéêëēĕėęěẹẻẽếềểễệ gĝğġģḡ hĥḥḩẖħ iìíîïĩīĭįǐḯỉịı jĵ \
    kķ lĺļľḷłŀ mṃ nñńņňṅṇŋ oòóôõöōŏőơǒọỏốồổỗộớờởỡợø rŕŗřṛṟ sśŝşšșṣ tţťțṭṯŧ \
    uùúûüũūŭůűųưǔụủứừửữự wŵ yýÿŷỳỵỷỹ zźżžẓẕ";

/// For a letter in lower case.
pub fn without_accent(letter: char) -> char {
    if letter.is_ascii() {
        return letter;
    }
    ACCENTED.split(' ').find(|forms| forms.contains(letter)).and_then(|forms| forms.chars().next()).unwrap_or(letter)
}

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
            _ => plain.push(without_accent(letter)),
        }
    }
    let spelled_out = |word| match word {
        "st" | "sankt" => "saint",
        "ft" => "fort",
        _ => word,
    };
    plain.split_whitespace().map(spelled_out).collect::<Vec<_>>().join(" ")
}

/// The same with no spaces either. `None` for what may be a code.
pub fn letters_of(name: &str) -> Option<String> {
    (!name.contains(char::is_numeric)).then(|| folded(name).replace(' ', "")).filter(|letters| letters.len() > 2)
}

/// Whether one is the other cut short or mistyped. Codes with digits must be equal.
pub fn are_near_spellings(one: &str, other: &str) -> bool {
    let Some((one, other)) = letters_of(one).zip(letters_of(other)) else {
        return folded(one).replace(' ', "") == folded(other).replace(' ', "");
    };
    let start = one.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let end = one.chars().rev().zip(other.chars().rev()).take_while(|(a, b)| a == b).count();
    let lengths = [one, other].map(|letters| letters.chars().count());
    lengths.contains(&start) || (start + end > 2 && lengths.iter().all(|&length| start + end + 2 >= length))
}
