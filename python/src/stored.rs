//! Answers that Python holds as the library made them, and pickles in the library's stored form.

use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::errors::invalid;

pub fn to_json(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    tropica::io::write_json(&mut bytes, value).expect("a vector takes any bytes");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

pub fn from_json<T: DeserializeOwned>(py: Python<'_>, text: &str) -> PyResult<T> {
    serde_json::from_str(text)
        .or_else(|error| invalid(py, format!("this pickle is damaged: {error}")))
}

/// Declares a class that holds a `$type<Min>` or a `$type<Max>`, with these methods and the two that store it.
/// A weight type goes before the semiring.
macro_rules! stored_class {
    ($(#[$doc:meta])* $name:ident($type:ident $(, $weight:ty)?) { $($methods:tt)* }) => {
        $(#[$doc])*
        #[pyclass(frozen, eq, module = "tropica._core")]
        #[derive(PartialEq)]
        pub struct $name(pub std::sync::Arc<$crate::semirings::Either<tropica::$type<$($weight,)? tropica::Min>, tropica::$type<$($weight,)? tropica::Max>>>);

        #[pymethods]
        impl $name {
            #[staticmethod]
            fn from_json(py: Python<'_>, is_max: bool, text: &str) -> PyResult<Self> {
                let value = if is_max {
                    $crate::semirings::Either::Max($crate::stored::from_json(py, text)?)
                } else {
                    $crate::semirings::Either::Min($crate::stored::from_json(py, text)?)
                };
                Ok(Self(value.into()))
            }

            fn to_json(&self) -> String {
                $crate::semirings::either!(&*self.0, |value| $crate::stored::to_json(value))
            }

            $($methods)*
        }
    };
}
pub(crate) use stored_class;
