(** Lemma 10: a dual constant bounds both radii at every size. *)

From Meshcert Require Export Radii Reduction.
From Meshcert Require Import Transference.

(** (3/4)^(3/4). *)
Definition gamma0 := 3 / 4 * eta.

Lemma gamma0_positive : 0 < gamma0.
Proof. pose proof eta_positive. unfold gamma0. lra. Qed.

Lemma gamma0_fourth : gamma0 * gamma0 * (gamma0 * gamma0) = 27 / 64.
Proof. pose proof eta_fourth. unfold gamma0. lra. Qed.

Section Sizes.
  Variables (x y c : R) (N : Z).
  Hypothesis Constant : dual_constant x y c.
  Hypothesis Positive : 0 < c.
  Hypothesis Two : (2 <= N)%Z.

  Let N_large : 2 <= N := IZR_le _ _ Two.

  Lemma root_positive : 0 < sqrt N.
  Proof. apply sqrt_lt_R0. lra. Qed.

  Lemma offset_long (k p1 p2 : Z) :
    (0 < k)%Z -> c * gamma0 <= norm (k * x - p1) (k * y - p2) * sqrt k.
  Proof.
    intros K. destruct (reduced_basis_exists k (p1, p2) K) as (h & v & Basis & Reduced).
    destruct (first_vector_short _ _ _ _ Basis Reduced K) as [Nonzero Short].
    destruct Basis as ([j J%(f_equal IZR)] & _). destruct h as [h1 h2]. unfold len, dot in *.
    cbn [fst snd] in *.
    assert (H : (h1, h2) <> (0, 0)%Z).
    { intros [= -> ->]. assert (norm 0 0 <= 0) by (apply norm_le; lra). lra. }
    pose proof (Constant h1 h2 H) as Far. rewrite <- norm_square in Far. apply IZR_lt in K. push.
    assert (Near : k * to_integer (h1 * x + h2 * y) <= norm h1 h2 * norm (k * x - p1) (k * y - p2)).
    { eapply Rle_trans; [|apply cauchy_schwarz].
      replace (h1 * (k * x - p1) + _) with (k * (h1 * x + h2 * y - j)) by lra.
      rewrite Rabs_mult, (Rabs_pos_eq k) by lra. apply Rmult_le_compat_l; [lra|apply to_integer_le].
      }
    pose proof (norm_nonneg (k * x - p1) (k * y - p2)) as D. pose proof gamma0_positive as G.
    set (d := norm (k * x - p1) _) in *. set (n := norm h1 h2) in *.
    assert (Cube : c * k <= n * n * n * d).
    { pose proof (Rmult_le_compat_l _ _ _ (square_nonneg n) Near).
      pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ K) Far). lra. }
    set (s := eta * sqrt k) in *.
    assert (n * n * n * d <= s * s * s * d).
    { apply Rmult_le_compat_r; [assumption|].
      apply Rmult_le_compat; try apply square_nonneg; try lra.
      apply Rmult_le_compat; lra. }
    apply Rmult_le_reg_r with k; [assumption|].
    replace (d * sqrt k * k) with (s * s * s * d * gamma0).
    - replace (c * gamma0 * k) with (c * k * gamma0) by ring. apply Rmult_le_compat_r; lra.
    - transitivity (3 / 4 * (eta * eta * (eta * eta)) * (sqrt k * sqrt k) * sqrt k * d);
        [unfold s, gamma0; ring|].
      rewrite eta_fourth, sqrt_sqrt by lra. field.
  Qed.

  Theorem sizes_separation : separation_ge torus (multiples N x y) (c * gamma0 / 2 / sqrt N).
  Proof.
    intros m n Order Range. cbn in Range. rewrite torus_between_multiples. pose proof root_positive.
    destruct (offset_attained ((n - m)%Z * x) ((n - m)%Z * y)) as (p1 & p2 & ->).
    replace (2 * _) with (c * gamma0 / sqrt N) by (field; lra). apply div_le; [assumption|].
    eapply Rle_trans; [apply (offset_long (n - m) p1 p2); lia|].
    apply Rmult_le_compat_l; [apply norm_nonneg|]. apply sqrt_le_1_alt, IZR_le. lia.
  Qed.

  Let r := 2 * gamma0 * / sqrt c / sqrt N.

  Lemma radius_positive : 0 < r.
  Proof.
    pose proof gamma0_positive. apply Rdiv_lt_0_compat; [|apply root_positive].
    apply Rdiv_lt_0_compat; [lra|now apply sqrt_lt_R0].
  Qed.

  Lemma radius_square : N * c * (r * r) = 4 * (gamma0 * gamma0).
  Proof.
    pose proof root_positive. pose proof (sqrt_lt_R0 _ Positive).
    replace (N * c) with (sqrt N * sqrt N * (sqrt c * sqrt c)) by (rewrite !sqrt_sqrt; lra).
    unfold r. field. lra.
  Qed.

  Lemma dual_is_long : (3 <= N)%Z ->
    long (9 / 4) (Build_vector (N / 2) 0 0) (Build_vector (- N * x / 2) r 0)
      (Build_vector (- N * y / 2) 0 r).
  Proof.
    intros Three%IZR_le h0 h1 h2 Nonzero. set (e := h1 * x + h2 * y - h0).
    set (H := h1 * h1 + h2 * h2).
    replace (length2 _) with (N * N * (e * e) / 4 + r * r * H) by (unfold e, H; coordinates; field).
    assert (((h1, h2) <> (0, 0) \/ h1 = 0 /\ h2 = 0)%Z) as [Vector|[-> ->]]
      by (destruct (Z.eq_dec h1 0), (Z.eq_dec h2 0); auto; left; congruence).
    - assert (0 <= H) by (apply Rplus_le_le_0_compat; apply square_nonneg).
      assert (Far : c <= H * Rabs e).
      { eapply Rle_trans; [apply (Constant h1 h2 Vector)|].
        apply Rmult_le_compat_l; [assumption|apply to_integer_le]. }
      pose proof (Rmult_le_compat _ _ _ _ (Rlt_le _ _ Positive) (Rlt_le _ _ Positive) Far Far)
        as Far2.
      apply (Rmult_le_compat_l _ _ _ (square_nonneg (N * (r * r)))) in Far2.
      replace (_ * (c * c)) with (N * c * (r * r) * (N * c * (r * r))) in Far2 by ring.
      rewrite radius_square in Far2. pose proof gamma0_fourth. rewrite <- (abs_square e).
      assert (X : 0 <= r * r * H) by (apply Rmult_le_pos; [apply square_nonneg|assumption]).
      assert (Product : 27 / 16 <= N * N * (Rabs e * Rabs e) / 4 * (r * r * H * (r * r * H)))
        by lra.
      revert X Product. generalize (N * N * (Rabs e * Rabs e) / 4) (r * r * H). clear.
      intros a b B Product.
      (* The inequality of the means. *)
      assert (0 <= (b - 3 / 2) * (b - 3 / 2) * (b + 3 / 4))
        by (apply Rmult_le_pos; [apply square_nonneg|lra]).
      destruct B as [B|<-]; [|lra].
      apply Rmult_le_reg_r with (b * b); [now apply Rmult_lt_0_compat|lra].
    - assert (One : 1 <= Rabs h0) by (apply nonzero_integer; lia).
      assert (Large : 3 * 1 <= N * Rabs h0) by (apply Rmult_le_compat; lra).
      replace (e * e) with (Rabs h0 * Rabs h0) by (rewrite abs_square; unfold e; ring).
      unfold H. clear - Large. nra.
  Qed.

  Theorem sizes_covering : covering_le torus (multiples N x y) (2 * gamma0 * / sqrt c / sqrt N).
  Proof.
    fold r. intros [a b] _. pose proof radius_positive as Radius. destruct (Z.eq_dec N 2) as [E|].
    - exists 0%Z. split; [cbn; lia|]. apply norm_le; [lra|].
      assert (Small : c <= 1 / 2).
      { pose proof (Constant 1%Z 0%Z ltac:(easy)). pose proof (to_integer_range (1 * x + 0 * y)).
        lra. }
      assert (1 / 2 <= gamma0 * gamma0)
        by (apply le_of_squares; [apply square_nonneg|rewrite gamma0_fourth; lra]).
      pose proof radius_square as Square. rewrite E in Square.
      pose proof (Rmult_le_compat_l _ _ _ (square_nonneg r) Small).
      assert (Quarter : forall z, to_integer z * to_integer z <= 1 / 4)
        by (clear; intros z; pose proof (to_integer_range z); nra).
      eapply Rle_trans; [apply Rplus_le_compat; apply Quarter|lra].
    - set (middle := (N - 1) / 2).
      destruct (transference (9 / 4) ltac:(lra) _ _ _ (dual_is_long ltac:(lia))
                  (- middle) (middle * x - a) (middle * y - b))
        as ([s v w] & i & j & k & Short & I & J & K).
      unfold length2, inner in *. cbn [x1 x2 x3] in *.
      pose proof (square_nonneg s). pose proof (square_nonneg v). pose proof (square_nonneg w).
      assert (S : -1 <= s <= 1) by (assert (S : s * s <= 1) by lra; clear - S; nra).
      assert (Index : IZR i = middle + N / 2 * s) by lra.
      exists i. split.
      + assert (Range : -1 < i < N) by (rewrite Index; unfold middle; clear - S N_large; nra).
        destruct Range as [?%lt_IZR ?%lt_IZR]. cbn. lia.
      + rewrite torus_to_multiple. cbn [fst snd]. eapply Rle_trans; [apply (offset_le _ _ j k)|].
        replace (a - i * x - j) with (r * - v) by (rewrite Index; lra).
        replace (b - i * y - k) with (r * - w) by (rewrite Index; lra).
        rewrite norm_scale, Rabs_pos_eq by lra. rewrite <- (Rmult_1_r r) at 2.
        apply Rmult_le_compat_l; [lra|]. apply norm_le; lra.
  Qed.

  Theorem sizes_ratio : mesh_ratio_le torus (multiples N x y) (4 * / c * / sqrt c).
  Proof.
    pose proof root_positive. pose proof (sqrt_lt_R0 _ Positive). pose proof gamma0_positive.
    eexists _, _. split; [|split; [apply sizes_separation|split; [apply sizes_covering|]]].
    - apply Rdiv_lt_0_compat; [|assumption].
      apply Rdiv_lt_0_compat; [now apply Rmult_lt_0_compat|lra].
    - right. field. lra.
  Qed.
End Sizes.
