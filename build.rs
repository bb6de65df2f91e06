//! The library and the runtime are embedded in the binary, so a change to either must rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=lib");
    println!("cargo::rerun-if-changed=runtime-pl");
}
