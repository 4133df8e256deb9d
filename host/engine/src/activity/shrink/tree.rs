//! A case's derivation, in a form that can be changed and then followed again.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use morphy_model::{Case, Key, Value};

/// Origins come before their mutants, and the case itself last.
#[derive(Clone, Hash)]
pub(super) struct Tree(pub(super) Vec<Node>);

#[derive(Clone, Hash)]
pub(super) enum Node {
    /// A stored case as it is: a seed, or a mutant that no loaded datamorphism can make again.
    Stored(Key),
    /// A seed that shrinking has made up.
    Shrunk(Vec<u8>),
    /// `step` is a position among the shrinker's steps, and `origins` are positions in the tree.
    Mutant { step: usize, random_seed: Option<u64>, origins: Vec<usize> },
}

impl Tree {
    /// `step_of` gives the step that can make a mutant again, if there is one.
    pub(super) fn of(case: Case<'_>, mut step_of: impl FnMut(Case<'_>) -> Option<usize>) -> Self {
        let lineage = case.lineage();
        let positions: HashMap<_, _> = lineage.iter().map(|case| case.key()).zip(0..).collect();
        let node = |&case: &Case<'_>| match Some(case)
            .filter(|case| !case.is_seed())
            .and_then(&mut step_of)
        {
            Some(step) => {
                let origins = case.origins().iter().map(|key| positions[key]).collect();
                Node::Mutant { step, random_seed: case.random_seed(), origins }
            }
            None => Node::Stored(case.key()),
        };
        Self(lineage.iter().map(node).collect()).rooted_at(lineage.len() - 1)
    }

    /// Each tree that has one of a mutant's ancestors in its place, those that drop most first.
    pub(super) fn shortcuts(&self) -> impl Iterator<Item = Self> {
        let mutants = self.0.iter().enumerate().rev().filter_map(|(position, node)| match node {
            Node::Mutant { origins, .. } => Some((position, origins)),
            _ => None,
        });
        mutants.flat_map(move |(position, origins)| {
            let is_leaf = |&node: &usize| !matches!(self.0[node], Node::Mutant { .. });
            let needed = self.needed_by(position);
            let leaves = (0..position).filter(move |&node| needed[node]).filter(is_leaf);
            leaves
                .chain(origins.iter().copied())
                .map(move |ancestor| self.replacing(position, ancestor))
        })
    }

    /// The same tree, with these inputs for the leaves at these positions.
    pub(super) fn with_inputs(
        &self,
        positions: &[usize],
        before: &[Value],
        inputs: &[Value],
    ) -> Self {
        let mut tree = self.clone();
        for ((&position, before), input) in positions.iter().zip(before).zip(inputs) {
            let input = input.to_cbor();
            if input != before.to_cbor() {
                tree.0[position] = Node::Shrunk(input);
            }
        }
        tree
    }

    pub(super) fn fingerprint(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.hash(&mut hasher);
        hasher.finish()
    }

    fn replacing(&self, mutant: usize, ancestor: usize) -> Self {
        let (mut tree, root) = (self.clone(), self.0.len() - 1);
        for node in &mut tree.0 {
            if let Node::Mutant { origins, .. } = node {
                origins
                    .iter_mut()
                    .filter(|origin| **origin == mutant)
                    .for_each(|origin| *origin = ancestor);
            }
        }
        tree.rooted_at(if mutant == root { ancestor } else { root })
    }

    /// Only the nodes that `root` needs.
    fn rooted_at(self, root: usize) -> Self {
        let (needed, mut moved_to, mut nodes) = (self.needed_by(root), Vec::new(), Vec::new());
        for (mut node, is_needed) in self.0.into_iter().zip(needed) {
            moved_to.push(nodes.len());
            if let Node::Mutant { origins, .. } = &mut node {
                origins.iter_mut().for_each(|origin| *origin = moved_to[*origin]);
            }
            nodes.extend(is_needed.then_some(node));
        }
        Self(nodes)
    }

    fn needed_by(&self, root: usize) -> Vec<bool> {
        let mut needed = vec![false; self.0.len()];
        needed[root] = true;
        for position in (0..=root).rev() {
            if let (true, Node::Mutant { origins, .. }) = (needed[position], &self.0[position]) {
                origins.iter().for_each(|&origin| needed[origin] = true);
            }
        }
        needed
    }
}
