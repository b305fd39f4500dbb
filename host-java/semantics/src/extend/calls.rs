//! The hooks through which extensions take part in choosing a call's method.

use crate::{Cx, Member, Node};

/// Gives the index of the parameter that each argument is for, or says why the method does not fit.
pub(crate) type Arrange =
    Box<dyn Fn(&Cx, &[Node], Member) -> Result<Vec<usize>, String> + Send + Sync>;
pub(crate) type Offer = Box<dyn Fn(&Cx, Node) -> Vec<Member> + Send + Sync>;

pub(crate) struct Arranger {
    pub owner: &'static str,
    /// The number of the production whose arguments it handles.
    pub production: u16,
    pub arrange: Arrange,
}

#[derive(Default)]
pub(crate) struct CallHooks {
    pub arrangers: Vec<Arranger>,
    /// What gives more candidates for a call, each with its owner.
    pub offers: Vec<(&'static str, Offer)>,
}
