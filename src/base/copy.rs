//! Copies a view of any layout into rows of machine numbers, about as fast as memory is read.

use ndarray::{ArrayView2, Axis};

use super::simd::vectorized;

/// A transposed view is read in bands of this many rows, which share their cache lines.
const BAND: usize = 16;

/// Writes the converted entry (i, j) to `out[i * stride + j]`.
#[inline]
pub(crate) fn copy_rows<A, L>(
    view: ArrayView2<'_, A>,
    out: &mut [L],
    stride: usize,
    convert: impl Fn(&A) -> L,
) {
    if view.is_empty() {
        return;
    }
    if view.row(0).is_standard_layout() {
        vectorized!(for (row, slots) in view.rows().into_iter().zip(out.chunks_mut(stride)) {
            for (slot, entry) in slots.iter_mut().zip(row.to_slice().unwrap_or_default()) {
                *slot = convert(entry);
            }
        });
    } else if view.nrows() > 1 && view.column(0).is_standard_layout() {
        let bands = view.axis_chunks_iter(Axis(0), BAND);
        for (band, slots) in bands.zip(out.chunks_mut(BAND * stride)) {
            for (j, column) in band.columns().into_iter().enumerate() {
                for (i, entry) in column.to_slice().unwrap_or_default().iter().enumerate() {
                    slots[i * stride + j] = convert(entry);
                }
            }
        }
    } else {
        for (row, slots) in view.rows().into_iter().zip(out.chunks_mut(stride)) {
            for (j, slot) in slots[..row.len()].iter_mut().enumerate() {
                *slot = convert(&row[j]);
            }
        }
    }
}
