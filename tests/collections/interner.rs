use std::collections::HashMap;

use rand::SeedableRng;
use scopetab::{Builder, Interner, Name};

use crate::{Random, word};

#[test]
fn agrees_with_hash_map() {
    for seed in 0..10 {
        let mut random = Random::seed_from_u64(seed);
        let (mut interner, mut model) = (Interner::with_seed(seed), HashMap::new());
        for step in 0..3000 {
            let word = word(&mut random);
            assert_eq!(interner.get(&word).map(Name::index), model.get(&word).copied());
            let name = interner.intern(&word);
            assert_eq!(interner.text(name), word);
            let next = model.len();
            assert_eq!(name.index(), *model.entry(word).or_insert(next));
            if step == 100 {
                interner.reserve(500);
            }
        }
        assert_eq!(interner.len(), model.len());
        assert!(interner.iter().map(|(_, text)| model[text]).eq(0..model.len()));
    }
}

#[test]
fn a_name_is_four_bytes_even_when_optional() {
    assert_eq!(size_of::<Option<Name>>(), 4);
}

/// Finishing a table gives back the room that its names left unused.
#[test]
fn an_interner_goes_on_working_after_its_table_is_finished() {
    for count in [0, 1, 5, 63, 64, 300] {
        let texts = Vec::from_iter((0..count + 100).map(|number| format!("name{number}")));
        let mut builder = Builder::<()>::new();
        texts[..count].iter().for_each(|text| _ = builder.intern(text));
        let mut names = builder.finish().unwrap().into_interner();
        assert!(names.chain_lengths().count() <= 16 * count.max(1));
        assert_eq!(names.get(&texts[count]), None);
        names.extend(&texts);
        assert!(names.iter().map(|(_, text)| text).eq(&texts));
    }
}
