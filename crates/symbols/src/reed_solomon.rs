//! Reed-Solomon error correction for Aztec Code and MaxiCode.

/// A binary Galois field, with tables for multiplying in it.
struct Field {
    /// The powers of 2. They go round twice, so that any sum of two logarithms is a valid index.
    powers: Vec<u16>,
    logarithms: Vec<usize>,
}

impl Field {
    fn new(polynomial: u16) -> Self {
        let size: u16 = 1 << polynomial.ilog2();
        let mut powers = Vec::new();
        let mut logarithms = vec![0; size.into()];
        let mut power = 1;
        for logarithm in 0..usize::from(size - 1) {
            powers.push(power);
            logarithms[usize::from(power)] = logarithm;
            power <<= 1;
            if power >= size {
                power ^= polynomial;
            }
        }
        powers.extend_from_within(..);
        Self { powers, logarithms }
    }

    fn multiply(&self, a: u16, b: u16) -> u16 {
        if a == 0 || b == 0 {
            return 0;
        }
        self.powers[self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)]]
    }

    /// The polynomial whose `degree` roots are 2, 4, 8 and so on. Its highest term comes first.
    fn generator(&self, degree: usize) -> Vec<u16> {
        let mut generator = vec![1];
        for &root in &self.powers[1..=degree] {
            generator.push(0);
            for index in (1..generator.len()).rev() {
                generator[index] ^= self.multiply(generator[index - 1], root);
            }
        }
        generator
    }
}

/// The `count` check words that protect `words`. The primitive `polynomial` defines the field.
pub(crate) fn check_words(polynomial: u16, words: &[u16], count: usize) -> Vec<u16> {
    let field = Field::new(polynomial);
    let generator = field.generator(count);
    // The check words are the remainder of a long division by the generator.
    let mut dividend = words.to_vec();
    dividend.resize(words.len() + count, 0);
    for start in 0..words.len() {
        let factor = dividend[start];
        for (term, &coefficient) in dividend[start..].iter_mut().zip(&generator) {
            *term ^= field.multiply(coefficient, factor);
        }
    }
    dividend.split_off(words.len())
}
