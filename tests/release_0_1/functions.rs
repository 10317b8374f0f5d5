//! Lines, ranges and piecewise-linear functions.

use tropica::{Extended, Interval, IntoInterval, Line, Optimum, Piece, PiecewiseLinear, Result};

use crate::is_key;

#[test]
fn lines_and_ranges() -> Result<()> {
    let line = Line::new(3, "-1/2")?;
    assert_eq!((line.to_string(), &line), ("3 - t/2".into(), &"3 - t/2".parse()?));
    assert_eq!(
        (line.constant(), line.slope() * 2, line.eval(4)?),
        (&3.into(), (-1).into(), 1.into())
    );
    assert_eq!(Line::from(Extended::PosInf), "inf".parse()?);

    let range = Interval::new(0, 2)?;
    assert_eq!((range.start(), range.end(), range.includes_end()), (&0.into(), &2.into(), true));
    assert!(range.contains(&1.into()) && range.to_string() == "[0, 2]");
    assert_eq!([(0..=2).into_interval()?, (&range).into_interval()?], [range.clone(), range]);
    assert_eq!((..).into_interval()?, Interval::ALL);
    assert_eq!((1..).into_interval()?.start(), (..=1.0).into_interval()?.end());
    is_key::<(Line, Interval, Piece, Optimum, PiecewiseLinear)>();
    Ok(())
}

#[test]
fn functions() -> Result<()> {
    let rising = PiecewiseLinear::linear("t".parse()?, ..)?;
    let falling = PiecewiseLinear::linear("3 - 2t".parse()?, ..)?;
    let tent = PiecewiseLinear::new(.., [1], ["t".parse()?, "3 - 2t".parse()?])?;
    assert_eq!(rising.min(&falling)?, tent);
    assert_eq!(rising.add(&falling)?.sub(&tent)?, rising.max(&falling)?);
    assert_eq!((tent.times(-1)?, -&tent), (-tent.clone(), -tent.clone()));
    assert_eq!((tent.domain(), tent.breakpoints()), (&Interval::ALL, &[1.into()][..]));
    assert_eq!((tent.eval("1/2")?.to_f64(), tent.eval_f64(2)?), (0.5, -1.0));

    let last: Piece = tent.pieces().clone().next_back().unwrap();
    assert_eq!(tent.pieces().len(), 2);
    assert_eq!(tent.restrict(last.range())?, PiecewiseLinear::linear(last.line().clone(), 1..)?);
    let peak: Optimum = tent.maximum();
    assert_eq!((peak.value(), peak.t(), peak.is_attained()), (&1.into(), &1.into(), true));
    assert!(!tent.minimum().is_attained());
    assert_eq!(
        (tent.where_at_least(0)?[0].to_string(), tent.where_at_most(0)?.len()),
        ("[0, 3/2]".into(), 2)
    );
    assert!(tent.to_latex().starts_with("\\begin{cases}"));
    assert!(format!("{tent} {last} {peak}").contains("3 - 2t"));
    Ok(())
}
