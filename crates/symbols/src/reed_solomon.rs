//! Reed-Solomon error correction over the binary fields of Aztec Code and MaxiCode.

/// `count` check words in the field of a primitive `polynomial`, from the generator whose roots are 2, 4, 8 and so on.
pub(crate) fn check_words(polynomial: u16, words: &[u16], count: usize) -> Vec<u16> {
    let degree = polynomial.ilog2();
    let period = (1 << degree) - 1;
    let double = |&power: &u16| Some((power << 1) ^ ((power >> (degree - 1)) * polynomial));
    // Two periods, so that a sum of logarithms needs no reducing.
    let powers: Vec<u16> = std::iter::successors(Some(1), double)
        .take(2 * period)
        .collect();
    let mut logarithms = vec![0; period + 1];
    for (logarithm, &power) in powers[..period].iter().enumerate() {
        logarithms[usize::from(power)] = logarithm;
    }
    let multiply = |a: u16, b: u16| match a.min(b) {
        0 => 0,
        _ => powers[logarithms[usize::from(a)] + logarithms[usize::from(b)]],
    };

    let mut generator = vec![1];
    for &root in &powers[1..=count] {
        generator.push(0);
        for index in (1..generator.len()).rev() {
            generator[index] ^= multiply(generator[index - 1], root);
        }
    }
    let mut dividend = [words, &vec![0; count]].concat();
    for start in 0..words.len() {
        let factor = dividend[start];
        for (term, &coefficient) in dividend[start..].iter_mut().zip(&generator) {
            *term ^= multiply(coefficient, factor);
        }
    }
    dividend.split_off(words.len())
}
