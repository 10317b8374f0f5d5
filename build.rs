//! Switches on the tests that read the reference data, where that lies beside a checkout.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=TROPICA_SHARED");
    let beside = || "../shared".into();
    let shared: std::path::PathBuf =
        std::env::var_os("TROPICA_SHARED").map_or_else(beside, Into::into);
    if shared.join("cases/published.json").is_file() {
        println!("cargo::rerun-if-changed={}", shared.join("cases/published.json").display());
        println!("cargo::rustc-cfg=shared_data");
    }
}
