(** Lemma 9: the paper's inequality with κ, and the dual constant. *)

From Meshcert Require Export CubicNorm.

Section Field.
  Variables (f : cubic) (t : R).

  (** The cubic is (x - t) times a quadratic with this linear coefficient and discriminant. *)
  Definition linear_term := t + c2 f.
  Definition delta := linear_term * linear_term - 4 * (t * linear_term + c1 f).

  (** Its roots σ₁θ and σ₂θ, for the signs -1 and 1. One of the two square roots is 0. *)
  Definition root_re (sign : Z) := (sign * sqrt delta - linear_term) / 2.
  Definition root_im (sign : Z) := (- sign)%Z * sqrt (0 - delta) / 2.

  (** The real and imaginary parts of the conjugates of α. *)
  Definition re (sign : Z) (u : Z * Z) :=
    fst u * root_re sign + snd u * (root_re sign * root_re sign - root_im sign * root_im sign).
  Definition im (sign : Z) (u : Z * Z) :=
    fst u * root_im sign + (2 * snd u)%Z * (root_re sign * root_im sign).

  Hypothesis Root : is_root f t.

  Lemma conjugates : exists l p q : R, p = sqrt delta /\ q = sqrt (0 - delta) /\ l = linear_term /\
    (p = 0 \/ q = 0) /\ let k := (l * l - p * p + q * q) / 4 in
    IZR (c2 f) = l - t /\ IZR (c1 f) = k - t * l /\ IZR (c0 f) = - t * k.
  Proof.
    exists linear_term, (sqrt delta), (sqrt (0 - delta)). do 3 (split; [reflexivity|]).
    assert (E : (sqrt delta = 0 \/ sqrt (0 - delta) = 0) /\
                sqrt delta * sqrt delta - sqrt (0 - delta) * sqrt (0 - delta) = delta).
    { destruct (Rle_dec 0 delta); [rewrite (sqrt_neg_0 (0 - delta)), sqrt_sqrt by lra|
                                    rewrite (sqrt_neg_0 delta), sqrt_sqrt by lra]; lra. }
    split; [apply E|]. cbv zeta.
    replace (_ / 4) with (t * linear_term + c1 f) by (unfold delta in *; lra).
    unfold is_root, linear_term in *. lra.
  Qed.

  Lemma norm_as_product (a b c : Z) : IZR (cubic_norm f a b c) =
    (a + alpha t (b, c)) * ((a + re (-1) (b, c)) * (a + re 1 (b, c)) - im (-1) (b, c) * im 1 (b,
      c)).
  Proof.
    unfold alpha, re, im, root_re, root_im, cubic_norm. cbn [fst snd]. push.
    destruct conjugates as (l & p & q & <- & <- & <- & Zero & -> & -> & ->).
    destruct Zero as [-> | ->]; field.
  Qed.

  Variables u v : Z * Z.

  Definition paper_B (sign : Z) :=
    1 + Rabs (alpha t u) + Rabs (alpha t v) + norm (re sign u) (im sign u)
      + norm (re sign v) (im sign v).
  Definition kappa := / (paper_B (-1) * paper_B 1).

  (** The real part of the product of coordinate w of u₁ and coordinate w' of u₂. *)
  Definition product (w w' : Z * Z) :=
    (re (-1) w - alpha t w) * (re 1 w' - alpha t w') - im (-1) w * im 1 w'.
  Definition Lambda := spectral (product u u) (product u v + product v u) (product v v).
  Definition moved (sign : Z) :=
    norm (norm (re sign u - alpha t u) (im sign u)) (norm (re sign v - alpha t v) (im sign v)).
  Definition bracket (H : Z) :=
    Lambda + (moved (-1) + moved 1) / (H * H * H)%Z + 1 / (H * H * H)%Z / (H * H * H)%Z.

  Hypothesis Irreducible : irreducible f.
  Hypothesis Distinct : det u v <> 0%Z.

  Section Vector.
    Variables h0 h1 h2 : Z.
    Hypothesis Nonzero : (h1, h2) <> (0, 0)%Z.

    Let gamma := h1 * alpha t u + h2 * alpha t v - h0.
    Let X sign := h1 * re sign u + h2 * re sign v - h0.
    Let Y sign := h1 * im sign u + h2 * im sign v.

    Lemma norm_at_least_one : 1 <= Rabs gamma * Rabs (X (-1) * X 1 - Y (-1) * Y 1).
    Proof.
      rewrite <- Rabs_mult.
      replace (gamma * _) with
        (IZR (cubic_norm f (- h0) (h1 * fst u + h2 * fst v) (h1 * snd u + h2 * snd v))).
      - apply nonzero_integer. intros [B C]%(norm_zero f Irreducible).
        now apply Nonzero, (independent u v).
      - rewrite norm_as_product. unfold gamma, X, Y, alpha, re, im. cbn [fst snd]. push. ring.
    Qed.

    Lemma conjugate_small sign : Rabs gamma <= 1 / 2 ->
      norm (X sign) (Y sign) <= Rmax (Rabs h1) (Rabs h2) * paper_B sign.
    Proof.
      intros Half. pose proof (Rmax_l (Rabs h1) (Rabs h2)) as H1.
      pose proof (Rmax_r (Rabs h1) (Rabs h2)) as H2.
      set (H := Rmax _ _) in *.
      assert (1 <= H).
      { destruct (Z.eq_dec h1 0) as [E|?%nonzero_integer]; [|lra].
        assert (1 <= Rabs h2) by (apply nonzero_integer; congruence). lra. }
      assert (Both : forall x y, 0 <= x -> 0 <= y -> Rabs h1 * x + Rabs h2 * y <= H * x + H * y)
        by (intros; apply Rplus_le_compat; now apply Rmult_le_compat_r).
      pose proof (Both _ _ (Rabs_pos (alpha t u)) (Rabs_pos (alpha t v))) as Real.
      rewrite <- !Rabs_mult in Real.
      pose proof (Both _ _ (norm_nonneg (re sign u) (im sign u))
        (norm_nonneg (re sign v) (im sign v))) as Complex.
      rewrite <- !norm_scale in Complex.
      assert (norm (- h0) 0 <= Rabs (h1 * alpha t u) + Rabs (h2 * alpha t v) + 1 / 2).
      { apply Rle_trans with (Rabs h0); [apply norm_le; [apply Rabs_pos|rewrite abs_square; lra]|].
        apply abs_le in Half. apply abs_le. unfold gamma in Half. clear - Half.
        unfold Rabs. repeat destruct Rcase_abs; lra. }
      rewrite <- (Rplus_0_r (Y sign)). unfold X, Y, Rminus, paper_B.
      eapply Rle_trans; [apply norm_triangle|].
      pose proof (norm_triangle (h1 * re sign u) (h1 * im sign u) (h2 * re sign v)
        (h2 * im sign v)). lra.
    Qed.

    Lemma product_by_B : Rabs gamma <= 1 / 2 ->
      1 <= Rmax (Rabs h1) (Rabs h2) ^ 2 * Rabs gamma * (paper_B (-1) * paper_B 1).
    Proof.
      intros Half. eapply Rle_trans; [apply norm_at_least_one|]. set (H := Rmax _ _).
      replace (H ^ 2 * _ * _) with (Rabs gamma * (H * paper_B (-1) * (H * paper_B 1))) by ring.
      apply Rmult_le_compat_l; [apply Rabs_pos|].
      replace (X (-1) * X 1 - _) with (X (-1) * X 1 + Y (-1) * - Y 1) by ring.
      eapply Rle_trans; [apply cauchy_schwarz|].
      rewrite <- (norm_abs (X 1)), Rabs_Ropp, norm_abs.
      apply Rmult_le_compat; try apply norm_nonneg; now apply conjugate_small.
    Qed.

    Lemma product_by_Lambda : let e := Rabs gamma in let n := norm h1 h2 in
      1 <= e * (Lambda * (n * n) + e * (n * (moved (-1) + moved 1)) + e * e).
    Proof.
      cbv zeta. eapply Rle_trans; [apply norm_at_least_one|].
      apply Rmult_le_compat_l; [apply Rabs_pos|].
      set (shift sign := h1 * (re sign u - alpha t u) + h2 * (re sign v - alpha t v)).
      assert (Shift : forall sign, Rabs (shift sign) <= norm h1 h2 * moved sign).
      { intros. eapply Rle_trans; [apply cauchy_schwarz|].
        apply Rmult_le_compat_l; [apply norm_nonneg|].
        apply norm_mono; rewrite (Rabs_pos_eq (norm _ _)) by apply norm_nonneg; apply abs_le_norm. }
      replace (X (-1) * X 1 - _) with
        (product u u * h1 * h1 + (product u v + product v u) * h1 * h2 + product v v * h2 * h2
         + gamma * (shift (-1)%Z + shift 1%Z) + gamma * gamma)
             by (unfold product, shift, gamma, X, Y; ring).
      eapply Rle_trans; [apply Rabs_triang|]. apply Rplus_le_compat; [|rewrite Rabs_mult; lra].
      eapply Rle_trans; [apply Rabs_triang|].
      apply Rplus_le_compat; [rewrite norm_square; apply spectral_bound|].
      rewrite Rabs_mult. apply Rmult_le_compat_l; [apply Rabs_pos|].
      eapply Rle_trans; [apply Rabs_triang|].
      pose proof (Shift (-1)%Z). pose proof (Shift 1%Z). lra.
    Qed.
  End Vector.

  Lemma B_positive sign : 0 < paper_B sign.
  Proof.
    pose proof (Rabs_pos (alpha t u)). pose proof (norm_nonneg (re sign u) (im sign u)).
    pose proof (Rabs_pos (alpha t v)). pose proof (norm_nonneg (re sign v) (im sign v)).
    unfold paper_B. lra.
  Qed.

  Theorem paper_inequality : kappa_ge (alpha t u) (alpha t v) kappa.
  Proof.
    intros h1 h2 Nonzero. pose proof (to_integer_range (h1 * alpha t u + h2 * alpha t v))
      as [_ Half].
    destruct (to_integer_attained (h1 * alpha t u + h2 * alpha t v)) as [h0 E]. rewrite E in *.
    unfold kappa. rewrite <- (Rmult_1_l (/ _)).
    apply div_le; [apply Rmult_lt_0_compat; apply B_positive|now apply product_by_B].
  Qed.

  (** Past the cutoff H, the norm alone gives the dual constant. *)
  Theorem beyond_cutoff (H h1 h2 : Z) c : (1 <= H)%Z -> (H * H < h1 * h1 + h2 * h2)%Z ->
    0 <= c <= 1 -> c * bracket H <= 1 ->
    c <= (h1 * h1 + h2 * h2) * to_integer (h1 * alpha t u + h2 * alpha t v).
  Proof.
    intros Cutoff Far C Tail. assert (Nonzero : (h1, h2) <> (0, 0)%Z) by (intros [= -> ->]; nia).
    destruct (to_integer_attained (h1 * alpha t u + h2 * alpha t v)) as [h0 ->].
    pose proof (product_by_Lambda h0 h1 h2 Nonzero) as One. cbv zeta in One.
    apply IZR_le in Cutoff. apply IZR_lt in Far. unfold bracket in Tail. push.
    rewrite <- norm_square in *.
    assert (U : 0 <= moved (-1) + moved 1) by (apply Rplus_le_le_0_compat; apply norm_nonneg).
    assert (Long : H <= norm h1 h2) by (apply le_of_squares; [apply norm_nonneg|lra]).
    pose proof (Rabs_pos (h1 * alpha t u + h2 * alpha t v - h0)) as E.
    set (e := Rabs _) in *. set (n := norm h1 h2) in *. set (total := moved (-1) + moved 1) in *.
    clearbody e n total. destruct (Rle_dec 1 (n * n * e)) as [|Small]; [lra|].
    assert (Cube : 0 < H * H * H) by (repeat apply Rmult_lt_0_compat; lra).
    assert (W : 0 <= n * n * e) by (apply Rmult_le_pos; [apply square_nonneg|assumption]).
    assert (Ratio : 0 <= e / n <= 1 / (H * H * H)).
    { assert (0 <= e / n) by (apply le_div; lra). split; [assumption|]. apply le_div; [assumption|].
      apply Rle_trans with (e / n * (n * n * n));
        [|replace (e / n * _) with (n * n * e) by (field; lra); lra].
      apply Rmult_le_compat_l; [assumption|]. apply Rmult_le_compat; try apply square_nonneg; lra. }
    replace (e * _) with (n * n * e * (Lambda + total * (e / n) + e / n * (e / n))) in One
      by (field; lra).
    set (T := Lambda + _ + _) in Tail.
    assert (Bracket : Lambda + total * (e / n) + e / n * (e / n) <= T).
    { pose proof (Rmult_le_compat_l _ _ _ U (proj2 Ratio)).
      pose proof (Rmult_le_compat _ _ _ _ (proj1 Ratio) (proj1 Ratio) (proj2 Ratio) (proj2 Ratio)).
      unfold T. lra. }
    pose proof (Rmult_le_compat_l _ _ _ W Bracket). assert (Large : 1 <= n * n * e * T) by lra.
    pose proof (Rmult_le_compat_l _ _ _ (proj1 C) Large).
    pose proof (Rmult_le_compat_l _ _ _ W Tail). lra.
  Qed.
End Field.

(** κ is itself a dual constant. *)
Lemma kappa_is_dual x y k : kappa_ge x y k -> dual_constant x y k.
Proof.
  intros H h1 h2 Nonzero. eapply Rle_trans; [now apply (H h1 h2)|].
  apply Rmult_le_compat_r; [apply to_integer_range|].
  pose proof (abs_square h1). pose proof (abs_square h2). pose proof (square_nonneg h1).
  pose proof (square_nonneg h2).
  apply Rmax_case; lra.
Qed.
