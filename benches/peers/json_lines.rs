//! What reading and writing a saved set's lines takes `serde_json` alone: `json-lines FROM TO`.

use std::error::Error;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write};
use std::time::Instant;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, from, to] = &Vec::from_iter(std::env::args())[..] else {
        return Err("give two files".into());
    };
    let start = Instant::now();
    let (mut from, mut to) =
        (BufReader::new(File::open(from)?), BufWriter::with_capacity(256 << 10, File::create(to)?));
    let (mut line, mut lines) = (String::new(), 0);
    while from.read_line(&mut line)? > 0 {
        serde_json::to_writer(&mut to, &serde_json::from_str::<serde_json::Value>(&line)?)?;
        to.write_all(b"\n")?;
        line.clear();
        lines += 1;
    }
    to.into_inner()?.sync_all()?;
    let (cases, seconds) = (lines - 2, start.elapsed().as_secs_f64());
    println!("{}", serde_json::json!({ "cases": cases, "failures": 0, "seconds": seconds }));
    Ok(())
}
