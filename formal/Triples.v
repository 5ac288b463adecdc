(** Lemmas 45 and 46 in three coordinates: the radii of a lattice whose dual has no short vector. *)

From Meshcert Require Export Hensel Space Transference.

Definition cross (a b : vector) :=
  Build_vector (x2 a * x3 b - x3 a * x2 b) (x3 a * x1 b - x1 a * x3 b) (x1 a * x2 b - x2 a * x1 b).
Definition volume (a b c : vector) := inner a (cross b c).

(** The vectors orthogonal to a dual vector v span a plane lattice, whose cell is |v| volume. *)
Lemma dual_is_apart m a b c v (i j k : Z) : 0 < m -> long m a b c -> i <> 0%Z ->
  inner a v = i -> inner b v = j -> inner c v = k ->
  3 / 4 * (m * m) <= length2 v * (volume a b c * volume a b c).
Proof.
  intros Positive Long Nonzero I J K.
  destruct (lowest_terms i j) as (g & s & t & x & y & -> & -> & Bezout).
  eapply Rle_trans.
  - apply (hermite_in_plane m Positive (combination t (- s) 0 a b c)
      (combination (k * x) (k * y) (- g) a b c)).
    intros e f Some. eapply Rle_trans.
    + apply (Long (e * t + f * k * x) (f * k * y - e * s) (- f * g))%Z. intros (? & ? & ?).
      assert (f = 0%Z) as -> by (apply Z.mul_reg_r with g; [intros ->|]; lia).
      assert (s <> 0%Z) by (intros ->; lia). apply Some. split; [|easy].
      apply Z.mul_reg_r with s; lia.
    + right. push. coordinates. ring.
  - right. apply (f_equal IZR) in Bezout. push.
    transitivity (length2 (combination (k * (x * s + y * t)) (t * g) (s * g)
      (cross a b) (cross c a) (cross b c))); [unfold cross; coordinates; ring|].
    rewrite Bezout, <- I, <- J, <- K. unfold volume, cross. coordinates. ring.
Qed.

Lemma euclid_of_three v : euclid [x1 v; x2 v; x3 v] = sqrt (length2 v).
Proof. unfold euclid. f_equal. cbn. coordinates. ring. Qed.

Notation unit_torus := (periodic [1; 1; 1]).

Lemma on_unit_torus a b c x y z :
  unit_torus [a; b; c] [x; y; z]
    = euclid [to_integer (a - x); to_integer (b - y); to_integer (c - z)].
Proof. unfold periodic, Rdiv. cbn [zip]. now rewrite Rinv_1, !Rmult_1_l, !Rmult_1_r. Qed.

Lemma to_integer_small x t (k : Z) : x - k = t -> Rabs (to_integer x) <= Rabs t.
Proof. intros <-. rewrite Rabs_pos_eq by apply to_integer_range. apply to_integer_le. Qed.

Section Lattice.
  Variables N z1 z2 z3 : Z.
  Notation P := (lattice_of N [z1; z2; z3]).

  Lemma three_coordinates x : region P x ->
    exists a b c, x = [a; b; c] /\ 0 <= a <= 1 /\ 0 <= b <= 1 /\ 0 <= c <= 1.
  Proof.
    cbn. intros Inside. repeat match goal with H : Forall2 _ _ _ |- _ => inversion_clear H end.
    now eexists _, _, _.
  Qed.

  Theorem separation_in_cube q : separation_ge unit_torus P q -> separation_ge cube P q.
  Proof.
    intros H m n ? ?. eapply Rle_trans; [now apply (H m n)|]. cbn [point_of lattice_of map].
    rewrite on_unit_torus. apply euclid_mono.
    repeat (apply Forall2_cons; [apply (to_integer_small _ _ 0); ring|]). constructor.
  Qed.

  (** The factor is a little over 1 + √3, for which the constant of [transference] leaves room. *)
  Theorem covering_in_cube r :
    0 < r -> covering_le unit_torus P r -> covering_le cube P (2.734 * r).
  Proof.
    intros Positive Covering x (a & b & c & -> & A & B & C)%three_coordinates.
    assert (Room : 0 <= r < 1.001 * r) by lra.
    destruct (move_inward a _ _ A Room) as (a' & A'), (move_inward b _ _ B Room) as (b' & B'),
      (move_inward c _ _ C Room) as (c' & C').
    destruct (Covering [a'; b'; c']) as (n & Range & Near);
      [repeat (apply Forall2_cons; [tauto|]); constructor|].
    exists n. split; [exact Range|]. cbn [point_of lattice_of map] in *.
    rewrite on_unit_torus in Near.
    assert (Axis : forall t t' y, 0 <= t' <= 1 /\ Rabs (t - t') <= 1.001 * r /\
      (forall y, 0 <= y < 1 -> to_integer (t' - y) <= r -> Rabs (t' - y) <= to_integer (t' - y)) ->
      Rabs (to_integer (t' - frac_part y)) <= r ->
      1 * Rabs (t - frac_part y) <= 1 * Rabs (to_integer (t' - frac_part y)) + 1.001 * r).
    { intros t t' y (_ & Move & Same).
      rewrite (Rabs_pos_eq (to_integer _)) by apply to_integer_range.
      intros Close%(Same _ (frac_range y))%abs_le. apply abs_le in Move. rewrite Rmult_1_l.
      apply abs_le. lra. }
    set (gaps := [to_integer _; _; _]) in Near.
    assert (Each : forall t, In t gaps -> Rabs t <= r) by (intros t ?%coordinate_le; lra).
    assert (Root : sqrt (INR 3) <= 1.7321) by (apply le_of_squares; [|rewrite sqrt_sqrt]; cbn; lra).
    unfold cube. cbn [zip]. set (offsets := [_; _; _]).
    enough (1 * euclid offsets <= 1 * euclid gaps + 1.001 * r * sqrt (INR 3)) by nra.
    apply (euclid_near 1 1 _ offsets); try lra.
    repeat (apply Forall2_cons; [apply Axis; [assumption|apply Each; cbn; auto]|]). constructor.
  Qed.

  Variable m : R.
  Hypotheses (Size : (0 < N)%Z) (Positive : 0 < m) (Unit : coprime z1 N).
  Hypothesis Long : forall h1 h2 h3 : Z, ~ (h1 = 0 /\ h2 = 0 /\ h3 = 0)%Z ->
    (N | h1 * z1 + h2 * z2 + h3 * z3)%Z -> m <= h1 * h1 + h2 * h2 + h3 * h3.

  Lemma dual_is_long (w y : Z) : (w * z1 + y * N = 1)%Z ->
    long m (Build_vector N 0 0) (Build_vector (- w * z2) 1 0) (Build_vector (- w * z3) 0 1).
  Proof.
    intros Inverse i j k Nonzero. eapply Rle_trans.
    - apply (Long (i * N - w * (j * z2 + k * z3)) j k); [intros (? & -> & ->); nia|].
      exists (i * z1 + y * (j * z2 + k * z3))%Z. subtract (- (j * z2 + k * z3))%Z Inverse. ring.
    - right. push. coordinates. ring.
  Qed.

  Theorem covering_by_dual h : 0 <= h -> 0.975 <= h * h * m -> covering_le unit_torus P h.
  Proof.
    intros ? Radius x (a & b & c & -> & _)%three_coordinates. destruct Unit as (w & y & Inverse).
    destruct (transference m Positive _ _ _ (dual_is_long w y Inverse)
      (N * a) (b - w * z2 * a) (c - w * z3 * a)) as (v & i & j & k & Short & I & J & K).
    unfold inner in I, J, K. cbn [x1 x2 x3] in I, J, K.
    pose proof (Z.div_mod (- i * w) N ltac:(lia)) as Division.
    pose proof (Z.mod_pos_bound (- i * w) N Size) as Range.
    set (n := ((- i * w) mod N)%Z) in *. set (l := (- i * w / N)%Z) in *. exists n.
    split; [exact Range|].
    apply Rle_trans with (euclid [x1 v; x2 v; x3 v]).
    - cbn [point_of lattice_of map]. rewrite on_unit_torus. apply IZR_lt in Size as Real.
      assert (A : x1 v = a + i / N) by (apply Rmult_eq_reg_l with N; [field_simplify|]; lra).
      assert (Multiple : forall z : Z, n * (z / N) = - (i * w * z / N) - l * z)
        by (intros; replace n with (- i * w - N * l)%Z by lia; push; field; lra).
      assert (Inverse' : i * w * z1 / N = i / N - i * y).
      { rewrite Rmult_assoc, <- mult_IZR. replace (w * z1)%Z with (1 - y * N)%Z by lia. push. field.
        lra. }
      rewrite A in J, K. unfold frac_part. apply euclid_mono.
      repeat apply Forall2_cons; [..|constructor].
      + apply (to_integer_small _ _ (Int_part (n * (z1 / N)) + l * z1 - i * y)). push.
        specialize (Multiple z1). lra.
      + apply (to_integer_small _ _ (Int_part (n * (z2 / N)) + l * z2 - j)). push.
        specialize (Multiple z2). lra.
      + apply (to_integer_small _ _ (Int_part (n * (z3 / N)) + l * z3 - k)). push.
        specialize (Multiple z3). lra.
    - rewrite euclid_of_three, <- (sqrt_square h) by assumption. apply sqrt_le_1_alt.
      apply div_le in Radius; lra.
  Qed.

  Theorem separation_by_dual q :
    4 * q * q * (N * N) <= 3 / 4 * (m * m) -> separation_ge unit_torus P q.
  Proof.
    intros Radius s t Order Range. cbn in Range. pose proof Unit as (w & y & Inverse).
    apply IZR_lt in Size as Real. cbn [point_of lattice_of map]. rewrite on_unit_torus.
    set (d := (t - s)%Z).
    assert (Gap : forall z : Z, exists k : Z,
      to_integer (frac_part (t * (z / N)) - frac_part (s * (z / N))) = Rabs (d * z / N - k)).
    { intros z. destruct (to_integer_attained (d * z / N)) as [k Attained]. exists k.
      rewrite <- Attained.
      apply to_integer_shift with (Int_part (s * (z / N)) - Int_part (t * (z / N)))%Z.
      unfold frac_part, d. push. lra. }
    destruct (Gap z1) as [i ->], (Gap z2) as [j ->], (Gap z3) as [k ->]. clear Gap.
    set (v := Build_vector (d * z1 / N - i) (d * z2 / N - j) (d * z3 / N - k)).
    apply le_of_squares; [apply euclid_nonneg|]. rewrite euclid_square. unfold squares.
    cbn [fold_right]. rewrite !abs_square. apply Rmult_le_reg_r with (N * N); [nra|].
    assert (Whole : forall z l : Z,
      - w * z * (d * z1 / N - i) + (d * z / N - l) = (z * (d * y + w * i) - l)%Z).
    { intros. replace (d * z / N) with (d * z * (w * z1 + y * N)%Z / N) by (rewrite Inverse; lra).
      push. field. lra. }
    assert (Apart := dual_is_apart m _ _ _ v (d * z1 - i * N) (z2 * (d * y + w * i) - j)
      (z3 * (d * y + w * i) - k) Positive (dual_is_long w y Inverse)).
    rewrite <- !Whole in Apart. unfold volume, cross, length2, inner, v in Apart.
    cbn [x1 x2 x3] in Apart.
    eapply Rle_trans; [|eapply Rle_trans; [apply Apart|right; ring]];
      [lra| |push; field; lra|ring..].
    intros Zero. assert (Divides : (N | d)%Z)
      by (apply (coprime_cancel z1 N d Unit); exists i; lia).
    apply Z.divide_pos_le in Divides; lia.
  Qed.
End Lattice.
