//! Loading a saved table, beside making it again from its source with oxc's parser.
//!
//! The source and the saved data are both in memory. The parser's arena serves again for each file.

use anyhow::Result;
use oxc_allocator::Allocator;
use scopetab::SymbolTable;

use super::replay::answers;
use crate::corpus::{Corpus, File};
use crate::harness::{Report, Row, checksum};
use crate::javascript;

pub fn run(corpus: &Corpus, report: &Report) -> Result<()> {
    row(&format!("{} modules", corpus.modules.len()), &corpus.modules, report)?;
    row(corpus.typescript().name, std::slice::from_ref(corpus.typescript()), report)
}

fn row(title: &str, files: &[File], report: &Report) -> Result<()> {
    let mut allocator = Allocator::default();
    let mut bind = |file: &File| {
        allocator.reset();
        javascript::bind(&file.parse(&allocator).expect("the corpus parses"))
    };
    let (mut texts, mut bytes) = (Vec::new(), Vec::new());
    for table in files.iter().map(&mut bind) {
        texts.push(serde_json::to_string(&table)?);
        bytes.push(postcard::to_allocvec(&table)?);
    }
    let read = |table: Option<SymbolTable<()>>| answers(&table.expect("it was just saved"));
    Row::new(format!("load {title} from JSON"))
        .target(1.0)
        .ours(|| checksum(texts.iter().map(|text| read(serde_json::from_str(text).ok()))))
        .aside("from postcard", || {
            checksum(bytes.iter().map(|bytes| read(postcard::from_bytes(bytes).ok())))
        })
        .peer("parsing and binding", || checksum(files.iter().map(|file| answers(&bind(file)))))
        .run(report)
}
