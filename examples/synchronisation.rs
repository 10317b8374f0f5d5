//! Two production lines, in the manner of Butkovič's "Max-linear Systems": machine j starts at
//! x[j], and product i is ready at (A ⊗ x)[i]. When should the machines start, so that both lines
//! finish each product together?

use tropica::ndarray::array;
use tropica::prelude::*;

fn main() -> tropica::Result<()> {
    let e = f64::NEG_INFINITY;
    let a = array![[4.0, 7.0, e], [6.0, 2.0, 5.0], [e, 8.0, 3.0]].mapv(MaxPlus::new);
    let b = array![[4.0, 3.0, 6.0], [8.0, e, 3.0], [8.0, 7.0, e]].mapv(MaxPlus::new);
    let latest = array![10, 10, 10].mapv(MaxPlus::new);

    let (x, y) = a.against(&b).solve_separated(&latest)?;
    println!("Lines that start apart: x = {x}, y = {y}");
    println!("Both are ready at {}", a.cast::<Rational>()?.matmul(&x)?);

    // With the same starts, one line may have to run ahead of the other by some λ.
    for range in a.against(&b).spectrum()? {
        if let Some(lambda) = range.start().finite()
            && let Some(x) = a.against(&b).eigenvector(lambda)?
        {
            println!("A ⊗ x = λ ⊗ B ⊗ x for λ in {range}; at λ = {lambda}, x = {x}");
        }
    }

    let characteristic = a.characteristic_polynomial()?;
    println!("The characteristic maxpolynomial of A is {characteristic}");
    println!("Its essential terms are {}", characteristic.essential());
    println!("Its greatest root is the cycle time, {}", a.eigenvalue()?.value());
    Ok(())
}
