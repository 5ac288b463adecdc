(** What holds of the radii of any design, and Lemma 4: from the torus to the square. *)

From Meshcert Require Export Plane.

Section AnyDistance.
  Context {Point} (d : Point -> Point -> R) (P : @design Point).

  Lemma separation_weaken q q' : separation_ge d P q -> q' <= q -> separation_ge d P q'.
  Proof. intros H ? m n M N. specialize (H m n M N). lra. Qed.

  Lemma covering_weaken h h' : covering_le d P h -> h <= h' -> covering_le d P h'.
  Proof. intros H ? x X. destruct (H x X) as (n & ? & ?). exists n. split; [assumption|lra]. Qed.

  Lemma ratio_weaken rho rho' : mesh_ratio_le d P rho -> rho <= rho' -> mesh_ratio_le d P rho'.
  Proof. intros (q & h & ? & ? & ? & ?) ?. exists q, h. repeat split; try assumption. nra. Qed.

  Lemma separation_attained q : separation_is d P q -> separation_ge d P q.
  Proof. intros H. apply H, Rle_refl. Qed.

  Lemma covering_attained h : covering_is d P h -> covering_le d P h.
  Proof. intros H. apply H, Rle_refl. Qed.

  (** The mesh ratio is the covering radius over the separation. *)
  Theorem ratio_of_radii q h :
    0 < q -> 0 <= h -> separation_is d P q -> covering_is d P h -> mesh_ratio_is d P (h / q).
  Proof.
    intros Q H Separation Covering rho. rewrite div_le by assumption. split.
    - intros (q' & h' & ? & ?%Separation & ?%Covering & ?). assert (0 <= rho) by nra. nra.
    - exists q, h. auto using separation_attained, covering_attained.
  Qed.

  (** It is infinite when two points coincide. *)
  Theorem ratio_infinite rho : separation_is d P 0 -> ~ mesh_ratio_le d P rho.
  Proof. intros Separation (q & h & ? & ?%Separation & _). lra. Qed.
End AnyDistance.

Lemma torus_to_multiple N x y p (n : Z) :
  torus p (point_of (multiples N x y) n) = offset (fst p - n * x) (snd p - n * y).
Proof.
  unfold torus, offset. cbn. unfold frac_part.
  f_equal; [apply to_integer_shift with (Int_part (n * x))|apply to_integer_shift with
    (Int_part (n * y))]; ring.
Qed.

Lemma offset_frac a b x y : offset (frac_part a - x) (frac_part b - y) = offset (a - x) (b - y).
Proof.
  unfold offset, frac_part. symmetry.
  f_equal; [apply to_integer_shift with (Int_part a)|apply to_integer_shift with (Int_part b)];
    ring.
Qed.

Lemma torus_between_multiples N x y (n m : Z) :
  torus (point_of (multiples N x y) n) (point_of (multiples N x y) m)
  = offset ((n - m)%Z * x) ((n - m)%Z * y).
Proof. rewrite torus_to_multiple. cbn. rewrite offset_frac. push. f_equal; ring. Qed.

Lemma torus_le_square p q : torus p q <= square p q.
Proof.
  pose proof (offset_le (fst p - fst q) (snd p - snd q) 0 0) as H. now rewrite !Rminus_0_r in H.
Qed.

Theorem separation_in_square P q : separation_ge torus P q -> separation_ge square P q.
Proof. intros H m n M N. eapply Rle_trans; [apply (H m n M N)|apply torus_le_square]. Qed.

Theorem covering_on_torus P h : covering_le square P h -> covering_le torus P h.
Proof.
  intros H x X. destruct (H x X) as (n & ? & ?). exists n. split; [assumption|].
  eapply Rle_trans; [apply torus_le_square|assumption].
Qed.

Lemma least_exists (f : Z -> R) N : (1 <= N)%Z ->
  exists n, (0 <= n < N)%Z /\ forall m, (0 <= m < N)%Z -> f n <= f m.
Proof.
  revert N. apply Z.le_ind; [now intros ? ? ->| |].
  - exists 0%Z. split; [lia|]. intros m ?. replace m with 0%Z by lia. lra.
  - intros N ? (n & ? & Least).
    destruct (Rle_dec (f n) (f N)); [exists n|exists N]; (split; [lia|]); intros m ?;
      (destruct (Z.eq_dec m N) as [->|]; [|specialize (Least m ltac:(lia))]); lra.
Qed.

(** Moved by at most s > r, a coordinate reaches nothing within r across the boundary. *)
Lemma move_inward x r s : 0 <= x <= 1 -> 0 <= r < s ->
  exists x', 0 <= x' <= 1 /\ Rabs (x - x') <= s /\
    forall y, 0 <= y < 1 -> to_integer (x' - y) <= r -> Rabs (x' - y) <= to_integer (x' - y).
Proof.
  intros X S.
  assert (exists x', 0 <= x' <= 1 /\ - s <= x - x' <= s /\ (x' = 1 / 2 \/ s <= x' <= 1 - s))
    as (x' & ? & ? & Inside).
  { destruct (Rle_dec (1 / 2) s); [exists (1 / 2); lra|].
    destruct (Rle_dec x s); [exists s; lra|].
    destruct (Rle_dec x (1 - s)); [exists x|exists (1 - s)]; lra. }
  exists x'. split; [assumption|]. split; [now apply abs_le|]. intros y Y.
  destruct (to_integer_attained (x' - y)) as [k ->]. pose proof (integer_gap k 0).
  unfold Rabs. repeat destruct Rcase_abs; lra.
Qed.

Lemma covering_nearly N x y r s p : covering_le torus (multiples N x y) r -> r < s -> in_square p ->
  exists n, (0 <= n < N)%Z /\ square p (point_of (multiples N x y) n) <= sqrt 2 * s + r.
Proof.
  intros Covering S Inside.
  assert (0 <= r).
  { destruct (Covering p Inside) as (n & _ & H). eapply Rle_trans; [apply norm_nonneg|apply H]. }
  destruct (move_inward (fst p) r s (proj1 Inside)) as (a & A & MoveA & SameA); [lra|].
  destruct (move_inward (snd p) r s (proj2 Inside)) as (b & B & MoveB & SameB); [lra|].
  destruct (Covering (a, b) (conj A B)) as (n & Range & Near). exists n. split; [exact Range|].
  unfold torus, square in *. cbn in *.
  specialize (SameA _ (frac_range (n * x))). specialize (SameB _ (frac_range (n * y))).
  set (u := frac_part (n * x)) in *. set (v := frac_part (n * y)) in *.
  replace (fst p - u) with (fst p - a + (a - u)) by ring.
  replace (snd p - v) with (snd p - b + (b - v)) by ring.
  eapply Rle_trans; [apply norm_triangle|]. apply Rplus_le_compat.
  - apply Rle_trans with (norm (s * 1) (s * 1)).
    + apply norm_mono; rewrite (Rabs_pos_eq (s * 1)); lra.
    + rewrite norm_scale, Rabs_pos_eq by lra. unfold norm. replace (1 * 1 + 1 * 1) with 2; lra.
  - destruct (abs_le_norm (to_integer (a - u)) (to_integer (b - v))) as [?%abs_le ?%abs_le].
    eapply Rle_trans; [|exact Near].
    apply norm_mono; rewrite (Rabs_pos_eq (to_integer _)) by apply to_integer_range;
      [apply SameA|apply SameB]; lra.
Qed.

Theorem covering_in_square N x y r :
  covering_le torus (multiples N x y) r -> covering_le square (multiples N x y) ((1 + sqrt 2) * r).
Proof.
  intros Covering p Inside. destruct (Covering p Inside) as (some & Range & _). cbn in Range.
  destruct (least_exists (fun n => square p (point_of (multiples N x y) n)) N) as (n & ? & Least);
    [lia|].
  exists n. split; [assumption|]. apply le_epsilon. intros e E.
  assert (0 < sqrt 2) by (apply sqrt_lt_R0; lra).
  assert (0 < e / sqrt 2) by now apply Rdiv_lt_0_compat.
  destruct (covering_nearly N x y r (r + e / sqrt 2) p) as (m & M & Near); try assumption; [lra|].
  specialize (Least m M). cbv beta in Least.
  replace (sqrt 2 * (r + e / sqrt 2)) with (sqrt 2 * r + e) in Near by (field; lra). lra.
Qed.

Theorem ratio_in_square N x y rho :
  mesh_ratio_le torus (multiples N x y) rho ->
  mesh_ratio_le square (multiples N x y) ((1 + sqrt 2) * rho).
Proof.
  intros (q & h & ? & ? & ? & ?). exists q, ((1 + sqrt 2) * h). pose proof (sqrt_pos 2).
  repeat split; auto using separation_in_square, covering_in_square. nra.
Qed.
