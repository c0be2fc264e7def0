//! A workbook's parts, one a line. They are zipped here, as no mutation would keep a checksum true.
#![no_main]

use optnet::File;

const PATHS: [&str; 4] = ["xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", "xl/sheet.xml"];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let parts = PATHS.into_iter().zip(input.splitn(PATHS.len(), |&byte| byte == b'\n'));
    let parts: Vec<File> = parts.map(|(path, bytes)| File { name: path.into(), bytes: bytes.into() }).collect();
    optnet_fuzz::read(&[File {
        name: "book.xlsx".into(),
        bytes: optnet::zip(&parts).expect("any parts can be zipped"),
    }]);
});
