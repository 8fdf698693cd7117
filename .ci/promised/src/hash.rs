use rand::Rng;
use scopetab::hash::{
    Division, DotProduct, HashFamily, Multiplication, MultiplyModPrime, MultiplyShift,
    PairMultiplyShift,
};

/// A client may bring a family of its own, so the trait may gain no required item.
struct OneSlot;

impl HashFamily for OneSlot {
    const UNIVERSALITY: Option<u32> = None;

    fn draw<R: Rng + ?Sized>(_: usize, _: &mut R) -> Self {
        Self
    }
    fn slots(&self) -> usize {
        1
    }
    fn slot(&self, _: u64) -> usize {
        0
    }
    fn slot_of_bytes(&self, _: &[u8]) -> usize {
        0
    }
}

pub fn check() {
    implement! {
        Division, DotProduct, Multiplication, MultiplyModPrime, MultiplyShift, PairMultiplyShift
            => [Clone + Send + Sync];
    }
    assert_eq!(draw::<PairMultiplyShift>(), (Some(1), 1024));
    assert_eq!(draw::<MultiplyModPrime>(), (Some(1), 1000));
    assert_eq!(draw::<MultiplyShift>(), (Some(2), 1024));
    assert_eq!(draw::<DotProduct>(), (Some(1), 1009));
    assert_eq!(draw::<Division>().0, None);
    assert_eq!(draw::<Multiplication>().0, None);
    assert_eq!(draw::<OneSlot>(), (None, 1));
}

fn draw<F: HashFamily>() -> (Option<u32>, usize) {
    let function = F::draw(1000, &mut rand::rng());
    assert!(function.slot(u64::MAX).max(function.slot_of_bytes(b"key")) < function.slots());
    (F::UNIVERSALITY, function.slots())
}
