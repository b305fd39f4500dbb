//! The shapes of templates, for `ablej verify`.

use super::expand::Writer;
use super::template::HoleKind;
use crate::{Filling, Kind, Language, Name, Node, Operator, Production, Template, Type};
use ablej_attribution::Tree;
use ablej_syntax::Builder;

/// The shape of the trees that a template makes.
#[derive(Debug)]
pub struct Outline {
    /// The production; none for a hole.
    pub production: Option<&'static Production>,
    /// The children that are present.
    pub children: Vec<Outline>,
}

impl Language {
    /// The shape of a template, whatever fills its holes; or why it has none.
    pub fn outline(&self, template: &'static Template) -> Result<Outline, String> {
        let mut tree = Tree::default();
        // Every hole gets this one node, which `outline_below` knows by its index 0.
        let filler = Builder::new(&mut tree, &[]).host(Kind::Erroneous, 0, 0, 0, []);
        let fill = |_: &str, kind| {
            Some(match kind {
                HoleKind::Operator => Filling::Operator(Operator::Add),
                HoleKind::Throws => Filling::Types(vec![Type::UNKNOWN]),
                HoleKind::Variables => Filling::Variables(vec![(Name::LENGTH, vec![filler])]),
                _ => Filling::Node(filler),
            })
        };

        let mut writer = Writer::new(&mut tree, Vec::new(), template.start, 0);
        writer.write(&self.parts(template), &[Name::LENGTH], &|_| 0, &fill)?;
        let root = writer.parse(self, &[])?;
        self.outline_below(&tree, root)
            .ok_or_else(|| "uses syntax of a feature that it does not require".to_owned())
    }

    fn outline_below(&self, tree: &Tree, node: Node) -> Option<Outline> {
        let (production, _) = self.grammar.numbered(tree.production_number(node)?)?;
        let children = tree
            .children(node)
            .map(|child| self.outline_below(tree, child))
            .collect::<Option<_>>()?;
        Some(Outline { production: Some(production).filter(|_| node.index() > 0), children })
    }
}
