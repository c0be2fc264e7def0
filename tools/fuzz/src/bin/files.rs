//! Any files. Each starts with `MARK` and a line with its name.
#![no_main]

use optnet::File;

const MARK: &[u8] = b"\x1cFILE ";

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut starts: Vec<usize> = (0..input.len()).filter(|&at| input[at..].starts_with(MARK)).take(6).collect();
    starts.push(input.len());
    let file = |two: &[usize]| {
        let mut parts = input.get(two[0] + MARK.len()..two[1])?.splitn(2, |&byte| byte == b'\n');
        Some(File { name: String::from_utf8_lossy(parts.next()?).into_owned(), bytes: parts.next()?.to_vec() })
    };
    optnet_fuzz::read(&starts.windows(2).filter_map(file).collect::<Vec<_>>());
});
