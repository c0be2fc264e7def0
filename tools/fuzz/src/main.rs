//! Feeds mutated samples to the readers and the link decoder: `./build.sh fuzz [SECONDS] [SEED]`.
//!
//! A find is a panic, a read that takes a second, or a network that is accepted and then cannot be
//! laid out, solved and written. Inputs that reach a new kind of message are kept and mutated further,
//! which steers the search without needing a nightly compiler's coverage.

use std::collections::HashSet;
use std::time::{Duration, Instant};

use base64::Engine;
use optnet::{Algorithm, File, Format, Network, Params, ReadOptions};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

const TOKENS: &str = ", ; \t \n \" ' # - 0 -1 1e308 1e-320 NaN inf 4294967296 1.234,5 null [ ] { } [] {} : < > / & é \u{0} x y id from to";

fn mutate(bytes: &mut Vec<u8>, donor: &[u8], random: &mut Pcg32) {
    let start = random.random_range(0..=bytes.len());
    let end = (start + random.random_range(0..12)).min(bytes.len());
    let number = bytes[start..].iter().position(u8::is_ascii_digit).map_or(start, |at| start + at);
    let number_end = number + bytes[number..].iter().take_while(|byte| byte.is_ascii_digit() || **byte == b'.').count();
    let token =
        TOKENS.split(' ').collect::<Vec<_>>().choose(random).map_or(Vec::new(), |token| token.as_bytes().to_vec());
    let from = random.random_range(0..=donor.len());
    let (range, replacement) = match random.random_range(0..7) {
        0 => (start..end, Vec::new()),
        1 => (start..start, token),
        2 | 3 => (number..number_end, token),
        4 => (start..end, donor[from..(from + 60).min(donor.len())].to_vec()),
        5 => (start..(start + 1).min(end), vec![random.random()]),
        _ => (start..bytes.len(), Vec::new()),
    };
    bytes.splice(range, replacement);
}

fn use_fully(network: &Network) {
    let params = Params { time_limit: 0.01, ..Params::default() };
    let placed = optnet::layout(network).expect("a network that was read has a layout");
    let budget = optnet::budget_range(&placed, params.budget_kind).expect("and a range").max * 0.7;
    let solution = optnet::solve(&placed, budget, Algorithm::Auto, &params).expect("and a solution");
    for format in [Format::Json, Format::Csv, Format::Geojson, Format::Graphml] {
        optnet::write(network, format, Some(&solution.links)).expect("and can be written");
    }
}

/// What came of the input, with the particulars left out.
fn outcome(files: &[File], as_link: bool) -> String {
    let result = if as_link {
        let mut packed = miniz_oxide::deflate::compress_to_vec_zlib(&files[0].bytes, 1);
        // Half of the links are also damaged on the outside.
        if let [_, .., last] = files {
            packed.splice(..last.bytes.len() % packed.len(), last.bytes.iter().copied().take(9));
        }
        optnet::unpack(&base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(packed))
            .map(|network| (network, Vec::new()))
    } else {
        optnet::read(files, &ReadOptions::default()).map(|reading| (reading.network, reading.warnings))
    };
    let said = result.map_or_else(
        |error| error.cause,
        |(network, warnings)| {
            use_fully(&network);
            warnings.concat()
        },
    );
    said.split(['"', '`', '\'']).step_by(2).flat_map(str::chars).filter(char::is_ascii_lowercase).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let argument = |at: usize, default: u64| std::env::args().nth(at).map_or(Ok(default), |text| text.parse());
    let (until, mut random) =
        (Instant::now() + Duration::from_secs(argument(1, 60)?), Pcg32::seed_from_u64(argument(2, 0)?));
    let mut corpus = Vec::new();
    for entry in ["tests/samples", "tests/fixtures"]
        .into_iter()
        .map(std::fs::read_dir)
        .collect::<Result<Vec<_>, _>>()?
        .into_iter()
        .flatten()
    {
        corpus.push(std::fs::read(entry?.path())?);
    }
    let (originals, mut seen, mut runs) = (corpus.len(), HashSet::new(), 0_u64);
    while Instant::now() < until {
        let pool = &corpus[..if random.random_bool(0.6) { originals } else { corpus.len() }];
        let mut files = Vec::new();
        for index in 0..random.random_range(1..=2) {
            let mut bytes = pool[random.random_range(0..pool.len())].clone();
            for _ in 0..random.random_range(0..4) {
                mutate(&mut bytes, &pool[random.random_range(0..pool.len())], &mut random);
            }
            files.push(File { name: format!("{index}.txt"), bytes });
        }
        let (as_link, began) = (random.random_bool(0.25), Instant::now());
        let Some(outcome) =
            std::panic::catch_unwind(|| outcome(&files, as_link)).ok().filter(|_| began.elapsed().as_secs() < 1)
        else {
            let texts: Vec<_> = files.iter().map(|file| file.bytes.escape_ascii().to_string()).collect();
            return Err(format!("found after {runs} runs (as a link: {as_link}): {texts:#?}").into());
        };
        if seen.insert(outcome) {
            corpus.push(files.swap_remove(0).bytes);
        }
        runs += 1;
    }
    println!("{runs} runs, {} kinds of outcome, nothing found", seen.len());
    Ok(())
}
