//! Writes the JavaScript glue for a wasm file. Unlike an installed `wasm-bindgen` command, this
//! shares Cargo.lock with the crate, so the two versions always match.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder] = arguments.as_slice() else {
        return Err("usage: optnet-bindgen WASM FOLDER".into());
    };
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(wasm).web(true)?.typescript(true).omit_default_module_path(true).generate(folder)?;
    Ok(())
}
