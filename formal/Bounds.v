(** From bounds on the torus, enclosed in intervals, to the decimal bounds of a certificate. *)

From Meshcert Require Export Radii Reduction Interval Testing.

Definition in_square_of {S : Scale} (I : interval) := ((integer 1 + root_of (integer 2)) * I)%I.
Definition eta_interval {S : Scale} := root_of (root_of (over (integer 4) 3)).

Lemma per_root_le a b (N : Z) : (2 <= N)%Z -> a <= b -> a / sqrt N <= b / sqrt N.
Proof. intros ?%IZR_le. apply Rmult_le_compat_r, Rlt_le, Rinv_0_lt_compat, sqrt_lt_R0. lra. Qed.

(** Lemma 4, applied to bounds that are enclosed. *)
Lemma ratios_by_test {S : Scale} N x y rho I (periodic euclidean : Q) :
  mesh_ratio_le torus (multiples N x y) rho -> inside rho I ->
  at_most I periodic = true -> at_most (in_square_of I) euclidean = true ->
  mesh_ratio_le torus (multiples N x y) periodic /\
    mesh_ratio_le square (multiples N x y) euclidean.
Proof.
  intros Ratio Inside Periodic Euclidean. split.
  - now apply (ratio_weaken _ _ _ _ Ratio), (at_most_sound _ _ _ Periodic).
  - apply (ratio_weaken _ _ _ _ (ratio_in_square _ _ _ _ Ratio)), (at_most_sound _ _ _ Euclidean).
    unfold in_square_of. enclose.
Qed.

Lemma separations_by_test {S : Scale} P (N : Z) q I (bound : Q) : (2 <= N)%Z ->
  separation_ge torus P (q / sqrt N) -> inside q I -> at_least I bound = true ->
  separation_ge torus P (bound / sqrt N) /\ separation_ge square P (bound / sqrt N).
Proof.
  intros Two Separation Inside Test. split; [|apply separation_in_square];
    now apply (separation_weaken _ _ _ _ Separation), per_root_le, (at_least_sound _ _ _ Test).
Qed.

Lemma covering_by_test {S : Scale} (N : Z) x y h I (bound : Q) : (2 <= N)%Z ->
  covering_le torus (multiples N x y) (h / sqrt N) -> inside h I ->
    at_most (in_square_of I) bound = true ->
  covering_le square (multiples N x y) (bound / sqrt N).
Proof.
  intros Two Covering%covering_in_square Inside Test. apply (covering_weaken _ _ _ _ Covering).
  unfold Rdiv at 1. rewrite <- Rmult_assoc.
  apply (per_root_le _ _ _ Two), (at_most_sound _ _ _ Test).
  unfold in_square_of. enclose.
Qed.
