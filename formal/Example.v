(** The definitions are not vacuous. The lattice of 5 points with the vector (1, 2) is a turned
    square
    grid, whose mesh ratio is √2. Bounds just under that are false, by the definitions alone. *)

From Meshcert Require Import Radii.
From Meshcert Require LatticeTest.

Definition five := lattice 5 1 2.

(** Points 0 and 1 are √(1/5) apart. *)
Lemma two_points_are_close q : separation_ge torus five q -> 2 * q <= 0.447214.
Proof.
  intros Separation. eapply Rle_trans; [apply (Separation 0 1)%Z; easy|]. unfold five, lattice.
  rewrite torus_between_multiples. eapply Rle_trans; [apply (offset_le _ _ 0 0)|].
  apply norm_le; push; lra.
Qed.

(** No point is nearer than √(1/10) to (1/2, 1/2). *)
Lemma the_centre_is_far h : covering_le torus five h -> 0.316227 <= h.
Proof.
  intros Covering. destruct (Covering (1 / 2, 1 / 2)) as (n & _ & Near); [split; cbn; lra|].
  eapply Rle_trans; [|exact Near]. unfold five, lattice. rewrite torus_to_multiple. cbn [fst snd].
  destruct (offset_attained (1 / 2 - n * (1 / 5)) (1 / 2 - n * (2 / 5))) as (k & l & ->).
  apply le_of_squares; [apply norm_nonneg|]. rewrite norm_square.
  (* Ten times the square of the distance is (a² + b²) / 2, for odd a and b. *)
  set (a := (3 - 2 * n - 2 * k - 4 * l)%Z). set (b := (1 - 4 * k + 2 * l)%Z).
  assert (Odd : 1 <= Rabs a /\ 1 <= Rabs b) by (split; apply nonzero_integer; lia).
  assert (Squares : 2 <= a * a + b * b) by (rewrite <- (abs_square a), <- (abs_square b); nra).
  unfold a, b in Squares. push. lra.
Qed.

Theorem a_bound_just_under_is_false : ~ mesh_ratio_le torus five 1.4142.
Proof. intros (q & h & _ & ?%two_points_are_close & ?%the_centre_is_far & ?). lra. Qed.

Theorem the_ratio_is_root_two : mesh_ratio_is torus five (sqrt 2%Q).
Proof.
  destruct (LatticeTest.exact_ratio ((1, 2), (2, -1))%Z 5 [1; 2]%Z 1 2 2 eq_refl)
    as (y & z & (_ & [= <-] & [= <-]) & Ratio).
  exact Ratio.
Qed.
