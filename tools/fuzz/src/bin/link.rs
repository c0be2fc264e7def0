//! A share link: the input as its text, and as what it holds.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(input, 0));
    for text in [packed, String::from_utf8_lossy(input).into_owned()] {
        optnet::unpack(&text).iter().for_each(optnet_fuzz::use_fully);
    }
});
