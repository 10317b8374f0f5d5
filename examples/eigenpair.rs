//! The eigenvalue and an eigenvector of a matrix for every t, and the proof that they are right.

use tropica::check;
use tropica::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
    let pair = a.eigenpair()?;
    println!("{pair}\n");

    let lambda = pair.eigenvalue().function();
    println!("The eigenvalue peaks: {}", lambda.maximum());
    println!("It is 0 or more for t in {}", lambda.where_at_least(0)?[0]);
    println!("At t = 2 the eigenvector is {}", pair.eigenvector().eval(2)?);

    check::eigenpair(&a, &pair, &a.certificate(pair.eigenvalue())?)?;
    println!("The checker accepts both, for every t.");
    Ok(())
}
