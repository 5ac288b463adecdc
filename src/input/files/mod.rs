//! Files as people save them: their encodings and their layouts.

pub mod text;
pub mod vector_file;
