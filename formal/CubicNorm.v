(** The norm of a nonzero element of ℤ[θ] is a nonzero integer, when the cubic has no integer
    root. *)

From Meshcert Require Export Reduction.
Local Open Scope Z_scope.

Definition irreducible (f : cubic) := forall n, n * n * n + c2 f * n * n + c1 f * n + c0 f <> 0.

(** The determinant of multiplication by a + b θ + c θ². *)
Definition cubic_norm (f : cubic) (a b c : Z) :=
  let '(d, e, g) := (- c0 f * c, a - c1 f * c, b - c2 f * c) in
  let '(h, i, j) := (- c0 f * g, d - c1 f * g, e - c2 f * g) in
  a * (e * j - g * i) - b * (d * j - g * h) + c * (d * i - e * h).

Section Norm.
  Variable f : cubic.
  Hypothesis Irreducible : irreducible f.

  (** A rational root would be an integer. *)
  Lemma linear_norm_zero a b : cubic_norm f a b 0 = 0 -> a = 0 /\ b = 0.
  Proof.
    intros Zero. destruct (lowest_terms a b) as (g & p & q & x & y & -> & -> & Bezout).
    destruct (Z.eq_dec g 0) as [->|G]; [lia|]. exfalso.
    assert (Root : p * p * p - c2 f * p * p * q + c1 f * p * q * q - c0 f * q * q * q = 0).
    { do 3 apply Z.mul_reg_r with (1 := G). subtract 1 Zero. unfold cubic_norm. ring. }
    assert (Unit : (q | 1)).
    { exists (x * x * x * (c2 f * p * p - c1 f * p * q + c0 f * q * q)
        + y * (1 + x * p + x * p * x * p)).
      subtract (x * x * x) Root. subtract (- (1 + x * p + x * p * x * p)) Bezout. ring. }
    apply Z.divide_1_r in Unit as [-> | ->]; [apply (Irreducible (- p))|apply (Irreducible p)]; lia.
  Qed.

  (** Dividing the cubic by a + b x + c x² leaves the quotient e + c x and the remainder r + s x. *)
  Theorem norm_zero a b c : cubic_norm f a b c = 0 -> b = 0 /\ c = 0.
  Proof.
    intros Zero. set (e := c * c2 f - b).
    set (r := c * c * c0 f - e * a). set (s := c * c * c1 f - c * a - e * b).
    destruct (linear_norm_zero r s) as [R S].
    { subtract (- cubic_norm f e c 0) Zero. unfold cubic_norm, r, s, e. ring. }
    destruct (linear_norm_zero e c) as [_ ->].
    { subtract e S. subtract (- c) R. unfold cubic_norm, r, s, e. ring. }
    now apply linear_norm_zero in Zero.
  Qed.
End Norm.
