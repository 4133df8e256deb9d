//! Write a [Morphy](crate::spec) spec in Rust. A morphism is an ordinary typed function.
//!
//! ```
//! #[morphy::spec(input = f64, output = f64)]
//! mod sine {
//!     #[seed_maker]
//!     fn random_values(rng: &mut Rng, #[param(default = 100)] count: usize) -> Vec<f64> {
//!         (0..count).map(|_| rng.random_range(0.0..1.5)).collect()
//!     }
//!
//!     #[datamorphism]
//!     fn negate(x: &f64) -> f64 {
//!         -x
//!     }
//!
//!     #[executer]
//!     fn sin(x: &f64) -> f64 {
//!         x.sin()
//!     }
//!
//!     /// sin(−x) = −sin(x)
//!     #[metamorphism(after = negate)]
//!     pub fn odd(mutant: &Case, origin: &Case) -> bool {
//!         mutant.output == -origin.output
//!     }
//! }
//!
//! # fn main() {
//! // Morphisms can be tested natively, like any other function.
//! let case = |x, y| morphy::Case::new(x).with_output(y);
//! assert!(sine::odd(&case(-1.0, -0.84), &case(1.0, 0.84)));
//! assert!(!sine::odd(&case(-1.0, 0.84), &case(1.0, 0.84)));
//! # }
//! ```

mod case;
mod codec;
mod guest;
mod operator;
mod pool;
mod report;
mod rng;
mod verdict;

pub use case::{Case, Executed, Seed};
pub use morphy_macros::spec;
pub use operator::{ask, log, warn};
pub use pool::Pool;
pub use rand;
pub use report::{Chart, Report, Table};
pub use rng::Rng;
pub use verdict::Verdict;

// Some builds of WASI's libc grow a block by copying it a byte at a time.
#[cfg(all(target_family = "wasm", feature = "allocator"))]
#[global_allocator]
static ALLOCATOR: dlmalloc::GlobalDlmalloc = dlmalloc::GlobalDlmalloc;

/// What is in scope inside a spec, besides its own `Case` and `Pool`.
pub mod prelude {
    pub use rand::RngExt as _;
    pub use rand::seq::{IndexedRandom as _, SliceRandom as _};

    pub use crate::{Chart, Report, Rng, Seed, Table, Verdict};
}

/// What the code that [`spec`] writes relies on. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::guest::*;
}
