//! The names that an argument may be given, where an extension lets arguments have names.

use super::List;
use crate::editor::describe::{heading, known_parameter_names};
use crate::editor::signatures::{argument_name, candidates};
use crate::editor::{Category, Proposal, assisted};
use crate::{Kind, Name, Node};

impl List<'_> {
    /// If the word is a whole argument, offers each parameter that no other argument is for.
    pub(super) fn argument_labels(&mut self) {
        let cx = self.cx;
        let word = self.at;
        let label = |name| assisted(cx, word, |assistant| assistant.argument_label(name)).next();
        let Some(call) = self.call_of_argument().filter(|_| label(cx.name(word)).is_some()) else {
            return;
        };

        let arguments = cx.arguments(call);
        let earlier = arguments.iter().take_while(|&&argument| argument != word);
        let positional = earlier.filter(|&&it| argument_name(cx, it).is_none()).count();
        let mut taken: Vec<Name> =
            arguments.iter().filter_map(|&it| argument_name(cx, it)).collect();

        for candidate in candidates(cx, call) {
            let names = known_parameter_names(cx, candidate.member.method).unwrap_or_default();
            let heading = heading(cx, candidate.member, "", &names);
            let parameters = names.iter().zip(heading.parameters);
            for (&name, range) in parameters.skip(candidate.first_argument + positional) {
                if !taken.contains(&name)
                    && self.wants(name.as_str())
                    && let Some(label) = label(name)
                {
                    taken.push(name);
                    self.add(Proposal::new(label, Category::Parameter, &heading.text[range]));
                }
            }
        }
    }

    fn call_of_argument(&self) -> Option<Node> {
        let cx = self.cx;
        let call = cx.ancestors(self.at).find(|&above| cx.kind(above) != Kind::List)?;
        let is_call = matches!(cx.kind(call), Kind::Call | Kind::New | Kind::ConstructorCall);
        (is_call && cx.arguments(call).contains(&self.at)).then_some(call)
    }
}
