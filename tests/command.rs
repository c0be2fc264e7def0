//! The `optnet` command, run as a user would run it.

#![cfg(all(feature = "cli", unix))]

use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const BINARY: &str = env!("CARGO_BIN_EXE_optnet");
const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// An empty folder, but for a way to `examples`.
struct Folder(PathBuf);

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new(name: &str) -> Self {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        let _ = std::fs::remove_dir_all(&path);
        std::fs::create_dir_all(&path).unwrap();
        std::os::unix::fs::symlink(format!("{ROOT}/examples"), path.join("examples")).unwrap();
        Self(path)
    }

    fn with(self, name: &str, content: &str) -> Self {
        std::fs::write(self.0.join(name), content).unwrap();
        self
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.join(name)).unwrap()
    }

    fn run(&self, line: &str) -> Outcome {
        let path = format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let output = Command::new("sh").args(["-c", line]).current_dir(&self.0).env("PATH", path).output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Outcome { code: output.status.code().unwrap(), stdout, stderr }
    }

    fn json(&self, line: &str) -> Value {
        let Outcome { code, stdout, stderr } = self.run(line);
        assert_eq!(code, 0, "{line}: {stderr}");
        serde_json::from_str(&stdout).unwrap()
    }
}

fn paper() -> Value {
    serde_json::from_str(&std::fs::read_to_string(format!("{ROOT}/tests/paper/results.json")).unwrap()).unwrap()
}

fn cells(csv: &str) -> Vec<Vec<String>> {
    let records = csv::Reader::from_reader(csv.as_bytes()).into_records();
    records.map(|record| record.unwrap().iter().map(str::to_owned).collect()).collect()
}

#[test]
fn each_example_in_the_docs_prints_what_it_shows() {
    for page in ["README.md", "docs/command.md"] {
        let (text, folder) = (std::fs::read_to_string(format!("{ROOT}/{page}")).unwrap(), Folder::new("docs"));
        let blocks = text.split("```console").skip(1).map(|block| block.split("```").next().unwrap());
        let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty(), "{page}");
        for (line, shown) in examples.into_iter().map(|example| example.split_once('\n').unwrap_or((example, ""))) {
            let Outcome { code, stdout, stderr } = folder.run(line);
            assert_eq!((code, stdout.trim_end()), (0, shown.trim_end()), "{line}: {stderr}");
        }
    }
}

#[test]
fn solve_and_curve_give_the_papers_results() {
    let folder = Folder::new("paper");
    for example in paper().as_array().unwrap() {
        let file = format!("examples/networks/{}", example["network"].as_str().unwrap());
        let case = &example["cases"][2];
        let solution = folder.json(&format!("optnet solve {file} --budget {} --algorithm 4 --json", case["budget"]));
        assert_eq!((&solution["links"], solution["objective"].as_f64()), (&case["links"], case["objective"].as_f64()));
        let curve = cells(&folder.run(&format!("optnet curve {file}")).stdout);
        let points: Vec<[u64; 2]> = curve.iter().map(|row| [0, 1].map(|at| row[at].parse().unwrap())).collect();
        assert_eq!(json!(points), example["frontier"]);
    }
}

#[test]
fn every_format_that_it_writes_reads_back_with_the_same_answer_and_ids() {
    let folder = Folder::new("formats");
    let answer = |files: &str| {
        let solution = folder.json(&format!("optnet solve {files} --budget 52 --json"));
        (solution["objective"].clone(), solution["linkIds"].clone())
    };
    let files = "examples/towns.csv examples/roads.csv";
    for (name, written) in [
        ("a.json", "a.json"),
        ("a.GraphML", "a.GraphML"),
        ("a.geojson", "a.geojson"),
        ("a.zip", "a.zip"),
        ("a.csv", "a.csv a-nodes.csv"),
    ] {
        assert_eq!(folder.run(&format!("optnet convert {files} --out {name}")).code, 0);
        assert_eq!(answer(written), answer(files), "{name}");
    }
    assert_eq!(folder.run(&format!("optnet convert {files} --budget 52 --out a.lp")).code, 0);
    assert!(folder.read("a.lp").contains("<= 52\n"));
}

#[test]
fn nodes_with_no_trips_are_junctions_as_in_the_page() {
    let folder = Folder::new("junctions")
        .with("roads.csv", "from,to,km\nA,B,5\nB,C,7")
        .with("trips.csv", "from,to,trips\nA,B,10");
    let cost = |options: &str| {
        folder.json(&format!("optnet solve roads.csv trips.csv --budget 1x --json {options}"))["cost"].as_f64()
    };
    assert_eq!([cost(""), cost("--no-junctions")], [Some(5.0), Some(12.0)]);
}

#[test]
fn a_corrected_mapping_is_followed() {
    let folder = Folder::new("mapping").with("roads.csv", "from,to,km,bid\nA,B,5,70");
    let mut mapping = folder.json("optnet mapping roads.csv");
    mapping["tables"][0]["columns"][3]["role"] = json!("cost");
    let folder = folder.with("mapping.json", &mapping.to_string());
    assert_eq!(folder.json("optnet solve roads.csv --budget 100% --mapping mapping.json --json")["cost"], 70.0);
}

#[test]
fn each_file_has_a_row_in_its_order_and_a_bad_one_stops_no_other() {
    let folder = Folder::new("each")
        .with("a.csv", "from,to,km\nA,B,3\nB,A,3\nB,C,4\nA,C,6")
        .with("=b.csv", "from,to,km\nA,B,3\nB,C,-4")
        .with("c.csv", "from,to,km\nA,B,300");
    let Outcome { code, stdout, stderr } = folder.run("optnet solve --each a.csv =b.csv gone.csv c.csv --budget 8");
    let rows: Vec<String> =
        cells(&stdout).iter().map(|row| [0, 1, 3, 10].map(|at| row[at].as_str()).join("|")).collect();
    assert_eq!(rows, ["a.csv|optimal|14|1;3", "'=b.csv|error||", "gone.csv|error||", "c.csv|infeasible||"]);
    assert!(code == 1 && stderr.contains("=b.csv") && stderr.contains("gone.csv"), "{stderr}");
}

#[test]
fn results_can_be_joined_to_their_files_and_rows() {
    let folder = Folder::new("joining").with("a.csv", "id,from,to,km\n2,A,B,3\n,B,C,4\nx y,C,D,5");
    let path = folder.0.join("a.csv").display().to_string();
    let row = cells(&folder.run(&format!("optnet solve --each '{path}' --budget 1.2x")).stdout).remove(0);
    assert_eq!([0, 2, 10].map(|at| row[at].as_str()), [path.as_str(), "14.4", "2;#2;x y"]);
}

#[test]
fn a_written_plan_keeps_its_budget_and_a_share_link_is_read() {
    let folder = Folder::new("budget");
    let first = folder.json("optnet solve examples/roads.csv --budget 4 --count-links --json --out plan.json");
    let link = optnet::pack(&optnet::Network::from_json(&folder.read("plan.json")).unwrap());
    for file in ["plan.json".to_owned(), format!("'https://example.org/#network={link}'")] {
        assert_eq!(folder.json(&format!("optnet solve {file} --json"))["objective"], first["objective"]);
    }
}

#[test]
fn an_error_names_the_file_and_the_cause_and_loses_nothing() {
    let roads = "from,to,km\nA,B,3";
    let folder = Folder::new("errors")
        .with("a.csv", roads)
        .with("b-nodes.csv", roads)
        .with("bad.csv", "from,to,km\nA,B,3\nB,C,-4");
    for (line, code, words) in [
        ("solve gone.csv -b 1", 1, "gone.csv: No such file"),
        ("solve bad.csv -b 9", 1, "bad.csv, line 3"),
        ("solve a.csv", 1, "a.csv: it has no budget of its own; give --budget, from 3 to 3"),
        ("solve a.csv -b -1", 2, "zero or more"),
        ("solve a.csv -b 2", 3, "a.csv: a budget of 2 cannot connect"),
        ("solve a.csv -b 3 -o a.xyz", 1, "a.xyz: its name must end in"),
        ("solve a.csv -b 3 -o ./a.csv", 1, "would be lost"),
        ("convert b-nodes.csv -o b.csv", 1, "b-nodes.csv: it is one of the files to read"),
        ("convert a.csv -o a.lp", 1, "give --budget"),
    ] {
        let outcome = folder.run(&format!("optnet {line}"));
        assert!(outcome.code == code && outcome.stderr.contains(words), "{line}: {} {}", outcome.code, outcome.stderr);
        assert_eq!(outcome.stdout, "", "{line}");
    }
    assert_eq!([folder.read("a.csv"), folder.read("b-nodes.csv")], [roads; 2]);
}

#[test]
fn ctrl_c_gives_the_best_so_far() {
    let hard = format!("{ROOT}/bench/networks/planar-200.json");
    let mut child = Command::new(BINARY)
        .args(["solve", "--each", &hard, "--budget", "1.1x", "--time-limit", "inf"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    // The header comes once Ctrl-C is being listened for.
    let (mut stdout, mut csv) = (BufReader::new(child.stdout.take().unwrap()), String::new());
    stdout.read_line(&mut csv).unwrap();
    std::thread::sleep(std::time::Duration::from_secs(2));
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    stdout.read_to_string(&mut csv).unwrap();
    assert_eq!((child.wait().unwrap().code(), cells(&csv)[0][1].as_str()), (Some(130), "feasible"));
}
