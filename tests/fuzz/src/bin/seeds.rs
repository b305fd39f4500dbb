//! Writes each target's first inputs into a folder of its name, under the folder that is given.

use std::path::PathBuf;

fn main() -> std::io::Result<()> {
    let root = PathBuf::from(std::env::args_os().nth(1).expect("a folder"));
    for (name, _) in ablej_fuzz::TARGETS {
        std::fs::create_dir_all(root.join(name))?;
        for (index, seed) in ablej_fuzz::seeds(name).iter().enumerate() {
            std::fs::write(root.join(name).join(format!("seed-{index}")), seed)?;
        }
    }
    Ok(())
}
