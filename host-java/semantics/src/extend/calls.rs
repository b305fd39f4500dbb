//! The hooks through which extensions take part in choosing a call's method.

use crate::{Cx, Member, Node, Report};
use memchr::memmem::find;

/// Gives the index of the parameter that each argument is for, or says why the method does not fit.
pub(crate) type Arrange =
    Box<dyn Fn(&Cx, &[Node], Member) -> Result<Vec<usize>, Misfit> + Send + Sync>;
pub(crate) type Offer = Box<dyn Fn(&Cx, Node) -> Vec<Member> + Send + Sync>;
pub(crate) type Advise = Box<dyn Fn(&Cx, Node, Report) + Send + Sync>;

/// Why an overload does not fit the arguments that an extension
/// [arranges](crate::Registry::arranges). It converts from its reason.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Misfit {
    /// The end of a sentence that says why.
    pub reason: String,
    /// Where the error goes, if not to the call.
    pub at: Option<Node>,
    /// What was probably meant in place of the word there.
    pub suggestion: Option<String>,
    /// How nearly the overload fits. The error is about the nearest.
    pub nearness: usize,
}

impl<Reason: Into<String>> From<Reason> for Misfit {
    fn from(reason: Reason) -> Misfit {
        Misfit { reason: reason.into(), ..Misfit::default() }
    }
}

pub(crate) struct Arranger {
    pub owner: &'static str,
    /// The number of the production whose arguments it handles.
    pub production: u16,
    pub arrange: Arrange,
}

pub(crate) struct Diversion {
    pub owner: &'static str,
    /// Only a file that has this word is asked about.
    pub word: &'static str,
    pub applies: fn(&Cx, Node) -> bool,
}

#[derive(Default)]
pub(crate) struct CallHooks {
    pub arrangers: Vec<Arranger>,
    /// What adds advice to the error of a call, each with its owner.
    pub advisers: Vec<(&'static str, Advise)>,
    /// What gives more candidates for a call, each with its owner.
    pub offers: Vec<(&'static str, Offer)>,
    pub diversions: Vec<Diversion>,
}

impl Cx {
    /// Whether claims are asked for this call before Java looks for its method.
    #[inline]
    pub(crate) fn is_diverted(&self, call: Node) -> bool {
        let diversions = &self.program.language.hooks.calls.diversions;
        let text = self.file.parsed.text.source.text.as_bytes();
        let has_word = || diversions.iter().any(|it| find(text, it.word.as_bytes()).is_some());
        let applies = |it: &Diversion| {
            self.guarded(it.owner, call, || (it.applies)(self, call)) == Some(true)
        };
        !diversions.is_empty()
            && *self.generated.may_divert_calls.get_or_init(has_word)
            && !self.is_sealed(call)
            && diversions.iter().any(applies)
    }

    /// Prints a call, a creation or a constructor call with `values` as its arguments. They are all
    /// of its own in any order, and any generated ones. For a [finisher](crate::Registry::finish).
    ///
    /// Its own are evaluated in the order of the text, and then the others. Variables keep that
    /// order, or where there is no room for them the parameters of a private constructor. Its own
    /// are cast if javac would otherwise choose another overload for a call that leaves nothing
    /// out.
    ///
    /// # Panics
    /// If an argument is left out, or the call has none.
    pub fn print_arguments(&self, call: Node, values: Vec<Node>) {
        let written = self.arguments(call);
        let has_all = written.iter().all(|argument| values.contains(argument));
        assert!(has_all && !written.is_empty(), "it prints a call without some of its arguments");
        self.generated.rearranged.borrow_mut().push((call, values));
    }
}
