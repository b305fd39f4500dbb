//! Directed graphs over names, with paths as witnesses.

use indexmap::IndexSet;
use petgraph::algo::{astar, tarjan_scc};
use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};

#[derive(Clone, Debug, Default)]
pub struct Graph {
    names: IndexSet<String>,
    edges: DiGraphMap<usize, ()>,
}

impl Graph {
    pub fn vertex(&mut self, name: &str) -> usize {
        let index = self
            .names
            .get_index_of(name)
            .unwrap_or_else(|| self.names.insert_full(name.to_owned()).0);
        self.edges.add_node(index)
    }

    pub fn edge(&mut self, from: &str, to: &str) {
        let from = self.vertex(from);
        let to = self.vertex(to);
        self.edges.add_edge(from, to, ());
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    /// Every vertex that some path from `name` leads to, the empty path too.
    pub fn reachable(&self, name: &str) -> IndexSet<&str> {
        let starts = self.names.get_index_of(name).into_iter();
        starts
            .flat_map(|start| Dfs::new(&self.edges, start).iter(&self.edges))
            .map(|index| self.names[index].as_str())
            .collect()
    }

    /// A shortest path, with both its ends.
    pub fn path(&self, from: &str, to: &str) -> Option<Vec<&str>> {
        let from = self.names.get_index_of(from)?;
        let to = self.names.get_index_of(to)?;
        let (_, path) = astar(&self.edges, from, |vertex| vertex == to, |_| 1, |_| 0)?;
        Some(path.into_iter().map(|index| self.names[index].as_str()).collect())
    }

    /// A short cycle, with its first vertex again at the end.
    pub fn cycle(&self) -> Option<Vec<&str>> {
        let through = |component: Vec<usize>| {
            let last = *component.iter().max()?;
            // The name that was added last is the likeliest to be the extension's own.
            let name = self.names[last].as_str();
            let ways_back = self
                .edges
                .neighbors(last)
                .filter(|next| component.contains(next))
                .filter_map(|next| self.path(&self.names[next], name));
            Some([vec![name], ways_back.min_by_key(Vec::len)?].concat())
        };

        tarjan_scc(&self.edges).into_iter().find_map(through)
    }

    /// A path that `self` has and `base` lacks, between two vertices of `base`.
    pub fn new_path(&self, base: &Graph) -> Option<Vec<&str>> {
        base.names().find_map(|from| {
            let known = base.reachable(from);
            let is_new = |to: &&str| base.names.contains(*to) && !known.contains(to);
            self.reachable(from)
                .into_iter()
                .filter(is_new)
                .filter_map(|to| self.path(from, to))
                .min_by_key(Vec::len)
        })
    }
}

pub fn show(path: &[&str]) -> String {
    path.join(" -> ")
}
