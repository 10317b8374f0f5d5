//! A graph from columns of arcs.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyDict, PyFloat, PyInt, PyList, PyTuple, PyType};
use tropica::prelude::*;

use crate::errors::{OrRaise, bad_entry};
use crate::numbers::{Number, entry};

/// Every integer below this is a float.
const FLOAT_INTEGERS: u64 = 1 << 53;
/// Ctrl-C is looked for after this many arcs.
const BATCH: usize = 1 << 10;

#[derive(FromPyObject)]
pub enum Column<'py> {
    Objects(Bound<'py, PyList>),
    Floats(PyReadonlyArray1<'py, f64>),
    Constant(f64),
}

/// All have one length, and arrays are contiguous.
#[derive(FromPyObject)]
pub struct Columns<'py> {
    tails: PyReadonlyArray1<'py, i64>,
    heads: PyReadonlyArray1<'py, i64>,
    weights: Column<'py>,
    slopes: Column<'py>,
    transits: Column<'py>,
    /// An error names an arc of a matrix by its ends, and any other by its place in the list.
    is_matrix: bool,
}

/// A column that is ready to be read.
#[derive(Clone, Copy)]
enum Numbers<'a, 'py> {
    Objects(&'a Bound<'py, PyList>),
    Floats(&'a [f64]),
    Constant(f64),
}

impl<'a, 'py> Numbers<'a, 'py> {
    fn of(column: &'a Column<'py>) -> PyResult<Self> {
        Ok(match column {
            Column::Objects(list) => Self::Objects(list),
            Column::Floats(array) => Self::Floats(array.as_slice()?),
            Column::Constant(float) => Self::Constant(*float),
        })
    }

    /// The number as a float, if that is exact and quick to find.
    #[inline]
    fn float(self, arc: usize) -> Option<f64> {
        match self {
            Self::Objects(list) => exact_float(&list.get_item(arc).ok()?),
            Self::Floats(floats) => floats.get(arc).copied(),
            Self::Constant(float) => Some(float),
        }
    }

    fn object(self, py: Python<'py>, arc: usize) -> PyResult<Bound<'py, PyAny>> {
        match self {
            Self::Objects(list) => list.get_item(arc),
            _ => Ok(PyFloat::new(py, self.float(arc).unwrap_or(f64::NAN)).into_any()),
        }
    }
}

fn exact_float(object: &Bound<'_, PyAny>) -> Option<f64> {
    static INT64: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let is_int64 = || {
        INT64.import(object.py(), "numpy", "int64").is_ok_and(|int64| object.get_type().is(int64))
    };
    if object.is_exact_instance_of::<PyInt>() || is_int64() {
        let integer: i64 = object.extract().ok()?;
        return if integer.unsigned_abs() < FLOAT_INTEGERS { Some(integer as f64) } else { None };
    }
    object.cast::<PyFloat>().ok().map(PyFloatMethods::value)
}

impl Columns<'_> {
    pub fn graph<S: Semiring>(&self, vertices: usize) -> PyResult<ParametricGraph<S>> {
        let (py, zero) = (self.tails.py(), S::ZERO.to_f64());
        let mut graph = ParametricGraph::<S>::new(vertices).or_raise()?;
        let numbers =
            [Numbers::of(&self.weights)?, Numbers::of(&self.slopes)?, Numbers::of(&self.transits)?];
        let ends = self.tails.as_slice()?.iter().zip(self.heads.as_slice()?);
        for (arc, (&from, &to)) in ends.enumerate() {
            if arc % BATCH == 0 {
                py.check_signals()?;
            }
            let (from, to) = (from as usize, to as usize);
            if let [Some(weight), Some(slope), Some(transit)] =
                numbers.map(|column| column.float(arc))
                && (weight == zero || graph.add_arc(from, to, weight, slope, transit).is_ok())
            {
                continue;
            }
            py.check_signals()?;
            let [weight, slope, transit] = numbers.map(|column| column.object(py, arc));
            if let Err(error) = add(&mut graph, (from, to), [weight?, slope?, transit?]) {
                let position = if self.is_matrix { vec![from, to] } else { vec![arc] };
                return bad_entry(py, &position, error);
            }
        }
        Ok(graph)
    }
}

fn add<S: Semiring>(
    graph: &mut ParametricGraph<S>,
    (from, to): (usize, usize),
    [weight, slope, transit]: [Bound<'_, PyAny>; 3],
) -> PyResult<()> {
    if let Some(cost) = entry::<S>(&weight)? {
        let slope = cost.slope + slope.extract::<Number>()?.finite()?;
        let transit = transit.extract::<Number>()?.finite()?;
        graph.add_arc(from, to, cost.constant, slope, transit).or_raise()?;
    }
    Ok(())
}

type Ends<'py> = Bound<'py, PyArray1<i64>>;

/// The places of the first two items of each tuple. A name that `places` lacks gets the next one.
#[pyfunction]
pub fn number_ends<'py>(
    arcs: &Bound<'py, PyList>,
    places: &Bound<'py, PyDict>,
) -> PyResult<(Ends<'py>, Ends<'py>)> {
    let look_up = |name: Bound<'py, PyAny>| -> PyResult<i64> {
        if let Some(known) = places.get_item(&name)? {
            return known.extract();
        }
        let next = places.len() as i64;
        places.set_item(name, next)?;
        Ok(next)
    };
    // Small integers are the usual names, and a list finds them much faster than the dictionary.
    let mut of_integer: Vec<Option<u32>> = vec![None; 2 * arcs.len()];
    let mut place = |name: Bound<'py, PyAny>| -> PyResult<i64> {
        let integer = name.cast_exact::<PyInt>().ok().and_then(|name| name.extract::<usize>().ok());
        let Some(slot) = integer.and_then(|integer| of_integer.get_mut(integer)) else {
            return look_up(name);
        };
        if let Some(known) = *slot {
            return Ok(known.into());
        }
        let found = look_up(name)?;
        *slot = found.try_into().ok();
        Ok(found)
    };
    let (mut tails, mut heads) = (Vec::with_capacity(arcs.len()), Vec::with_capacity(arcs.len()));
    for arc in arcs {
        let arc = arc.cast_into::<PyTuple>()?;
        tails.push(place(arc.get_item(0)?)?);
        heads.push(place(arc.get_item(1)?)?);
    }
    Ok((tails.into_pyarray(arcs.py()), heads.into_pyarray(arcs.py())))
}
