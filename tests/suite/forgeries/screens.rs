//! The witnesses q and h of a Diophantine screen.

use super::forgery::Forgery;

#[test]
fn screen_witness_outside() {
    Forgery::of("true/kronecker-screen")
        .set("/pairs/0/screen/q", 101)
        .is_rejected("rule screen, pair (1, 2): q = 101 or h = [1, 1] is outside the screen 100,6");
}

#[test]
fn screen_zero_vector() {
    Forgery::of("true/kronecker-screen")
        .set("/pairs/0/screen/h", [0, 0])
        .is_rejected("rule screen, pair (1, 2): q = 1 or h = [0, 0] is outside the screen 100,6");
}

/// The true value at q = 1 is given as the least.
#[test]
fn enclosure_screen_simultaneous_not_least() {
    Forgery::of("true/kronecker-long-screen")
        .set("/pairs/0/screen/q", 1)
        .enclose(
            "/pairs/0/screen/simultaneous",
            "0.3247179572447460259608",
            "0.3247179572447460259610",
        )
        .is_rejected(
            "rule enclosure, pair (1, 2): the least simultaneous constant is \
             0.180959889858792786770624…, not proved to lie in [0.3247179572447460259608, \
             0.3247179572447460259610]",
        );
}

/// The true value at h = (1, 0) is given as the least, and the loss follows from it.
#[test]
fn enclosure_screen_dual_not_least() {
    Forgery::of("true/kronecker-wide-screen")
        .set("/pairs/0/screen/h", [1, 0])
        .enclose("/pairs/0/screen/dual", "0.07959562349143878601041", "0.07959562349143878601043")
        .enclose("/pairs/0/screen/loss", "12.56350482771906238398", "12.56350482771906238400")
        .copy_enclosure("/pairs/0/screen/loss", "/summary/diophantine_loss")
        .is_rejected(
            "rule enclosure, pair (1, 2): the least dual constant is \
             0.0247094823401213275757795…, not proved to lie in [0.07959562349143878601041, \
             0.07959562349143878601043]",
        );
}
