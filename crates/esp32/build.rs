mod bundle;

fn main() -> bundle::Fallible<()> {
    println!("cargo::rustc-link-arg=-Tlinkall.x");
    let gallery = bundle::gallery()?;
    bundle::write(&bundle::constants(&gallery, &bundle::games(&gallery)?)?)
}
