//! The statistics of a whole export, and the records behind them.

mod count;
mod counting;
mod list;
mod options;
mod sortings;
mod tally;
mod types;

pub use list::{Listed, ListedItem, Lister, Selector};
pub use options::SurveyOptions;
pub use tally::Surveyor;
pub use types::*;
