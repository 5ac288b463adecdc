(** Reduced bases of the dual lattice: they exist, and their quadratic form is known. *)

From Meshcert Require Export Plane.

Section Integers.
  Local Open Scope Z_scope.

  Definition dot (u v : Z * Z) := fst u * fst v + snd u * snd v.
  Definition det (u v : Z * Z) := fst u * snd v - snd u * fst v.
  Definition minus (u v : Z * Z) := (fst u - fst v, snd u - snd v).

  Definition reduced (u v : Z * Z) := 0 <= 2 * dot u v <= dot u u /\ dot u u <= dot v v.

  (** u and v satisfy h · z = 0 mod M, and span a lattice of determinant M. *)
  Definition dual_basis (M : Z) (z u v : Z * Z) :=
    (M | dot u z) /\ (M | dot v z) /\ Z.abs (det u v) = M.

  Lemma dot_nonneg u : 0 <= dot u u.
  Proof. unfold dot. nia. Qed.

  Lemma gram u v : Z.abs (det u v) * Z.abs (det u v) = dot u u * dot v v - dot u v * dot u v.
  Proof. rewrite Z.abs_square. unfold det, dot. ring. Qed.

  Lemma dot_minus u v : dot (minus v u) (minus v u) = dot u u + dot v v - 2 * dot u v.
  Proof. unfold dot. cbn [minus fst snd]. ring. Qed.

  Lemma lowest_terms m n : exists g a b x y, m = a * g /\ n = b * g /\ x * a + y * b = 1.
  Proof.
    destruct (Z.eq_dec (Z.gcd m n) 0) as [[-> ->]%Z.gcd_eq_0|Nonzero]; [now exists 0, 1, 0, 1, 0|].
    destruct (Z.gcd_divide_l m n) as [a A], (Z.gcd_divide_r m n) as [b B].
    destruct (Z.gcd_bezout m n _ eq_refl) as (x & y & E).
    exists (Z.gcd m n), a, b, x, y. repeat split; try assumption.
    apply Z.mul_reg_r with (1 := Nonzero). subtract 1 E. subtract (- x) A. subtract (- y) B. ring.
  Qed.

  (** The integer combinations of two independent vectors are not zero. *)
  Lemma independent u v h1 h2 : det u v <> 0 ->
    h1 * fst u + h2 * fst v = 0 -> h1 * snd u + h2 * snd v = 0 -> (h1, h2) = (0, 0).
  Proof.
    intros Det X Y. f_equal; apply Z.mul_reg_r with (1 := Det); unfold det.
    - subtract (snd v) X. subtract (- fst v) Y. ring.
    - subtract (- snd u) X. subtract (fst u) Y. ring.
  Qed.

  Lemma dual_basis_exists M z : 0 < M -> exists u v, dual_basis M z u v.
  Proof.
    intros Positive. destruct z as [z1 z2].
    destruct (lowest_terms z1 z2) as (g & a & b & x & y & -> & -> & Bezout).
    exists (b, - a), (M * x, M * y). unfold dual_basis, dot, det. cbn [fst snd]. repeat split.
    - exists 0. ring.
    - exists (x * a * g + y * b * g). ring.
    - replace (_ - _) with (M * (x * a + y * b)) by ring. rewrite Bezout. lia.
  Qed.

  (** Gauss's algorithm: each step shortens the basis. *)
  Theorem reduced_basis_exists M z : 0 < M -> exists u v, dual_basis M z u v /\ reduced u v.
  Proof.
    intros Positive. destruct (dual_basis_exists M z Positive) as (u & v & Basis).
    remember (dot u u + dot v v) as total eqn:Total.
    assert (Bound : 0 <= total) by (pose proof (dot_nonneg u); pose proof (dot_nonneg v); lia).
    revert u v Basis Total. pattern total. apply Z_lt_induction; [|exact Bound].
    clear total Bound. intros total Shorter u v Basis Total.
    assert (exists u v, dual_basis M z u v /\ total = dot u u + dot v v /\ dot u u <= dot v v)
      as Sorted.
    { destruct (Z_le_dec (dot u u) (dot v v)); [now exists u, v|exists v, u].
      unfold dual_basis, det in *. repeat split; try apply Basis; lia. }
    clear u v Basis Total. destruct Sorted as (u & v & Basis & Total & Order).
    assert (exists w, dual_basis M z u w /\ dot w w = dot v v /\ 0 <= dot u w)
      as (w & (U & W & Det) & ? & ?).
    { destruct (Z_le_dec 0 (dot u v)); [now exists v|exists (- fst v, - snd v)].
      destruct Basis as (U & [k V] & Det). unfold dual_basis, dot, det in *. cbn [fst snd].
      repeat split; [assumption|exists (- k)|..]; lia. }
    destruct (Z_le_dec (2 * dot u w) (dot u u)).
    - exists u, w. repeat split; try assumption; lia.
    - pose proof (dot_minus u w). pose proof (dot_nonneg u). pose proof (dot_nonneg (minus w u)).
      apply (Shorter (dot u u + dot (minus w u) (minus w u))) with (u := u) (v := minus w u);
        [lia| |easy].
      split; [assumption|]. destruct U as [k U], W as [l W]. clear - U W Det.
      unfold dot, det in *. cbn [minus fst snd]. split; [exists (l - k)|]; lia.
  Qed.

  (** The sine of a reduced basis is at least √3/2. *)
  Lemma hermite M z u v : dual_basis M z u v -> reduced u v ->
    0 < M -> 0 < dot u u /\ 3 * (dot u u * dot v v) <= 4 * (M * M).
  Proof.
    intros (_ & _ & Det) [? ?] ?. pose proof (gram u v) as Gram. rewrite Det in Gram.
    set (a := dot u u) in *. set (b := dot u v) in *. set (c := dot v v) in *.
    assert (2 * b * (2 * b) <= a * c) by (apply Z.mul_le_mono_nonneg; lia).
    split; [|lia]. destruct (Z.eq_dec a 0) as [E|]; [rewrite E in Gram; nia|lia].
  Qed.

  (** The form is a sum of three squares with weights b <= a - b <= c - b. *)
  Lemma form_minimum a b c i j : 0 <= 2 * b <= a -> a <= c -> ~ (i = 0 /\ j = 0) ->
    a <= a * i * i + 2 * b * i * j + c * j * j.
  Proof.
    intros. assert (Square : forall w k, 0 <= w -> k = 0 /\ w * (k * k) = 0 \/ w <= w * (k * k)).
    { clear. intros w k ?. destruct (Z.eq_dec k 0) as [->|]; [lia|]. assert (1 <= k * k) by nia.
      nia. }
    pose proof (Square (a - b) i). pose proof (Square (c - b) j). pose proof (Square b (i + j)).
    clear Square. lia.
  Qed.

  Lemma form_above_plane a b c i j : 0 <= 2 * b <= a -> a <= c ->
    a * i + c * j <= a * i * i + 2 * b * i * j + c * j * j.
  Proof.
    intros. assert (Square : forall w k, 0 <= w -> 0 <= w * (k * k - k))
      by (clear; intros; apply Z.mul_nonneg_nonneg; nia).
    pose proof (Square (a - b) i). pose proof (Square (c - b) j). pose proof (Square b (i + j)).
    clear Square. lia.
  Qed.
End Integers.

Definition len (u : Z * Z) := norm (fst u) (snd u).

Lemma len_nonneg u : 0 <= len u.
Proof. apply norm_nonneg. Qed.

Lemma len_square u : len u * len u = dot u u.
Proof. unfold len, dot. push. apply norm_square. Qed.

(** The fourth root of 4/3. *)
Definition eta := sqrt (sqrt (4 / 3)).

Lemma eta_positive : 0 < eta.
Proof. apply sqrt_lt_R0, sqrt_lt_R0. lra. Qed.

Lemma eta_fourth : eta * eta * (eta * eta) = 4 / 3.
Proof. unfold eta. rewrite sqrt_sqrt by apply sqrt_pos. apply sqrt_sqrt. lra. Qed.

Lemma first_vector_short M z u v : dual_basis M z u v -> reduced u v -> (0 < M)%Z ->
  0 < len u <= eta * sqrt M.
Proof.
  intros Basis Reduced Positive. destruct (hermite M z u v Basis Reduced Positive) as [A H].
  assert (Short : (3 * (dot u u * dot u u) <= 4 * (M * M))%Z) by (destruct Reduced; nia).
  apply IZR_lt in A, Positive. apply IZR_le in Short. push. pose proof eta_positive. split.
  - pose proof (len_square u). pose proof (len_nonneg u). nra.
  - apply le_of_squares; [apply Rmult_le_pos; [lra|apply sqrt_pos]|].
    replace (eta * sqrt M * _) with (eta * eta * (sqrt M * sqrt M)) by ring.
    rewrite len_square, sqrt_sqrt by lra. apply le_of_squares; [apply Rmult_le_pos; nra|].
    replace (eta * eta * M * _) with (eta * eta * (eta * eta) * (M * M)) by ring.
    rewrite eta_fourth. lra.
Qed.

(** The triangle 0, u, v with the inner products a, b, c, in the coordinates of u and v. *)
Section Triangle.
  Variables a b c : R.
  Hypothesis a_positive : 0 < a.
  Hypothesis area_positive : 0 < a * c - b * b.

  Definition form s t := a * s * s + 2 * b * s * t + c * t * t.
  Definition circumradius2 := a * c * (a + c - 2 * b) / (4 * (a * c - b * b)).

  Lemma form_nonneg s t : 0 <= form s t.
  Proof.
    pose proof (square_nonneg (a * s + b * t)).
    pose proof (Rmult_le_pos _ _ (Rlt_le _ _ area_positive) (square_nonneg t)).
    apply Rmult_le_reg_l with a; [assumption|]. unfold form. lra.
  Qed.

  Lemma circumcentre : exists s0 t0, forall s t,
    form (s0 - s) (t0 - t) = circumradius2 + form s t - a * s - c * t.
  Proof.
    exists (c * (a - b) / (2 * (a * c - b * b))), (a * (c - b) / (2 * (a * c - b * b))).
    intros. unfold form, circumradius2. field. lra.
  Qed.

  (** The mean square distance to the corners, with barycentric weights, is at most R². *)
  Lemma triangle_covered s t : 0 <= s -> 0 <= t -> s + t <= 1 ->
    exists i j : Z, form (s - i) (t - j) <= circumradius2.
  Proof.
    intros. destruct circumcentre as (s0 & t0 & Centre).
    pose proof (form_nonneg (s0 - s) (t0 - t)) as Mean. rewrite Centre in Mean.
    set (x := form (s - 0) (t - 0) - circumradius2).
    set (y := form (s - 1) (t - 0) - circumradius2).
    set (z := form (s - 0) (t - 1) - circumradius2).
    assert (Sum : (1 - s - t) * x + s * y + t * z <= 0) by (unfold x, y, z, form in *; lra).
    destruct (Rle_dec x 0) as [X|X]; [exists 0%Z, 0%Z; unfold x in X; lra|].
    destruct (Rle_dec y 0) as [Y|Y]; [exists 1%Z, 0%Z; unfold y in Y; lra|].
    destruct (Rle_dec z 0) as [Z|Z]; [exists 0%Z, 1%Z; unfold z in Z; lra|].
    exfalso. clearbody x y z. clear Centre Mean area_positive a_positive.
    assert (0 <= (1 - s - t) * x /\ 0 <= s * y /\ 0 <= t * z)
      by (repeat split; apply Rmult_le_pos; lra).
    destruct (Rlt_dec 0 s); [assert (0 < s * y) by (apply Rmult_lt_0_compat; lra); lra|].
    destruct (Rlt_dec 0 t); [assert (0 < t * z) by (apply Rmult_lt_0_compat; lra); lra|].
    assert (0 < (1 - s - t) * x) by (apply Rmult_lt_0_compat; lra). lra.
  Qed.

  Lemma plane_covered s t : exists i j : Z, form (s - i) (t - j) <= circumradius2.
  Proof.
    pose proof (frac_range s). pose proof (frac_range t). unfold frac_part in *.
    set (k := Int_part s) in *. set (l := Int_part t) in *.
    destruct (Rle_dec (s - k + (t - l)) 1).
    - destruct (triangle_covered (s - k) (t - l)) as (i & j & Near); try lra.
      exists (k + i)%Z, (l + j)%Z. push. unfold form in *. lra.
    - destruct (triangle_covered (k + 1 - s) (l + 1 - t)) as (i & j & Near); try lra.
      exists (k + 1 - i)%Z, (l + 1 - j)%Z. push. unfold form in *. lra.
  Qed.
End Triangle.
