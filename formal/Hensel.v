(** Lemma 3: the lifts exist, are unique, and make the levels nested. *)

From Coq Require Import FunctionalExtensionality.
From Meshcert Require Export Lattice.

Lemma lattice_congruent (N z1 z2 w1 w2 : Z) : (0 < N)%Z -> (N | z1 - w1)%Z -> (N | z2 - w2)%Z ->
  lattice N z1 z2 = lattice N w1 w2.
Proof.
  intros Positive%IZR_lt First Second.
  assert (Same : forall z w n :
    Z, (N | z - w)%Z -> frac_part (n * (z / N)) = frac_part (n * (w / N))).
  { intros z w n [k E]. replace z with (w + k * N)%Z by lia.
    rewrite <- (frac_shift (n * (w / N)) (n * k)). f_equal. push. field. lra. }
  unfold lattice, multiples. f_equal. extensionality n. f_equal; now apply Same.
Qed.

Local Open Scope Z_scope.

Definition coprime (a n : Z) := exists x y, x * a + y * n = 1.

Lemma coprime_cancel a n b : coprime a n -> (n | a * b) -> (n | b).
Proof. intros (x & y & E) [k K]. exists (x * k + y * b). subtract x K. subtract (- b) E. ring. Qed.

Lemma coprime_power a b p m : Z.gcd a p = 1 -> (p | b - a) -> 0 <= m -> coprime b (p ^ m).
Proof.
  intros (x & y & E)%Z.gcd_bezout [k K]. replace b with (a + k * p) by lia. revert m.
  apply natlike_ind.
  - now exists 0, 1.
  - intros m ? (x' & y' & E'). rewrite Z.pow_succ_r by assumption.
    exists (x' + y' * p ^ m * x), (y' * (y - x * k)). subtract 1 E'. subtract (y' * p ^ m) E. ring.
Qed.

Lemma power_divides p m n : 0 <= m <= n -> (p ^ m | p ^ n).
Proof. intros. exists (p ^ (n - m)). rewrite <- Z.pow_add_r by lia. f_equal. lia. Qed.

Definition value (f : quadratic) r := r * r + q1 f * r + q0 f.

(** Nothing here needs the modulus to be prime. *)
Definition simple_root (f : quadratic) :=
  2 <= prime f /\ (prime f | value f (root f)) /\ Z.gcd (2 * root f + q1 f) (prime f) = 1.

Lemma lift_descends f m n r : 0 <= m <= n -> is_lift f n r -> is_lift f m r.
Proof.
  intros Order [Root ?]. split; [|assumption].
  exact (Z.divide_trans _ _ _ (power_divides _ _ _ Order) Root).
Qed.

Section Lifts.
  Variable f : quadratic.
  Hypothesis Simple : simple_root f.

  Lemma size_at_least_two m : 1 <= m -> 2 <= prime f ^ m.
  Proof. intros. destruct Simple. pose proof (Z.pow_gt_1 (prime f) m). lia. Qed.

  Theorem lift_exists m : 1 <= m -> exists r, is_lift f m r.
  Proof.
    destruct Simple as (_ & Root & (w & y & Inverse)%Z.gcd_bezout).
    revert m. apply Z.le_ind; [now intros ? ? ->| |].
    - exists (root f). split; [now rewrite Z.pow_1_r|exists 0; lia].
    - intros m ? r_exists. destruct r_exists as (r & Lift).
      destruct (lift_descends f 1 m r ltac:(lia) Lift) as [[j J] _]. rewrite Z.pow_1_r in J.
      destruct Lift as [[k K] [l L]]. fold (value f r) in J, K.
      exists (r - w * value f r). split.
      + rewrite Z.pow_succ_r by lia.
        assert (Step : 1 - w * (2 * r + q1 f) + w * w * value f r
          = (y - 2 * w * l + w * w * j) * prime f).
        { subtract (w * w) J. subtract (- 2 * w) L. subtract (- 1) Inverse. ring. }
        exists (k * (y - 2 * w * l + w * w * j)).
        transitivity (value f r * (1 - w * (2 * r + q1 f) + w * w * value f r));
          [unfold value; ring|].
        rewrite Step, K. ring.
      + exists (l - w * j). subtract 1 L. subtract (- w) J. ring.
  Qed.

  Theorem lift_unique m r s : 0 <= m -> is_lift f m r -> is_lift f m s -> (prime f ^ m | r - s).
  Proof.
    intros Level [[k K] [i I]] [[l L] [j J]]. apply coprime_cancel with (r + s + q1 f).
    - apply coprime_power with (2 * root f + q1 f); [apply Simple|exists (i + j); lia|assumption].
    - exists (k - l). lia.
  Qed.

  (** A lift to a later level gives the same points. *)
  Lemma nested_by_later_lift m n r s u v : 1 <= m <= n -> is_lift f m r -> is_lift f n s ->
    nested f m r u v = nested f m s u v.
  Proof.
    intros Order Low High%(lift_descends f m); [|lia].
    destruct (lift_unique m r s ltac:(lia) Low High) as [k K]. pose proof (size_at_least_two m).
    apply lattice_congruent; [lia|exists (snd u * k); subtract (snd u) K|exists (snd v * k);
      subtract (snd v) K]; ring.
  Qed.

  Theorem levels_are_nested m n r s u v k : 1 <= m <= n -> is_lift f m r -> is_lift f n s ->
    point_of (nested f m r u v) k = point_of (nested f n s u v) (prime f ^ (n - m) * k).
  Proof.
    intros Order Low High. rewrite (nested_by_later_lift m n r s) by assumption.
    unfold nested, lattice. cbn [point_of multiples].
    replace (prime f ^ n) with (prime f ^ (n - m) * prime f ^ m)
      by (rewrite <- Z.pow_add_r by lia; f_equal; lia).
    destruct Simple. rewrite !(mult_IZR (prime f ^ (n - m))).
    f_equal; f_equal; field; split; apply not_0_IZR, Z.pow_nonzero; lia.
  Qed.
End Lifts.
