//! Why a program is not run.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Refusal(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Details {
    pub title: String,
    /// What is wrong at the place.
    pub reason: String,
    pub hint: Option<String>,
    pub place: Option<Place>,
}

/// Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

impl std::ops::Deref for Refusal {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Refusal {
    pub(crate) fn new(title: &str, reason: impl Into<String>) -> Refusal {
        let (title, reason) = (title.to_string(), reason.into());
        Refusal(Box::new(Details { title, reason, hint: None, place: None }))
    }

    /// Gives it a place, unless it has one.
    pub(crate) fn at(mut self, place: &Option<Place>) -> Refusal {
        self.0.place = self.0.place.take().or_else(|| place.clone());
        self
    }

    pub(crate) fn hint(mut self, hint: &str) -> Refusal {
        self.0.hint = Some(hint.to_string());
        self
    }

    pub(crate) fn data(reason: impl Into<String>) -> Refusal {
        Refusal::new("The intensional engines have no data structures", reason)
            .hint("They run functions over numbers, truth values and other enumerations.")
    }

    pub(crate) fn effect(reason: impl Into<String>) -> Refusal {
        Refusal::new("The intensional engines have no I/O beyond printing a result", reason)
            .hint("Write `main = print result`.")
    }

    pub(crate) fn partial(reason: impl Into<String>) -> Refusal {
        Refusal::new("The intensional engines have no partial application", reason).hint(
            "Only the name of a function, or a lambda without outer variables, can be an argument.",
        )
    }

    pub(crate) fn too_large() -> Refusal {
        Refusal::new(
            "The program is too large for the intensional transformation",
            "its terms or its types grow beyond the limit here",
        )
    }
}

/// Bounds the work of a pass whose output can be exponentially larger than its input.
pub(crate) struct Fuel(pub usize);

impl Fuel {
    pub fn spend(&mut self, amount: usize) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(amount).ok_or_else(Refusal::too_large)?;
        Ok(())
    }
}
