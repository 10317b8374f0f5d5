//! JSON, and every other format that serde supports.

mod stored;
