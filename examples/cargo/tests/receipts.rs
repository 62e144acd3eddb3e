//! Golden tests of receipts. Run `cargo test`, or `TALLYROLL_UPDATE=1 cargo test` to store new pictures.

use tallyroll_check::Check;

/// Stands in for your own code.
fn sale(order: u32) -> Vec<u8> {
    format!("\x1b@CORNER CAFE\nOrder #{order}\nTea    2.00\n").into_bytes()
}

#[test]
fn a_sale() {
    Check::new()
        .ignore(r"#\d+")
        .assert_receipt(sale(std::process::id()), "snapshots/sale.png");
}
