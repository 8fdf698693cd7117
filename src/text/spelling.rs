//! How far apart two spellings are.

/// How many characters must be added, dropped, changed or swapped with a neighbour to turn `a` into
/// `b`. Takes time in the product of their lengths.
pub(crate) fn edit_distance(a: &str, b: &str) -> usize {
    let [a, b] = [a, b].map(|text| Vec::from_iter(text.chars()));
    // Entry `j` of row `i` is the distance between the first `i` of `a` and the first `j` of `b`.
    let mut row = Vec::from_iter(0..=b.len());
    let (mut above, mut two_above) = (row.clone(), row.clone());
    for i in 0..a.len() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for j in 0..b.len() {
            let changed = above[j] + usize::from(a[i] != b[j]);
            row[j + 1] = changed.min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && (a[i - 1], a[i]) == (b[j], b[j - 1]) {
                row[j + 1] = row[j + 1].min(two_above[j - 1] + 1);
            }
        }
    }
    row[b.len()]
}

#[test]
fn agrees_with_strsim_on_all_short_words() {
    let digits = |n: usize| std::iter::successors(Some(n), |n| Some(n / 4)).take_while(|&n| n > 0);
    let word = |n| String::from_iter(digits(n).map(|n| ['a', 'b', 'c', 'é'][n % 4]));
    let words = Vec::from_iter((0..128).map(word));
    for (a, b) in words.iter().flat_map(|a| words.iter().map(move |b| (a, b))) {
        assert_eq!(edit_distance(a, b), strsim::osa_distance(a, b), "{a} {b}");
    }
}
