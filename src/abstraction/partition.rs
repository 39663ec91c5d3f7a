//! Union-find over dense indices.

pub struct Partition(Vec<u32>);

impl Partition {
    pub fn discrete(size: usize) -> Self {
        Self((0..size as u32).collect())
    }

    /// The least member of the block.
    pub fn find(&mut self, mut index: usize) -> usize {
        while self.0[index] as usize != index {
            self.0[index] = self.0[self.0[index] as usize];
            index = self.0[index] as usize;
        }
        index
    }

    /// True if the two were apart.
    pub fn unite(&mut self, first: usize, second: usize) -> bool {
        let (first, second) = (self.find(first), self.find(second));
        self.0[first.max(second)] = first.min(second) as u32;
        first != second
    }
}
