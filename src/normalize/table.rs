//! Many short lists in one allocation.

use std::ops::Index;

#[derive(Clone, Debug)]
pub struct Table<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }
}

impl<T: Copy> Table<T> {
    /// Groups items by row, keeping their order within a row.
    pub fn group<I>(rows: usize, entries: I) -> Self
    where
        I: DoubleEndedIterator<Item = (usize, T)> + Clone,
    {
        let mut starts = vec![0; rows + 1];
        let mut filler = None;
        for (row, item) in entries.clone() {
            starts[row] += 1;
            filler = Some(item);
        }
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut items = filler.map_or_else(Vec::new, |item| vec![item; total as usize]);
        for (row, item) in entries.rev() {
            starts[row] -= 1;
            items[starts[row] as usize] = item;
        }
        Self { starts, items }
    }

    /// The rows of all the tables, in order.
    pub fn concat(tables: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for table in tables {
            let offset = all.items.len() as u32;
            (all.starts).extend(table.starts[1..].iter().map(|start| start + offset));
            all.items.extend(table.items);
        }
        all
    }

    pub fn map<U>(self, change: impl FnMut(&T) -> U) -> Table<U> {
        Table {
            starts: self.starts,
            items: self.items.iter().map(change).collect(),
        }
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len() as u32);
    }

    /// The number of items in all rows.
    pub fn size(&self) -> usize {
        self.items.len()
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }
}

impl<T> Index<usize> for Table<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.items[self.starts[row] as usize..self.starts[row + 1] as usize]
    }
}
