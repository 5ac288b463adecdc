(** The Euclidean norm, and the distance to the nearest integer. *)

From Coq Require Export Bool Lia Lra.
From Meshcert Require Export Definitions.

(** Turns operations on integers, inside a real term, into real operations. *)
Ltac push := repeat rewrite ?plus_IZR, ?minus_IZR, ?mult_IZR, ?opp_IZR, ?abs_IZR in *.

(** Takes k times the equation H from the left side of the goal. *)
Lemma subtract_equation (a b k x y : Z) : a = b -> (x - k * (a - b) = y -> x = y)%Z.
Proof. intros -> <-. ring. Qed.
Ltac subtract k H := apply (subtract_equation _ _ k _ _ H).

Lemma le_of_squares a b : 0 <= b -> a * a <= b * b -> a <= b.
Proof. intros. apply Rsqr_incr_0_var; assumption. Qed.

Lemma square_nonneg x : 0 <= x * x.
Proof. apply Rle_0_sqr. Qed.

Lemma abs_square x : Rabs x * Rabs x = x * x.
Proof. symmetry. apply Rsqr_abs. Qed.

Lemma abs_le x r : Rabs x <= r <-> - r <= x <= r.
Proof. unfold Rabs. destruct Rcase_abs; lra. Qed.

Lemma div_le a b c : 0 < b -> (a / b <= c <-> a <= c * b).
Proof. intros. replace a with (a / b * b) at 2 by (field; lra). split; nra. Qed.

Lemma le_div a b c : 0 < b -> (c <= a / b <-> c * b <= a).
Proof. intros. replace a with (a / b * b) at 2 by (field; lra). split; nra. Qed.

Lemma norm_nonneg x y : 0 <= norm x y.
Proof. apply sqrt_pos. Qed.

Lemma norm_square x y : norm x y * norm x y = x * x + y * y.
Proof. apply sqrt_sqrt. nra. Qed.

Lemma norm_le x y r : 0 <= r -> x * x + y * y <= r * r -> norm x y <= r.
Proof. intros. apply le_of_squares; rewrite ?norm_square; assumption. Qed.

Lemma norm_abs x y : norm (Rabs x) (Rabs y) = norm x y.
Proof. unfold norm. now rewrite !abs_square. Qed.

Lemma norm_mono x y a b : Rabs x <= Rabs a -> Rabs y <= Rabs b -> norm x y <= norm a b.
Proof. intros X%Rsqr_le_abs_1 Y%Rsqr_le_abs_1. apply sqrt_le_1_alt. unfold Rsqr in *. lra. Qed.

Lemma abs_le_norm x y : Rabs x <= norm x y /\ Rabs y <= norm x y.
Proof. split; apply le_of_squares; try apply norm_nonneg; rewrite abs_square, norm_square; nra. Qed.

Lemma norm_scale k x y : norm (k * x) (k * y) = Rabs k * norm x y.
Proof.
  unfold norm. rewrite <- sqrt_Rsqr_abs, <- sqrt_mult_alt by apply Rle_0_sqr.
  f_equal. unfold Rsqr. ring.
Qed.

Lemma cauchy_schwarz a b x y : Rabs (a * x + b * y) <= norm a b * norm x y.
Proof.
  apply le_of_squares; [apply Rmult_le_pos; apply norm_nonneg|].
  replace (norm a b * norm x y * _) with (norm a b * norm a b * (norm x y * norm x y)) by ring.
  rewrite abs_square, !norm_square. pose proof (square_nonneg (a * y - b * x)). lra.
Qed.

Lemma norm_triangle a b x y : norm (a + x) (b + y) <= norm a b + norm x y.
Proof.
  pose proof (norm_nonneg a b). pose proof (norm_nonneg x y).
  pose proof (norm_square a b). pose proof (norm_square x y).
  pose proof (proj1 (abs_le _ _) (cauchy_schwarz a b x y)).
  apply norm_le; lra.
Qed.

(** The greatest size of A x² + B x y + C y² on the unit circle. *)
Definition spectral (A B C : R) := (Rabs (A + C) + norm (A - C) B) / 2.

Lemma spectral_bound A B C x y :
  Rabs (A * x * x + B * x * y + C * y * y) <= spectral A B C * (x * x + y * y).
Proof.
  pose proof (cauchy_schwarz (A - C) B (x * x - y * y) (2 * x * y)) as Turn.
  replace (norm (x * x - y * y) (2 * x * y)) with (x * x + y * y) in Turn
    by (symmetry; apply sqrt_lem_1; [apply Rplus_le_le_0_compat; apply square_nonneg|nra|ring]).
  assert (Trace : Rabs ((A + C) * (x * x + y * y)) <= Rabs (A + C) * (x * x + y * y))
    by (rewrite Rabs_mult, (Rabs_pos_eq (x * x + y * y)) by nra; lra).
  apply abs_le in Turn, Trace. apply abs_le. unfold spectral. lra.
Qed.

Lemma integer_gap (k n : Z) : k <= n - 1 \/ IZR k = n \/ n + 1 <= k.
Proof.
  destruct (Z.lt_trichotomy k n) as [?|[->|?]]; [left|now right; left|right; right];
    rewrite <- ?minus_IZR, <- ?plus_IZR; apply IZR_le; lia.
Qed.

Lemma nonzero_integer (k : Z) : k <> 0%Z -> 1 <= Rabs k.
Proof. intros. rewrite <- abs_IZR. apply IZR_le. lia. Qed.

Lemma frac_range x : 0 <= frac_part x < 1.
Proof. pose proof (base_fp x). lra. Qed.

Lemma frac_shift x (k : Z) : frac_part (x + k) = frac_part x.
Proof.
  pose proof (frac_range x). pose proof (frac_range (x + k)). unfold frac_part in *.
  pose proof (integer_gap (Int_part (x + k)) (Int_part x + k)). push. lra.
Qed.

Lemma to_integer_range x : 0 <= to_integer x <= 1 / 2.
Proof. pose proof (frac_range x). unfold to_integer, Rmin. destruct Rle_dec; lra. Qed.

Lemma to_integer_le x (k : Z) : to_integer x <= Rabs (x - k).
Proof.
  pose proof (frac_range x). pose proof (integer_gap k (Int_part x)).
  unfold to_integer, Rmin, Rabs, frac_part in *. destruct Rle_dec, Rcase_abs; lra.
Qed.

Lemma to_integer_attained x : exists k : Z, to_integer x = Rabs (x - k).
Proof.
  pose proof (frac_range x). unfold to_integer, Rmin, Rabs, frac_part in *.
  destruct Rle_dec; [exists (Int_part x)|exists (Int_part x + 1)%Z]; push; destruct Rcase_abs; lra.
Qed.

Lemma nearest_integer x : exists k : Z, - (1 / 2) <= x - k <= 1 / 2.
Proof.
  destruct (to_integer_attained x) as [k E]. exists k. apply abs_le. rewrite <- E.
  apply to_integer_range.
Qed.

Lemma to_integer_shift x y (k : Z) : x = y + k -> to_integer x = to_integer y.
Proof. intros ->. unfold to_integer. now rewrite frac_shift. Qed.

Lemma to_integer_opp x : to_integer (- x) = to_integer x.
Proof.
  assert (Half : forall y, to_integer (- y) <= to_integer y).
  { intros y. destruct (to_integer_attained y) as [k ->]. rewrite <- Rabs_Ropp.
    replace (- (y - k)) with (- y - (- k)%Z) by (push; ring). apply to_integer_le. }
  apply Rle_antisym; [apply Half|]. rewrite <- (Ropp_involutive x) at 1. apply Half.
Qed.

(** The length of an offset on the torus is its distance to the nearest integer vector. *)
Definition offset x y := norm (to_integer x) (to_integer y).

Lemma offset_le x y (k l : Z) : offset x y <= norm (x - k) (y - l).
Proof.
  apply norm_mono; rewrite (Rabs_pos_eq (to_integer _)) by apply to_integer_range;
    apply to_integer_le.
Qed.

Lemma offset_attained x y : exists k l : Z, offset x y = norm (x - k) (y - l).
Proof.
  unfold offset. destruct (to_integer_attained x) as [k ->], (to_integer_attained y) as [l ->].
  exists k, l. apply norm_abs.
Qed.
