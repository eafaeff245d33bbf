//! What a search needs to know of a tree.

use super::tally::Tally;
use crate::error::Result;
use crate::run::Control;
use std::sync::Mutex;

/// A node, as it is sent to another thread or rank, or saved.
pub(crate) type NodeBytes = Vec<u8>;

/// The nodes that a search has met, where their graph gives no rule for a node's parent.
pub(crate) type Visited = Mutex<hashbrown::HashSet<NodeBytes>>;

pub(crate) trait Tree: Sync {
    /// The root, unless the tree is empty.
    fn root(&self, control: &Control) -> Result<Option<NodeBytes>>;

    fn explorer(&self) -> Box<dyn Explorer + '_>;

    /// The same tree with a memory of its own, which makes it faster. It serves one run that is not saved or shared.
    fn for_one_run(&self) -> Option<Box<dyn Tree + '_>> {
        None
    }

    fn visited(&self) -> Option<&Visited> {
        None
    }
}

/// One thread's stack of the nodes that it has still to visit, with the caches that make visits fast.
pub(crate) trait Explorer: Send {
    /// Fails on bytes that are no node of this tree, and may fail when the run is stopped.
    ///
    /// A tree may have nodes that count nothing and only put off a test. Such a one can vanish here.
    fn push(&mut self, node: &[u8]) -> Result<()>;

    /// Visits the top node: counts it, and replaces it by its children. If this fails, nothing has changed.
    fn step(&mut self, tally: &mut Tally) -> Result<()>;

    /// A step that puts off no test, however long it takes. An estimate would lose children in a sample of tests.
    fn whole_step(&mut self, tally: &mut Tally) -> Result<()> {
        self.step(tally)
    }

    fn pending(&self) -> usize;

    /// Removes a node. Position 0 is the bottom of the stack, where the largest subtrees are.
    fn take(&mut self, position: usize) -> NodeBytes;

    /// A class of the top node, within which subtrees are more alike in size. Estimates sample each class.
    fn stratum(&self) -> u32 {
        0
    }

    /// Whether the caches have grown so large that they should be shed.
    fn is_bloated(&self) -> bool {
        false
    }

    /// Drops the caches. The stack is empty then.
    fn shed(&mut self) {}
}
