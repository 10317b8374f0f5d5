//! The counts in a header, and the indices that they bound: for DIMACS and Matrix Market.

use crate::base::Result;
use crate::syntax::cells::error_at;
use crate::syntax::number;

/// A count that a header states, such as the number of arcs.
pub(super) struct Count<'a> {
    source: &'a str,
    /// The text that states it.
    word: &'a str,
    /// What is counted, in the plural.
    what: &'static str,
    pub value: usize,
}

impl<'a> Count<'a> {
    pub fn parse(source: &'a str, word: &'a str, what: &'static str, limit: usize) -> Result<Self> {
        if word.is_empty() || !number::is_digits(word) {
            return Err(error_at(source, word, format!("expected the number of {what}")));
        }
        match number::short_digits(word) {
            Some(value) if value <= limit as i64 => {
                Ok(Self::implied(source, word, what, value as usize))
            }
            _ => Err(error_at(
                source,
                word,
                format!("there may be at most {limit} {what}; split the input"),
            )),
        }
    }

    /// A count that follows from `word`.
    pub fn implied(source: &'a str, word: &'a str, what: &'static str, value: usize) -> Self {
        Self { source, word, what, value }
    }

    /// Reads an index from 1 to the count, and returns it counted from 0.
    #[inline]
    pub fn index(&self, word: &str, what: &str) -> Result<usize> {
        match number::short_digits(word) {
            Some(index) if (1..=self.value as i64).contains(&index) => Ok(index as usize - 1),
            _ => {
                let reason =
                    format!("expected a {what} from 1 to {}, as the header says", self.value);
                Err(error_at(self.source, word, reason))
            }
        }
    }

    pub fn require(&self, found: usize) -> Result<()> {
        if found == self.value {
            return Ok(());
        }
        let reason = format!(
            "the header gives {} {}, but the file has {found}; correct it, or check that the file \
             is complete",
            self.value, self.what
        );
        Err(error_at(self.source, self.word, reason))
    }
}
