//! Writes the JavaScript glue for a wasm file. Unlike an installed `wasm-bindgen` command, this
//! shares Cargo.lock with the crate, so the two versions always match.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder, name] = arguments.as_slice() else {
        return Err("usage: optnet-bindgen WASM FOLDER NAME".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    // The readers start afresh after a large file, which gives their memory back, and after a trap.
    bindgen.out_name(name).reset_state_function(name == "readers");
    bindgen.input_path(wasm).web(true)?.typescript(true).omit_default_module_path(true).generate(folder)?;
    Ok(())
}
