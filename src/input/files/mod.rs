//! Files as people save them: their encodings and their layouts.

mod binary;
mod delimited;
pub mod disk;
mod keyword;
mod ledger;
mod lines;
mod npy;
mod stand_ins;
pub mod table;
pub mod text;
pub mod vector;
