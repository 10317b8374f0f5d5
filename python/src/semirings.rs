//! Python chooses the semiring at run time, and the library at compile time.

/// Evaluates `$body` with the type `$S` set to the semiring.
macro_rules! with_semiring {
    ($is_max:expr, |$S:ident| $body:expr) => {
        if $is_max {
            type $S = tropica::Max;
            $body
        } else {
            type $S = tropica::Min;
            $body
        }
    };
}
pub(crate) use with_semiring;

/// A value of min-plus or of max-plus.
#[derive(Clone, PartialEq)]
pub enum Either<A, B> {
    Min(A),
    Max(B),
}

/// Evaluates `$body` with the type `$S` set to the semiring, and makes an [`Either`] of it.
macro_rules! in_semiring {
    ($is_max:expr, |$S:ident| $body:expr) => {
        if $is_max {
            type $S = tropica::Max;
            $crate::semirings::Either::Max($body)
        } else {
            type $S = tropica::Min;
            $crate::semirings::Either::Min($body)
        }
    };
}
pub(crate) use in_semiring;

/// Evaluates `$body` on what an [`Either`] holds. With `=> Either`, the result is wrapped alike.
macro_rules! either {
    ($either:expr, |$value:ident| $body:expr) => {
        match $either {
            $crate::semirings::Either::Min($value) => $body,
            $crate::semirings::Either::Max($value) => $body,
        }
    };
    ($either:expr => Either, |$value:ident| $body:expr) => {
        match $either {
            $crate::semirings::Either::Min($value) => $crate::semirings::Either::Min($body),
            $crate::semirings::Either::Max($value) => $crate::semirings::Either::Max($body),
        }
    };
}
pub(crate) use either;

/// Evaluates `$body` on what two [`Either`]s hold, and wraps it alike. `None` if their semirings differ.
macro_rules! both {
    ($first:expr, $second:expr, |$a:ident, $b:ident| $body:expr) => {
        match ($first, $second) {
            (Either::Min($a), Either::Min($b)) => Some(Either::Min($body)),
            (Either::Max($a), Either::Max($b)) => Some(Either::Max($body)),
            _ => None,
        }
    };
}
pub(crate) use both;
