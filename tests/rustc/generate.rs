//! Random programs, in which three names play every role.
//!
//! Most random imports are broken, and one broken import hides the rest from rustc. So a program is
//! grown: an addition stays if the table finds no error, and is otherwise set aside as a variant
//! that rustc must refuse. Both verdicts are then put to rustc.

use std::collections::BTreeMap;

use rand::rngs::StdRng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand::{RngExt, SeedableRng};

use crate::binder::{Error, bind};
use crate::program::{Item, ItemId, Kind, Namespace, Path, Program, Start, TOP, Visibility};

const NAMES: [char; 3] = ['a', 'b', 'c'];
/// With a few dozen globs in cycles, rustc takes minutes over one program.
const MAX_GLOBS: usize = 10;

/// A program, and what the table says of it.
#[derive(Clone)]
pub struct Case {
    pub seed: u64,
    pub program: Program,
    /// Why its items are refused, if they are. If not, each probe holds its own verdict.
    pub error: Option<Error>,
}

impl Case {
    /// Asks the table about `program`.
    pub fn new(seed: u64, program: Program) -> Self {
        let (bound, mut judged) = (bind(&program), program.clone());
        for (id, item) in judged.items.iter_mut().enumerate() {
            if let Kind::Probe(_, _, claim) = &mut item.kind {
                *claim = bound.meaning(id).ok();
            }
        }
        Self { seed, program: judged, error: bound.check().err() }
    }
}

/// A valid program with probes, then up to two variants of it that are refused for different reasons.
pub fn cases(seed: u64) -> Vec<Case> {
    let top = Item {
        parent: TOP,
        rank: 0,
        detours: 0,
        visibility: Visibility::Public,
        kind: Kind::Module('t'),
    };
    let mut grower = Grower {
        random: StdRng::seed_from_u64(seed),
        program: Program { items: vec![top] },
        refused: BTreeMap::new(),
    };
    for _ in 0..grower.random.random_range(8..24) {
        grower.try_adding(1, Grower::definition);
    }
    for _ in 0..grower.random.random_range(20..200) {
        // Two at once, for those that only work, or only fail, together.
        let count = if grower.random.random_bool(0.2) { 2 } else { 1 };
        grower.try_adding(count, Grower::import);
    }
    grower.add_probes();

    let Grower { mut random, program, refused } = grower;
    let refused = refused.into_values().sample(&mut random, 2);
    [program].into_iter().chain(refused).map(|program| Case::new(seed, program)).collect()
}

/// The same case, with its items written in another order. Odd seeds also change the order in
/// which rustc gets to its globs.
pub fn reordered(case: &Case, seed: u64) -> Case {
    let (mut case, mut random) = (case.clone(), StdRng::seed_from_u64(seed));
    for item in &mut case.program.items {
        item.rank = random.random();
        item.detours = if seed % 2 == 1 && random.random() { random.random_range(1..6) } else { 0 };
    }
    case
}

struct Grower {
    random: StdRng,
    program: Program,
    /// The latest variant that was refused for each reason.
    refused: BTreeMap<Error, Program>,
}

type MakeKind = fn(&mut Grower, ItemId) -> Kind;

impl Grower {
    fn try_adding(&mut self, count: usize, make: MakeKind) {
        let before = self.program.items.len();
        (0..count).for_each(|_| self.add(make));
        if let Err(error) = bind(&self.program).check() {
            self.refused.insert(error, self.program.clone());
            self.program.items.truncate(before);
        }
    }

    /// Tries many paths, and keeps a few with each kind of answer.
    fn add_probes(&mut self) {
        let first = self.program.items.len();
        (0..120).for_each(|_| self.add(Self::probe));
        let bound = bind(&self.program);
        let meanings: Vec<_> =
            (first..self.program.items.len()).map(|id| bound.meaning(id)).collect();
        let probes: Vec<_> = self.program.items.drain(first..).zip(meanings).collect();
        let mut kept = BTreeMap::<Option<Error>, usize>::new();
        for (probe, meaning) in probes {
            let count = kept.entry(meaning.err()).or_default();
            *count += 1;
            let limit = match meaning {
                Ok(_) => 16,
                Err(Error::NotAModule) => 1,
                Err(_) => 3,
            };
            if *count <= limit {
                self.program.items.push(probe);
            }
        }
    }

    fn add(&mut self, make: MakeKind) {
        let is_container =
            |&id: &ItemId| matches!(self.program.items[id].kind, Kind::Module(_) | Kind::Block);
        let containers: Vec<_> = (0..self.program.items.len()).filter(is_container).collect();
        let parent = *containers.choose(&mut self.random).unwrap();
        let visibility = match self.random.random_range(0..12) {
            0..3 => Visibility::Private,
            3 => Visibility::Super,
            4 => Visibility::Top,
            5 => Visibility::Crate,
            _ => Visibility::Public,
        };
        let (rank, kind) = (self.random.random(), make(self, parent));
        self.program.items.push(Item { parent, rank, detours: 0, visibility, kind });
    }

    fn definition(&mut self, parent: ItemId) -> Kind {
        let (name, may_nest) = (self.name(), self.program.ancestors(parent).count() < 4);
        match self.random.random_range(0..10) {
            0..5 if may_nest => Kind::Module(name),
            5 if may_nest => Kind::Block,
            6 => Kind::Struct(name),
            7 => Kind::UnitStruct(name),
            _ => Kind::Const(name),
        }
    }

    fn import(&mut self, parent: ItemId) -> Kind {
        let globs = self.program.items.iter().filter(|item| matches!(item.kind, Kind::Glob(_)));
        if globs.count() < MAX_GLOBS && self.random.random_bool(0.45) {
            return Kind::Glob(self.path(parent, 0));
        }
        let path = self.path(parent, 1);
        let last = path.words[path.words.len() - 1];
        Kind::Import(path, if self.random.random_bool(0.6) { last } else { self.name() })
    }

    fn probe(&mut self, parent: ItemId) -> Kind {
        let namespace = if self.random.random() { Namespace::Types } else { Namespace::Values };
        Kind::Probe(self.path(parent, 1), namespace, None)
    }

    fn path(&mut self, parent: ItemId, fewest_words: usize) -> Path {
        let modules = self.program.modules_around(parent).count();
        let (start, fewest_words) = match self.random.random_range(0..3) {
            0 => (Start::Lexical, 1),
            1 => (Start::Up(self.random.random_range(0..modules)), fewest_words),
            _ => (Start::Top, fewest_words),
        };
        let length = self.random.random_range(fewest_words..=3);
        Path { start, words: (0..length).map(|_| self.name()).collect() }
    }

    fn name(&mut self) -> char {
        *NAMES.choose(&mut self.random).unwrap()
    }
}
