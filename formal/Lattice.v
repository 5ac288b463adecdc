(** Lemma 5: a reduced basis of the dual lattice gives the radii of a lattice on the torus. *)

From Meshcert Require Export Radii Reduction.

Definition primitive_vector (M z1 z2 : Z) := exists x y w, (x * z1 + y * z2 + w * M = 1)%Z.

Definition lattice_separation (M : Z) (u : Z * Z) := len u / (2 * M).
Definition lattice_covering (M : Z) (u v : Z * Z) := len u * len v * len (minus v u) / (2 * M * M).
Definition lattice_ratio (M : Z) (u v : Z * Z) := len v * len (minus v u) / M.

Section Lattice.
  Variables (M z1 z2 : Z) (u v : Z * Z).
  Hypothesis Positive : (0 < M)%Z.
  Hypothesis Primitive : primitive_vector M z1 z2.
  Hypothesis Basis : dual_basis M (z1, z2) u v.
  Hypothesis Reduced : reduced u v.

  (** Point n, moved by (k, l), is i u + j v turned by a right angle and divided by M. *)
  Definition matches (n k l i j : Z) :=
    (n * z1 + k * M = - (i * snd u + j * snd v) /\ n * z2 + l * M = i * fst u + j * fst v)%Z.

  Lemma point_in_span n k l : exists i j, matches n k l i j.
  Proof.
    destruct Basis as ([s U] & [t V] & Det).
    assert (exists e, M = e * det u v)%Z as [e E]
      by (exists (Z.sgn (det u v)); rewrite <- Det, <- Z.sgn_abs; ring).
    exists (e * (n * t + dot (k, l) v))%Z, (- e * (n * s + dot (k, l) u))%Z.
    unfold matches, dot, det in *. cbn [fst snd] in *. split; apply Z.mul_reg_r with M; try lia.
    - subtract (n * z1 + k * M)%Z E. subtract (e * n * snd v)%Z U. subtract (- e * n * snd u)%Z V.
      ring.
    - subtract (n * z2 + l * M)%Z E. subtract (- e * n * fst v)%Z U. subtract (e * n * fst u)%Z V.
      ring.
  Qed.

  Lemma span_has_point i j : exists n k l, (0 <= n < M)%Z /\ matches n k l i j.
  Proof.
    destruct Basis as ([s U] & [t V] & _), Primitive as (x & y & w & Bezout). unfold matches.
    set (h1 := (i * fst u + j * fst v)%Z). set (h2 := (i * snd u + j * snd v)%Z).
    set (m := (i * s + j * t)%Z).
    assert (H : (h1 * z1 + h2 * z2 = m * M)%Z).
    { subtract i U. subtract j V. unfold h1, h2, m, dot. cbn [fst snd]. ring. }
    set (n := (h1 * y - h2 * x)%Z).
    exists (n mod M)%Z, (n / M * z1 - y * m - h2 * w)%Z, (n / M * z2 + x * m + h1 * w)%Z.
    split; [now apply Z.mod_pos_bound|]. rewrite Z.mod_eq by lia. generalize (n / M)%Z. intros q.
    split.
    - subtract y H. subtract (- h2)%Z Bezout. unfold n. ring.
    - subtract (- x)%Z H. subtract h1 Bezout. unfold n. ring.
  Qed.

  Let a : R := dot u u.
  Let b : R := dot u v.
  Let c : R := dot v v.

  Let M_positive : 0 < M := IZR_lt _ _ Positive.

  Lemma first_positive : 0 < a.
  Proof. apply IZR_lt, (hermite M _ u v Basis Reduced Positive). Qed.

  Lemma area : a * c - b * b = M * M.
  Proof. destruct Basis as (_ & _ & <-). rewrite <- mult_IZR, gram. now push. Qed.

  Lemma area_positive : 0 < a * c - b * b.
  Proof. rewrite area. now apply Rmult_lt_0_compat. Qed.

  (** The point of the plane with the coordinates (s, t) in the turned basis. *)
  Let across (s t : R) := - (s * snd u + t * snd v) / M.
  Let up (s t : R) := (s * fst u + t * fst v) / M.

  Lemma has_coordinates x y : exists s t, x = across s t /\ y = up s t.
  Proof.
    assert (D : IZR (det u v) <> 0) by (apply not_0_IZR; destruct Basis as (_ & _ & ?); lia).
    exists (M * (x * fst v + y * snd v) / det u v), (- M * (x * fst u + y * snd u) / det u v).
    unfold across, up, det in *. push. split; field; lra.
  Qed.

  Lemma distance_in_basis s t (n k l i j : Z) : matches n k l i j ->
    norm (across s t - n * (z1 / M) - k) (up s t - n * (z2 / M) - l)
      = sqrt (form a b c (s - i) (t - j)) / M.
  Proof.
    intros [X%(f_equal IZR) Y%(f_equal IZR)]. push.
    replace (across s t - _ - _) with (across s t - (n * z1 + k * M) / M) by (field; lra).
    replace (up s t - _ - _) with (up s t - (n * z2 + l * M) / M) by (field; lra).
    rewrite X, Y. rewrite <- (sqrt_square M) at 3 by lra. rewrite <- sqrt_div_alt by nra.
    unfold norm, form, across, up, a, b, c, dot. push. f_equal. field. lra.
  Qed.

  Lemma scaled_root_le x y : x <= y -> sqrt x / M <= sqrt y / M.
  Proof.
    intros. apply Rmult_le_compat_r; [now apply Rlt_le, Rinv_0_lt_compat|now apply sqrt_le_1_alt].
  Qed.

  Lemma covering_is_circumradius : lattice_covering M u v = sqrt (circumradius2 a b c) / M.
  Proof.
    replace (circumradius2 a b c) with (Rsqr (len u * len v * len (minus v u) / (2 * M))).
    - rewrite sqrt_Rsqr; [unfold lattice_covering; field; lra|].
      apply le_div; [lra|]. rewrite Rmult_0_l. repeat apply Rmult_le_pos; apply len_nonneg.
    - unfold circumradius2. rewrite area.
      replace (a + c - 2 * b) with (IZR (dot (minus v u) (minus v u)))
        by (rewrite dot_minus; now push).
      unfold a, c, Rsqr. rewrite <- !len_square. field. lra.
  Qed.

  (** Points past the first M repeat them, so N may be larger. *)
  Theorem lattice_covering_is N : (M <= N)%Z ->
    covering_is torus (multiples N (z1 / M) (z2 / M)) (lattice_covering M u v).
  Proof.
    intros Size h. rewrite covering_is_circumradius. split.
    - intros Covering. destruct (circumcentre a b c area_positive) as (s & t & Centre).
      destruct (Covering (frac_part (across s t), frac_part (up s t))) as (n & _ & Near).
      { pose proof (frac_range (across s t)). pose proof (frac_range (up s t)). split; cbn; lra. }
      rewrite torus_to_multiple in Near. cbn [fst snd] in Near. rewrite offset_frac in Near.
      destruct (offset_attained (across s t - n * (z1 / M)) (up s t - n * (z2 / M))) as (k & l & E).
      destruct (point_in_span n k l) as (i & j & Match).
      rewrite E, (distance_in_basis _ _ _ _ _ _ _ Match), Centre in Near.
      eapply Rle_trans; [apply scaled_root_le|exact Near].
      pose proof (IZR_le _ _ (form_above_plane _ _ _ i j (proj1 Reduced) (proj2 Reduced))).
      push. unfold form, a, b, c. lra.
    - apply covering_weaken. intros [x y] _. destruct (has_coordinates x y) as (s & t & -> & ->).
      destruct (plane_covered a b c first_positive area_positive s t) as (i & j & Near).
      destruct (span_has_point i j) as (n & k & l & Range & Match).
      exists n. split; [cbn; lia|]. rewrite torus_to_multiple. cbn [fst snd].
      eapply Rle_trans; [apply (offset_le _ _ k l)|].
      rewrite (distance_in_basis _ _ _ _ _ _ _ Match). now apply scaled_root_le.
  Qed.

  Lemma length_in_basis (n k l i j : Z) : matches n k l i j ->
    norm (n * (z1 / M) - (- k)%Z) (n * (z2 / M) - (- l)%Z) = sqrt (form a b c i j) / M.
  Proof.
    intros Match. replace (form a b c i j) with (form a b c (0 - i) (0 - j)) by (unfold form; ring).
    rewrite <- (distance_in_basis 0 0 _ _ _ _ _ Match). unfold norm, across, up. push. f_equal.
    field. lra.
  Qed.

  Lemma separation_is_half : 2 * lattice_separation M u = sqrt a / M.
  Proof.
    unfold a, lattice_separation. rewrite <- len_square, sqrt_square by apply len_nonneg. field.
    lra.
  Qed.

  Theorem lattice_separation_is : (2 <= M)%Z ->
    separation_is torus (lattice M z1 z2) (lattice_separation M u).
  Proof.
    intros Two q. unfold lattice. split.
    - intros Separation. destruct (span_has_point 1 0) as (n & k & l & Range & Match).
      assert (n <> 0%Z).
      { intros ->. destruct (hermite M _ u v Basis Reduced Positive) as [A H], Match, Reduced
          as [_ Order].
        assert (E : (dot u u = M * M * (k * k + l * l))%Z).
        { unfold dot. replace (fst u) with (l * M)%Z by lia.
          replace (snd u) with (- k * M)%Z by lia. ring. }
        assert (Long : (M * M <= dot u u)%Z).
        { apply Z.divide_pos_le; [assumption|]. rewrite E. apply Z.divide_factor_l. }
        assert (4 * (M * M) <= dot u u * dot v v)%Z
          by (apply Z.mul_le_mono_nonneg; clear - Two Long Order; nia).
        assert (0 < M * M)%Z by now apply Z.mul_pos_pos. lia. }
      specialize (Separation 0%Z n ltac:(lia) (proj2 Range)).
      rewrite torus_between_multiples, Z.sub_0_r in Separation.
      pose proof (offset_le (n * (z1 / M)) (n * (z2 / M)) (- k) (- l)) as Short.
      rewrite (length_in_basis _ _ _ _ _ Match) in Short.
      replace (form a b c 1 0) with a in Short by (unfold form; ring).
      rewrite <- separation_is_half in Short. lra.
    - apply separation_weaken. intros m n Order Range. cbn in Range.
      rewrite torus_between_multiples, separation_is_half.
      destruct (offset_attained ((n - m)%Z * (z1 / M)) ((n - m)%Z * (z2 / M))) as (k & l & ->).
      destruct (point_in_span (n - m) (- k) (- l)) as (i & j & Match).
      pose proof (length_in_basis _ _ _ _ _ Match) as E. rewrite !Z.opp_involutive in E.
      rewrite E. apply scaled_root_le.
      assert (Nonzero : ~ (i = 0 /\ j = 0)%Z).
      { intros [-> ->]. destruct Match as [X Y], Primitive as (x & y & w & Bezout).
        assert (Divides : (M | n - m)%Z).
        { exists (x * k + y * l + w * (n - m))%Z. subtract x X. subtract y Y.
          subtract (m - n)%Z Bezout. ring. }
        apply Z.divide_pos_le in Divides; lia. }
      pose proof (IZR_le _ _ (form_minimum _ _ _ i j (proj1 Reduced) (proj2 Reduced) Nonzero)).
      now push.
  Qed.

  Theorem lattice_ratio_is :
    (2 <= M)%Z -> mesh_ratio_is torus (lattice M z1 z2) (lattice_ratio M u v).
  Proof.
    intros Two. destruct (first_vector_short M _ u v Basis Reduced Positive) as [U _].
    replace (lattice_ratio M u v) with (lattice_covering M u v / lattice_separation M u)
      by (unfold lattice_ratio, lattice_covering, lattice_separation; field; lra).
    apply ratio_of_radii.
    - apply Rdiv_lt_0_compat; lra.
    - rewrite covering_is_circumradius. apply le_div; [assumption|]. rewrite Rmult_0_l.
      apply sqrt_pos.
    - now apply lattice_separation_is.
    - apply lattice_covering_is, Z.le_refl.
  Qed.
End Lattice.

(** With more than M points, point M falls on point 0. *)
Theorem lattice_collides (N M z1 z2 : Z) : (0 < M < N)%Z ->
  separation_is torus (multiples N (z1 / M) (z2 / M)) 0.
Proof.
  intros Size q. pose proof (IZR_lt _ _ (proj1 Size)). split.
  - intros Separation. specialize (Separation 0%Z M ltac:(lia) (proj2 Size)).
    rewrite torus_between_multiples, Z.sub_0_r in Separation.
    pose proof (offset_le (M * (z1 / M)) (M * (z2 / M)) z1 z2) as Short.
    assert (norm (M * (z1 / M) - z1) (M * (z2 / M) - z2) <= 0)
      by (apply norm_le; [lra|right; field; lra]).
    lra.
  - intros ? m n _ _. apply Rle_trans with 0; [lra|apply norm_nonneg].
Qed.
