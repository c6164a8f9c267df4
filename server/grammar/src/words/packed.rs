//! Sets of words of one length, packed into bits so that most words are a single number.

use crate::{Budget, Stop};

const LIMB: usize = u64::BITS as usize;

/// Words in alphabetical order. Each fills its limbs from the highest bit of the first, so that
/// the order of words is that of their limbs.
#[derive(Clone, Debug)]
pub(super) struct Words {
    /// The length of each word, in bits.
    width: usize,
    limbs: Vec<u64>,
}

fn limbs_for(width: usize) -> usize {
    width.div_ceil(LIMB).max(1)
}

impl Words {
    pub fn empty_word() -> Self {
        Self { width: 0, limbs: vec![0] }
    }

    pub fn letter(letter: usize, bits: usize) -> Self {
        Self { width: bits, limbs: vec![(letter as u64) << (LIMB - bits)] }
    }

    pub fn len(&self) -> usize {
        self.limbs.len() / limbs_for(self.width)
    }

    /// The number of letters in each word.
    pub fn length(&self, bits: usize) -> usize {
        self.width / bits
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, u64> {
        self.limbs.chunks_exact(limbs_for(self.width))
    }

    pub fn letters(&self, index: usize, bits: usize) -> impl Iterator<Item = usize> + '_ {
        let word = &self.limbs[index * limbs_for(self.width)..];
        let bit = move |at: usize| (word[at / LIMB] >> (LIMB - 1 - at % LIMB)) as usize & 1;
        let letter = move |from| (from..from + bits).fold(0, |letter, at| letter << 1 | bit(at));
        (0..self.width).step_by(bits).map(letter)
    }

    /// The first `limit` words in a union of concatenations of equal width, and the index of the
    /// first word that arises twice. Pays before it allocates.
    pub fn union_of_products(
        products: &[[&Words; 2]],
        limit: usize,
        budget: &mut Budget,
    ) -> Result<(Self, Option<usize>), Stop> {
        let width = products.first().map_or(0, |[left, right]| left.width + right.width);
        let stride = limbs_for(width);
        let size = |[left, right]: &[&Words; 2]| left.len().saturating_mul(right.len()).min(limit);
        let total = products.iter().map(size).fold(0, usize::saturating_add);
        budget.spend(total.saturating_mul(if stride == 1 { 1 } else { 4 + stride }))?;
        let mut limbs = vec![0; total * stride];
        let mut slots = limbs.chunks_exact_mut(stride);
        for [left, right] in products {
            let pairs = left.iter().flat_map(|start| right.iter().map(move |end| (start, end)));
            for ((start, end), slot) in pairs.take(limit).zip(&mut slots) {
                concatenate(start, left.width, end, slot);
            }
        }
        let repeated = match (products.len(), stride) {
            (1, _) => None,
            (_, 1) => merge(&mut limbs),
            _ => {
                let mut words: Vec<&[u64]> = limbs.chunks_exact(stride).collect();
                let repeated = merge(&mut words);
                limbs = words.concat();
                repeated
            }
        };
        limbs.truncate(limit.saturating_mul(stride));
        limbs.shrink_to_fit();
        Ok((Self { width, limbs }, repeated))
    }
}

fn concatenate(start: &[u64], start_width: usize, end: &[u64], slot: &mut [u64]) {
    slot.iter_mut().zip(start).for_each(|(limb, start)| *limb = *start);
    let shift = start_width % LIMB;
    let mut carry = 0;
    for (at, limb) in slot[start_width / LIMB..].iter_mut().enumerate() {
        let shifted = (u128::from(end.get(at).copied().unwrap_or(0)) << LIMB) >> shift;
        *limb |= carry | (shifted >> LIMB) as u64;
        carry = shifted as u64;
    }
}

/// Sorts and removes repeats, and tells where the first was. Each product is in order already,
/// and the stable sort merges such runs.
fn merge<T: Ord>(words: &mut Vec<T>) -> Option<usize> {
    words.sort();
    let repeated = words.windows(2).position(|pair| pair[0] == pair[1]);
    words.dedup();
    repeated
}
