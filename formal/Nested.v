(** Lemmas 7 and 8: bounds for every level of a nested design. *)

From Meshcert Require Export NormForm.

(** The two real embeddings of a + b ω, for the signs 1 and -1. *)
Definition embed (f : quadratic) (sign : Z) (u : Z * Z) :=
  fst u + snd u * ((sign * sqrt (discriminant f) - q1 f) / 2).
Definition paper_D f u v :=
  (Rabs (embed f 1 u) + Rabs (embed f 1 v)) * (Rabs (embed f (-1) u) + Rabs (embed f (-1) v)).
Definition paper_K D := sqrt (4 * D / 3).
Definition paper_ratio D := paper_K D * (eta + paper_K D).
Definition lambda f u v := spectral (form_A f u) (form_B f u v) (form_C f v) / content f u v.

Lemma embeddings_multiply f u v : (0 < discriminant f)%Z ->
  IZR (form_A f u) = embed f 1 u * embed f (-1) u /\
  IZR (form_B f u v) = embed f 1 u * embed f (-1) v + embed f 1 v * embed f (-1) u /\
  IZR (form_C f v) = embed f 1 v * embed f (-1) v.
Proof.
  intros Root%IZR_lt%Rlt_le%sqrt_sqrt. unfold embed. revert Root.
  generalize (sqrt (discriminant f)).
  intros s Root. unfold discriminant, form_B, form_A, form_C, field_norm in *. push.
  replace (IZR (q0 f)) with ((q1 f * q1 f - s * s) / 4) by lra. repeat split; field.
Qed.

(** D in terms of the norm form. If AC > 0, the root is |B|. *)
Lemma D_by_form f u v : (0 < discriminant f)%Z ->
  let A := form_A f u in let B := form_B f u v in let C := form_C f v in
  paper_D f u v = (Z.abs A + Z.abs C)%Z + sqrt (B * B + 2 * (Z.abs (A * C) - A * C))%Z.
Proof.
  intros Real. cbv zeta. push. destruct (embeddings_multiply f u v Real) as (-> & -> & ->).
  unfold paper_D.
  generalize (embed f 1 u) (embed f (-1) u) (embed f 1 v) (embed f (-1) v). intros a a' b b'.
  replace (sqrt _) with (Rabs (a * b') + Rabs (b * a')); [rewrite !Rabs_mult; ring|].
  rewrite <- (sqrt_square (Rabs (a * b') + _)) by (apply Rplus_le_le_0_compat; apply Rabs_pos).
  f_equal.
  pose proof (abs_square (a * b')). pose proof (abs_square (b * a')). rewrite !Rabs_mult in *. lra.
Qed.

(** What follows for a lattice whose dual has no short vector. *)
Section LongBasis.
  Variables (N : Z) (z u v : Z * Z) (L : R).
  Hypothesis Positive : (0 < N)%Z.
  Hypothesis Basis : dual_basis N z u v.
  Hypothesis Reduced : reduced u v.
  Hypothesis Long : N <= L * dot u u.

  Let N_positive : 0 < N := IZR_lt _ _ Positive.
  Let root_positive : 0 < sqrt N := sqrt_lt_R0 _ N_positive.
  Let root_square : sqrt N * sqrt N = N := sqrt_sqrt _ (Rlt_le _ _ N_positive).

  Lemma L_positive : 0 < L.
  Proof.
    pose proof (first_positive N (fst z) (snd z) u v) as H. destruct z.
    specialize (H Positive Basis Reduced). nra.
  Qed.

  Lemma sharp_ratio : lattice_ratio N u v <= sqrt (1 + L * L).
  Proof.
    unfold lattice_ratio. apply div_le; [assumption|].
    apply le_of_squares; [apply Rmult_le_pos; [apply sqrt_pos|lra]|].
    replace (len v * _ * _) with (len v * len v * (len (minus v u) * len (minus v u))) by ring.
    replace (sqrt _ * N * _) with (sqrt (1 + L * L) * sqrt (1 + L * L) * (N * N)) by ring.
    rewrite sqrt_sqrt, !len_square, dot_minus by nra.
    destruct (hermite N z u v Basis Reduced Positive) as [A%IZR_lt H%IZR_le].
    destruct Reduced as [[B0%IZR_le B1%IZR_le] C%IZR_le], Basis as (_ & _ & Det).
    pose proof (f_equal IZR (gram u v)) as Area. rewrite Det in Area.
    clear Det root_square root_positive. push.
    set (a := IZR (dot u u)) in *. set (b := IZR (dot u v)) in *. set (c := IZR (dot v v)) in *.
    assert (Square : N * N <= L * a * (L * a)) by (apply Rmult_le_compat; lra).
    assert (W : 0 <= b * (a - b)) by (apply Rmult_le_pos; lra).
    assert (Wide : 0 <= 2 * (N * N) - b * (a - b)).
    { pose proof (square_nonneg (a - 2 * b)). pose proof (square_nonneg a).
      assert (a * a <= a * c) by (apply Rmult_le_compat_l; lra). lra. }
    apply Rmult_le_reg_r with (a * a); [now apply Rmult_lt_0_compat|].
    replace (c * _ * _) with (N * N * (N * N + a * a) - b * (a - b) * (2 * (N * N) - b * (a - b)))
      by (rewrite Area; ring).
    pose proof (Rmult_le_pos _ _ W Wide).
    pose proof (Rmult_le_compat_l _ _ _ (square_nonneg N) Square). lra.
  Qed.

  Lemma second_vector_short : len v <= paper_K L * sqrt N.
  Proof.
    pose proof L_positive. unfold paper_K. rewrite <- sqrt_mult_alt by lra. apply sqrt_le_1_alt.
    destruct (hermite N z u v Basis Reduced Positive) as [A%IZR_lt Sine%IZR_le].
    replace (_ + _) with (IZR (dot v v)) by (unfold dot; now push). push.
    apply Rmult_le_reg_r with (dot u u); [assumption|].
    pose proof (Rmult_le_compat_l _ _ _ (Rlt_le _ _ N_positive) Long). lra.
  Qed.

  Lemma ratio_by_D : 0 <= lattice_ratio N u v <= paper_ratio L.
  Proof.
    pose proof second_vector_short. destruct (first_vector_short N z u v Basis Reduced Positive).
    assert (len (minus v u) <= len v + len u).
    { unfold len. cbn [minus fst snd]. push. eapply Rle_trans; [apply norm_triangle|].
      right. f_equal. unfold norm. f_equal. ring. }
    unfold lattice_ratio, paper_ratio. split.
    - apply le_div; [assumption|]. rewrite Rmult_0_l. apply Rmult_le_pos; apply len_nonneg.
    - apply div_le; [assumption|]. rewrite <- root_square.
      replace (_ * (sqrt N * sqrt N)) with (paper_K L * sqrt N * ((eta + paper_K L) * sqrt N))
        by ring.
      apply Rmult_le_compat; try apply len_nonneg; lra.
  Qed.

  Lemma separation_by_D : 1 / (2 * sqrt L) / sqrt N <= lattice_separation N u.
  Proof.
    pose proof L_positive as Pos. pose proof (sqrt_lt_R0 _ Pos).
    assert (sqrt N <= sqrt L * len u).
    { rewrite <- (sqrt_square (len u)), <- sqrt_mult_alt, len_square by (apply len_nonneg || lra).
      now apply sqrt_le_1_alt. }
    unfold lattice_separation. apply le_div; [lra|]. rewrite <- root_square at 2.
    replace (_ * (2 * (sqrt N * sqrt N))) with (sqrt N / sqrt L) by (field; lra). apply div_le; lra.
  Qed.

  Lemma covering_by_D : lattice_covering N u v <= eta * paper_ratio L / 2 / sqrt N.
  Proof.
    destruct (first_vector_short N z u v Basis Reduced Positive), ratio_by_D.
    apply Rmult_le_reg_r with (2 * N); [lra|].
    replace (lattice_covering N u v * _) with (len u * lattice_ratio N u v)
      by (unfold lattice_covering, lattice_ratio; field; lra).
    replace (_ * (2 * N)) with (eta * sqrt N * paper_ratio L)
      by (rewrite <- root_square at 3; field; lra).
    apply Rmult_le_compat; lra.
  Qed.
End LongBasis.

Section Level.
  Variables (f : quadratic) (u v : Z * Z) (m r : Z).
  Hypothesis Field : good_field f.
  Hypothesis Admissible : admissible f u.
  Hypothesis Distinct : det u v <> 0%Z.
  Hypothesis Level : (1 <= m)%Z.
  Hypothesis Lift : is_lift f m r.

  Lemma form_below_D h : Rabs (norm_form f u v (fst h) (snd h)) <= paper_D f u v * dot h h.
  Proof.
    assert (Linear : forall x y, Rabs (fst h * x + snd h * y) <= (Rabs x + Rabs y) * len h).
    { intros. eapply Rle_trans; [apply Rabs_triang|]. rewrite !Rabs_mult.
      destruct (abs_le_norm (fst h) (snd h)). pose proof (Rabs_pos x). pose proof (Rabs_pos y).
      unfold len. nra. }
    replace (IZR (norm_form _ _ _ _ _)) with
      ((fst h * embed f 1 u + snd h * embed f 1 v) * (fst h * embed f (-1) u
        + snd h * embed f (-1) v)).
    - rewrite Rabs_mult, <- len_square.
      eapply Rle_trans; [apply Rmult_le_compat; try apply Rabs_pos; apply Linear|]. right.
      unfold paper_D. ring.
    - destruct (embeddings_multiply f u v (proj1 (proj2 Field))) as (A & B & C).
      unfold norm_form. push. rewrite A, B, C. ring.
  Qed.

  Let N := (prime f ^ m)%Z.
  Let z := (fst u + snd u * r, fst v + snd v * r)%Z.
  Let Two : (2 <= N)%Z := size_at_least_two f (proj1 Field) m Level.

  Theorem dual_vectors_long h : (N | dot h z)%Z -> (0 < dot h h)%Z ->
    N <= lambda f u v * dot h h /\ N <= paper_D f u v * dot h h.
  Proof.
    intros Dual Nonzero. pose proof (content_positive f u v Field Distinct) as Content.
    assert (Large : (content f u v * N <= Z.abs (norm_form f u v (fst h) (snd h)))%Z).
    { apply Z.divide_pos_le.
      - apply Z.abs_pos, norm_form_nonzero; try assumption. intros [= X Y]. unfold dot in Nonzero.
        rewrite X, Y in Nonzero. lia.
      - apply Z.divide_abs_r, norm_divisibility with r; try assumption. lia. }
    assert (N <= content f u v * N)%Z as More by (clear - Two Content; nia).
    apply IZR_le in Large, More. apply IZR_lt in Content. rewrite abs_IZR, mult_IZR in *. split.
    - unfold lambda. replace (_ * dot h h) with
        (spectral (form_A f u) (form_B f u v) (form_C f v) * dot h h / content f u v)
          by (field; lra).
      apply le_div; [assumption|]. unfold norm_form, dot in *. push.
      eapply Rle_trans; [|apply spectral_bound]. lra.
    - pose proof (form_below_D h). lra.
  Qed.

  Lemma level_primitive : primitive_vector N (fst z) (snd z).
  Proof.
    destruct (coprime_power _ (fst z) _ m Admissible) as (x & y & E); [|lia|].
    - destruct Lift as [_ [l Over]]. exists (snd u * l)%Z. subtract (snd u) Over. cbn. ring.
    - exists x, 0%Z, y. unfold N. lia.
  Qed.

  (** Lemma 8. *)
  Theorem sharp_bound :
    mesh_ratio_le torus (nested f m r u v) (sqrt (1 + lambda f u v * lambda f u v)).
  Proof.
    assert (Positive : (0 < N)%Z) by lia.
    destruct (reduced_basis_exists N z Positive) as (b1 & b2 & Basis & Reduced).
    apply (lattice_ratio_is N _ _ b1 b2 Positive level_primitive Basis Reduced Two).
    apply (sharp_ratio N z); try assumption.
    apply dual_vectors_long; [apply Basis|apply (hermite N z b1 b2); assumption].
  Qed.

  (** Lemma 7, on the torus. *)
  Theorem bounds_by_D : let D := paper_D f u v in
    separation_ge torus (nested f m r u v) (1 / (2 * sqrt D) / sqrt N) /\
    covering_le torus (nested f m r u v) (eta * paper_ratio D / 2 / sqrt N) /\
    mesh_ratio_le torus (nested f m r u v) (paper_ratio D).
  Proof.
    assert (Positive : (0 < N)%Z) by lia.
    destruct (reduced_basis_exists N z Positive) as (b1 & b2 & Basis & Reduced).
    assert (Long : N <= paper_D f u v * dot b1 b1)
      by (apply dual_vectors_long; [apply Basis|apply (hermite N z b1 b2); assumption]).
    split; [|split].
    - apply (lattice_separation_is N _ _ b1 b2 Positive level_primitive Basis Reduced Two).
      now apply (separation_by_D N z b1 b2).
    - apply (lattice_covering_is N _ _ b1 b2 Positive level_primitive Basis Reduced N
        (Z.le_refl N)).
      now apply (covering_by_D N z).
    - apply (lattice_ratio_is N _ _ b1 b2 Positive level_primitive Basis Reduced Two).
      now apply (ratio_by_D N z).
  Qed.
End Level.
