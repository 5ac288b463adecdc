(** Lemma 3: the lifts exist, are unique, and make the levels nested. *)

From Coq Require Import FunctionalExtensionality.
From Meshcert Require Export Lattice.

Lemma multiple_congruent (N z w n : Z) : (0 < N)%Z -> (N | z - w)%Z ->
  frac_part (n * (z / N)) = frac_part (n * (w / N)).
Proof.
  intros Positive%IZR_lt [k E]. replace z with (w + k * N)%Z by lia.
  rewrite <- (frac_shift (n * (w / N)) (n * k)). f_equal. push. field. lra.
Qed.

Lemma lattice_congruent (N z1 z2 w1 w2 : Z) : (0 < N)%Z -> (N | z1 - w1)%Z -> (N | z2 - w2)%Z ->
  lattice N z1 z2 = lattice N w1 w2.
Proof.
  intros. unfold lattice, multiples. f_equal. extensionality n.
  f_equal; now apply multiple_congruent.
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

(** The quotient of f(r + d) - f(r) by d, which for d = 0 is the derivative. *)
Fixpoint slope (f : list Z) (r d : Z) :=
  match f with [] => 0 | _ :: f => evaluate r f + (r + d) * slope f r d end.

Lemma evaluate_cons r a f : evaluate r (a :: f) = a + r * evaluate r f.
Proof. reflexivity. Qed.

Lemma slope_eq f r d : evaluate (r + d) f = evaluate r f + d * slope f r d.
Proof. induction f as [|a f Rest]; cbn [slope]; [cbn|rewrite !evaluate_cons, Rest]; ring. Qed.

Lemma evaluate_congruent n f r s : (n | r - s) -> (n | evaluate r f - evaluate s f).
Proof.
  intros [k K]. replace r with (s + k * n) by lia. rewrite slope_eq. exists (k * slope f s (k * n)).
  ring.
Qed.

Lemma slope_congruent p f r s d : (p | r - s) -> (p | d) -> (p | slope f r d - slope f s 0).
Proof.
  intros Same [l ->]. induction f as [|a f [j J]]; cbn [slope]; [now exists 0|].
  destruct (evaluate_congruent p f r s Same) as [i I], Same as [k K].
  exists (i + (k + l) * slope f r (l * p) + s * j).
  subtract 1 I. subtract s J. subtract (slope f r (l * p)) K. ring.
Qed.

(** Nothing here needs the modulus to be prime. *)
Definition is_simple (f : list Z) (p root : Z) :=
  2 <= p /\ (p | evaluate root f) /\ Z.gcd (slope f root 0) p = 1.

Lemma lifts_descend f p root m n r : 0 <= m <= n -> lifts f p root n r -> lifts f p root m r.
Proof.
  intros Order [Root ?]. split; [|assumption].
  exact (Z.divide_trans _ _ _ (power_divides _ _ _ Order) Root).
Qed.

Section AnyDegree.
  Variables (f : list Z) (p root : Z).
  Hypothesis Simple : is_simple f p root.

  Theorem lifts_exist m : 1 <= m -> exists r, lifts f p root m r.
  Proof.
    destruct Simple as (_ & Root & (w & y & Inverse)%Z.gcd_bezout).
    revert m. apply Z.le_ind; [now intros ? ? ->| |].
    - exists root. split; [now rewrite Z.pow_1_r|exists 0; lia].
    - intros m ? (r & Lift). set (d := - w * evaluate r f).
      assert (Step : (p | d)).
      { apply Z.divide_mul_r. rewrite <- (Z.pow_1_r p).
        apply (lifts_descend f p root 1 m); [lia|easy]. }
      destruct Lift as [[k K] Over]. exists (r + d). split.
      + destruct (slope_congruent p f r root d Over Step) as [j J].
        assert (Rest : 1 - w * slope f r d = (y - w * j) * p) by (subtract (- w) J; lia).
        rewrite slope_eq, Z.pow_succ_r by lia. exists (k * (y - w * j)).
        transitivity (evaluate r f * (1 - w * slope f r d)); [unfold d|rewrite Rest, K]; ring.
      + replace (r + d - root) with (r - root + d) by ring. now apply Z.divide_add_r.
  Qed.

  Theorem lifts_agree m n r s :
    0 <= m <= n -> lifts f p root m r -> lifts f p root n s -> (p ^ m | r - s).
  Proof.
    intros Order [[k K] I] [[l L] J]%(lifts_descend f p root m); [|assumption].
    apply coprime_cancel with (slope f s (r - s)).
    - apply coprime_power with (slope f root 0); [apply Simple| |lia].
      apply (slope_congruent _ _ _ _ _ J).
      replace (r - s) with (r - root - (s - root)) by ring. now apply Z.divide_sub_r.
    - exists (k - l). pose proof (slope_eq f s (r - s)) as E.
      replace (s + (r - s)) with r in E by ring. lia.
  Qed.

  Lemma two_or_more m : 1 <= m -> 2 <= p ^ m.
  Proof. intros. destruct Simple. pose proof (Z.pow_gt_1 p m). lia. Qed.

  (** One coordinate of point k of a level, and of the same point in a later level. *)
  Theorem coordinates_are_nested m n r s (u : list Z) (k : Z) :
    1 <= m <= n -> lifts f p root m r -> lifts f p root n s ->
    frac_part (k * (evaluate r u / (p ^ m)%Z))
      = frac_part ((p ^ (n - m) * k)%Z * (evaluate s u / (p ^ n)%Z)).
  Proof.
    intros Order Low High. pose proof (two_or_more m).
    rewrite (multiple_congruent (p ^ m) _ (evaluate s u))
      by (lia || apply evaluate_congruent, (lifts_agree m n); assumption || lia).
    replace (p ^ n) with (p ^ (n - m) * p ^ m) by (rewrite <- Z.pow_add_r by lia; f_equal; lia).
    destruct Simple. rewrite !(mult_IZR (p ^ (n - m))).
    f_equal. field. split; apply not_0_IZR, Z.pow_nonzero; lia.
  Qed.
End AnyDegree.

Definition value (f : quadratic) r := r * r + q1 f * r + q0 f.

Definition simple_root (f : quadratic) :=
  2 <= prime f /\ (prime f | value f (root f)) /\ Z.gcd (2 * root f + q1 f) (prime f) = 1.

Section Quadratic.
  Variable f : quadratic.
  Let coefficients := [q0 f; q1 f; 1].

  Lemma value_eq r : evaluate r coefficients = value f r.
  Proof. unfold coefficients, evaluate, value. cbn [fold_right]. ring. Qed.

  Lemma is_lift_eq m r : is_lift f m r <-> lifts coefficients (prime f) (root f) m r.
  Proof. unfold lifts. now rewrite value_eq. Qed.

  Hypothesis Simple : simple_root f.

  Lemma root_is_simple : is_simple coefficients (prime f) (root f).
  Proof.
    unfold is_simple. rewrite value_eq.
    replace (slope _ _ _) with (2 * root f + q1 f); [exact Simple|].
    unfold coefficients. cbn [slope evaluate fold_right]. ring.
  Qed.

  Definition size_at_least_two := two_or_more _ _ _ root_is_simple.

  Theorem lift_exists m : 1 <= m -> exists r, is_lift f m r.
  Proof. intros [r ?%is_lift_eq]%(lifts_exist _ _ _ root_is_simple). now exists r. Qed.

  (** A lift to a later level gives the same points. *)
  Lemma nested_by_later_lift m n r s u v : 1 <= m <= n -> is_lift f m r -> is_lift f n s ->
    nested f m r u v = nested f m s u v.
  Proof.
    intros Order Low%is_lift_eq High%is_lift_eq.
    destruct (lifts_agree _ _ _ root_is_simple m n r s ltac:(lia) Low High) as [k K].
    pose proof (size_at_least_two m).
    apply lattice_congruent; [lia|exists (snd u * k); subtract (snd u) K|exists (snd v * k);
      subtract (snd v) K]; ring.
  Qed.

  Theorem levels_are_nested m n r s u v k : 1 <= m <= n -> is_lift f m r -> is_lift f n s ->
    point_of (nested f m r u v) k = point_of (nested f n s u v) (prime f ^ (n - m) * k).
  Proof.
    intros Order Low%is_lift_eq High%is_lift_eq.
    assert (Linear : forall r (u : Z * Z), fst u + snd u * r = evaluate r [fst u; snd u])
      by (intros; cbn [evaluate fold_right]; ring).
    unfold nested, lattice. cbn [point_of multiples]. rewrite !Linear.
    f_equal; now apply (coordinates_are_nested _ _ _ root_is_simple).
  Qed.
End Quadratic.
