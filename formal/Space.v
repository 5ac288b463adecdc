(** Lengths in any number of coordinates, and what rounding does to them (Lemma 37). *)

From Meshcert Require Export Plane.

Definition squares (v : list R) := fold_right (fun t sum => t * t + sum) 0 v.

Lemma squares_nonneg v : 0 <= squares v.
Proof. unfold squares. induction v; cbn; nra. Qed.

Lemma euclid_nonneg v : 0 <= euclid v.
Proof. apply sqrt_pos. Qed.

Lemma euclid_square v : euclid v * euclid v = squares v.
Proof. apply sqrt_sqrt, squares_nonneg. Qed.

Lemma euclid_cons t v : euclid (t :: v) = norm t (euclid v).
Proof. unfold norm. now rewrite euclid_square. Qed.

Lemma coordinate_le t v : In t v -> Rabs t <= euclid v.
Proof.
  induction v as [|s v Rest]; [easy|]. rewrite euclid_cons.
  destruct (abs_le_norm s (euclid v)) as [? ?%abs_le]. intros [<-|?%Rest]; lra.
Qed.

Lemma norm_times k x y : 0 <= k -> k * norm x y = norm (k * x) (k * y).
Proof. intros. now rewrite norm_scale, Rabs_pos_eq. Qed.

(** An error of e in each of s coordinates changes a length by at most √s e. *)
Lemma euclid_near k l e u v : 0 <= k -> 0 <= l -> 0 <= e ->
  Forall2 (fun a b => k * Rabs a <= l * Rabs b + e) u v ->
  k * euclid u <= l * euclid v + e * sqrt (INR (length u)).
Proof.
  intros K L E. induction 1 as [|a b u v Near _ Rest]; [unfold euclid; cbn; rewrite sqrt_0; lra|].
  replace (sqrt (INR (length (a :: u)))) with (norm 1 (sqrt (INR (length u)))).
  2: { unfold norm. cbn [length]. rewrite S_INR, sqrt_sqrt by apply pos_INR. f_equal. ring. }
  rewrite !euclid_cons. pose proof (euclid_nonneg u). pose proof (Rabs_pos a).
  replace (norm b (euclid v)) with (norm (Rabs b) (euclid v))
    by (unfold norm; now rewrite abs_square).
  rewrite !norm_times by assumption. eapply Rle_trans; [|apply norm_triangle].
  apply norm_mono; rewrite Rabs_mult, (Rabs_pos_eq k) by assumption;
    (eapply Rle_trans; [|apply Rle_abs]); rewrite ?(Rabs_pos_eq (euclid u)); lra.
Qed.

Lemma euclid_mono u v : Forall2 (fun a b => Rabs a <= Rabs b) u v -> euclid u <= euclid v.
Proof.
  induction 1; [lra|]. rewrite !euclid_cons. apply norm_mono; [assumption|].
  now rewrite !Rabs_pos_eq by apply euclid_nonneg.
Qed.

Fixpoint whole_squares (v : list Z) : Z :=
  match v with [] => 0 | t :: v => Z.square t + whole_squares v end.

Lemma whole_squares_eq v : squares (map IZR v) = whole_squares v.
Proof.
  unfold squares. induction v as [|t v Rest]; [easy|]. cbn [map fold_right whole_squares].
  rewrite Rest, Z.square_spec. now push.
Qed.

(** A whole number that is at least √s. *)
Definition slack (s : nat) := (Z.sqrt (Z.of_nat s) + 1)%Z.

Lemma slack_enough s : sqrt (INR s) <= slack s.
Proof.
  pose proof (Z.sqrt_spec (Z.of_nat s) ltac:(lia)) as [_ Above%IZR_lt].
  pose proof (Z.sqrt_nonneg (Z.of_nat s)). apply le_of_squares; [apply IZR_le; unfold slack; lia|].
  rewrite sqrt_sqrt, INR_IZR_INZ by apply pos_INR. unfold slack, Z.succ in *. push. lra.
Qed.

Lemma zip_length {A B C} (f : A -> B -> C) xs ys :
  length xs = length ys -> length (zip f xs ys) = length xs.
Proof. revert ys. induction xs; intros [|]; cbn; auto. Qed.

Lemma same_length {A B} (P : A -> B -> Prop) xs ys : Forall2 P xs ys -> length xs = length ys.
Proof. induction 1; cbn; auto. Qed.

Lemma length_of_map {A B} (f : A -> B) xs : length (map f xs) = length xs.
Proof. induction xs; cbn; auto. Qed.
