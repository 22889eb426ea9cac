//! The answers of a bounded search, and whether there can be more.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// There are no other answers.
    Complete,
    /// The search met a goal that it was still working on. Another round may find more.
    Circular,
    /// The search hit a bound.
    Cut,
}

/// Every item is a true answer, whatever the status.
#[derive(Clone, Debug)]
pub struct Found<T> {
    pub items: Vec<T>,
    pub status: Status,
}

impl<T> Found<T> {
    pub fn all(items: Vec<T>) -> Self {
        Found { items, status: Status::Complete }
    }

    pub fn one(item: T) -> Self {
        Found::all(vec![item])
    }

    pub fn none() -> Self {
        Found::all(Vec::new())
    }

    pub fn only_if(holds: bool, item: T) -> Self {
        if holds { Found::one(item) } else { Found::none() }
    }

    pub fn cut() -> Self {
        Found { items: Vec::new(), status: Status::Cut }
    }

    pub fn is_refuted(&self) -> bool {
        self.items.is_empty() && self.status == Status::Complete
    }

    pub fn add(&mut self, other: Found<T>) {
        self.items.extend(other.items);
        self.status = self.status.max(other.status);
    }

    pub fn map<U>(self, change: impl FnMut(T) -> U) -> Found<U> {
        Found { items: self.items.into_iter().map(change).collect(), status: self.status }
    }

    pub fn and_then<U>(self, mut next: impl FnMut(T) -> Found<U>) -> Found<U> {
        let mut found = Found { items: Vec::new(), status: self.status };
        self.items.into_iter().for_each(|item| found.add(next(item)));
        found
    }

    /// Like `and_then`, for a question that one answer settles.
    pub fn any(self, mut next: impl FnMut(T) -> Found<()>) -> Found<()> {
        let mut found = Found { items: Vec::new(), status: self.status };
        for item in self.items {
            found.add(next(item));
            if !found.items.is_empty() {
                return Found::one(());
            }
        }
        found
    }

    pub fn limit(&mut self, width: usize) {
        if self.items.len() > width {
            self.items.truncate(width);
            self.status = Status::Cut;
        }
    }
}
