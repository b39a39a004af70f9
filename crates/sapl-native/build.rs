//! Names the hosts that have native code, so that the condition is written once.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(native_host)");
    let target = |key: &str| std::env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("ARCH") == "x86_64" && target("OS") == "linux" && target("POINTER_WIDTH") == "64" {
        println!("cargo::rustc-cfg=native_host");
    }
}
