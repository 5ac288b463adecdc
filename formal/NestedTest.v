(** The tests that prove the bounds of a nested design, for every level. *)

From Meshcert Require Export Nested Bounds.

Section Integers.
  Local Open Scope Z_scope.

  Definition field_test (f : quadratic) :=
    let d := discriminant f in
    (2 <=? prime f) && divides (prime f) (value f (root f)) &&
      (Z.gcd (2 * root f + q1 f) (prime f) =? 1) &&
    (0 <? d) && negb (Z.sqrt d * Z.sqrt d =? d).

  Lemma field_test_sound f : field_test f = true -> good_field f.
  Proof.
    unfold field_test. intros [? NoSquare]%andb_prop. split_tests.
    repeat split; auto using divides_sound.
    intros s E. apply NoSquare. now rewrite <- E, <- (Z.abs_square s), Z.sqrt_square
      by apply Z.abs_nonneg.
  Qed.

  Definition admissible_test f (u : Z * Z) := Z.gcd (fst u + snd u * root f) (prime f) =? 1.
End Integers.

(** Most pairs are far from the worst, and four decimal places settle them. *)
Definition coarse : Scale := 10000%positive.

Definition design_test f directions (digits : positive) (test : Scale -> Z * Z -> Z * Z -> bool) :=
  let fine := (10 ^ digits)%positive in
  field_test f and_then all_pairs (fun u v =>
    admissible_test f u && admissible_test f v && negb (det u v =? 0)%Z &&
      (test coarse u v or_else test fine u v))
    directions.

Lemma design_test_sound f directions digits test (claim : Z -> Z -> Z * Z -> Z * Z -> Prop) :
  design_test f directions digits test = true ->
  (forall S m r u v, good_field f -> admissible f u -> det u v <> 0%Z -> (1 <= m)%Z ->
    is_lift f m r ->
     test S u v = true -> claim m r u v) ->
  forall m, (1 <= m)%Z -> for_the (is_lift f m) (fun r => every_pair directions (claim m r)).
Proof.
  intros [Field%field_test_sound Pairs]%andb_prop Sound m Level.
  split; [apply lift_exists; [apply Field|assumption]|]. intros r Lift.
  apply (all_pairs_sound _ _ _ Pairs).
  unfold admissible_test. intros u v [? [Test|Test]%orb_prop]%andb_prop; split_tests;
    now apply Sound with (6 := Test).
Qed.

Section Bounds.
  Context {S : Scale}.
  Variables (f : quadratic) (u v : Z * Z).

  (** 1 + λ², in a form that is exact when it is a decimal. *)
  Definition sharp_square :=
    let T := ((form_A f u + form_C f v) * (form_A f u + form_C f v))%Z in
    let W := ((form_A f u - form_C f v) * (form_A f u - form_C f v)
      + form_B f u v * form_B f u v)%Z in
    (integer 1 + over (integer (T + W)
      + root_of (integer (4 * T * W))) (4 * content f u v * content f u v))%I.

  Lemma sharp_square_inside : (0 < content f u v)%Z ->
    inside (1 + lambda f u v * lambda f u v) sharp_square.
  Proof.
    unfold sharp_square, lambda, spectral.
    generalize (form_A f u) (form_B f u v) (form_C f v) (content f u v). intros A B C g G%IZR_lt.
    set (T := ((A + C) * (A + C))%Z). set (W := ((A - C) * (A - C) + B * B)%Z).
    replace (_ / g * _) with (((T + W)%Z + sqrt (4 * T * W)%Z) / (4 * g * g)%Z); [enclose|].
    assert (ET : IZR T = Rabs (A + C) * Rabs (A + C)) by (rewrite abs_square; unfold T; now push).
    assert (EW : IZR W = norm (A - C) B * norm (A - C) B)
      by (rewrite norm_square; unfold W; now push).
    clearbody T W. push. rewrite ET, EW.
    pose proof (Rmult_le_pos _ _ (Rabs_pos (A + C)) (norm_nonneg (A - C) B)).
    replace (sqrt _) with (2 * (Rabs (A + C) * norm (A - C) B)); [field; lra|].
    rewrite <- (sqrt_square (2 * _)) by lra. f_equal. ring.
  Qed.

  Definition sharp_test (periodic euclidean : Q) :=
    let rho := root_of sharp_square in at_most rho periodic && at_most (in_square_of rho) euclidean.

  Definition D_interval :=
    let A := form_A f u in let B := form_B f u v in let C := form_C f v in
    (integer (Z.abs A + Z.abs C) + root_of (integer (B * B + 2 * (Z.abs (A * C) - A * C))))%I.

  Definition paper_test (separation covering periodic euclidean : Q) :=
    let D := D_interval in let K := root_of (over (times 4 D) 3) in let eta := eta_interval in
    let rho := (K * (eta + K))%I in
    at_least (integer 1 * inverse (times 2 (root_of D))) separation &&
    at_most (in_square_of (over (eta * rho) 2)) covering && at_most rho periodic &&
      at_most (in_square_of rho) euclidean.
End Bounds.

Theorem every_level digits f directions (periodic euclidean : Q) :
  design_test f directions digits (fun S u v => sharp_test f u v periodic euclidean) = true ->
  forall m, (1 <= m)%Z -> for_the (is_lift f m) (fun r => every_pair directions (fun u v =>
    let P := nested f m r u v in mesh_ratio_le torus P periodic /\
      mesh_ratio_le square P euclidean)).
Proof.
  intros Test. apply (design_test_sound _ _ _ _ _ Test).
  intros S m r u v Field Admissible Distinct Level Lift [Periodic Euclidean]%andb_prop.
  refine (ratios_by_test _ _ _ _ _ _ _ (sharp_bound f u v m r Field Admissible Distinct Level Lift)
    _ Periodic Euclidean).
  now apply root_inside, sharp_square_inside, content_positive.
Qed.

Theorem paper_bounds digits f directions (q h periodic euclidean : Q) :
  design_test f directions digits (fun S u v => paper_test f u v q h periodic euclidean) = true ->
  forall m, (1 <= m)%Z -> for_the (is_lift f m) (fun r => every_pair directions (fun u v =>
    let P := nested f m r u v in
    separation_ge torus P (q / sqrt (size P)) /\ separation_ge square P (q / sqrt (size P)) /\
    covering_le square P (h / sqrt (size P)) /\ mesh_ratio_le torus P periodic /\
      mesh_ratio_le square P euclidean)).
Proof.
  intros Test. apply (design_test_sound _ _ _ _ _ Test). clear.
  intros S m r u v Field Admissible Distinct Level Lift
    [[[Q H]%andb_prop Periodic]%andb_prop Euclidean]%andb_prop.
  destruct (bounds_by_D f u v m r Field Admissible Distinct Level Lift)
    as (Separation & Covering & Ratio).
  pose proof (size_at_least_two f (proj1 Field) m Level) as Two.
  assert (D : inside (paper_D f u v) (D_interval f u v))
    by (rewrite D_by_form by apply Field; unfold D_interval; enclose).
  apply and_assoc. split; [|split].
  - refine (separations_by_test _ _ _ _ _ Two Separation _ Q). unfold Rdiv. enclose.
  - refine (covering_by_test _ _ _ _ _ _ Two Covering _ H).
    unfold paper_ratio, paper_K, eta, eta_interval. enclose.
  - refine (ratios_by_test _ _ _ _ _ _ _ Ratio _ Periodic Euclidean).
    unfold paper_ratio, paper_K, eta, eta_interval. enclose.
Qed.

Local Open Scope Z_scope.

Theorem nestedness f : field_test f = true ->
  forall m n r s, 1 <= m <= n -> is_lift f m r -> is_lift f n s ->
  forall u v k, point_of (nested f m r u v) k = point_of (nested f n s u v) (prime f ^ (n - m) * k).
Proof. intros [Simple _]%field_test_sound. intros. now apply levels_are_nested. Qed.

Definition vector_test f directions top r vector :=
  let N := prime f ^ top in
  field_test f && divides N (value f r) && divides (prime f) (r - root f) &&
  if list_eq_dec Z.eq_dec vector (map (fun u => (fst u + snd u * r) mod N) directions) then true
    else false.

Theorem generating_vector lift f directions top vector :
  vector_test f directions top lift vector = true ->
  forall m r, 1 <= m <= top -> is_lift f m r -> forall i j u v, is_pair directions i j u v ->
  at_pair vector i j (fun y z => nested f m r u v = lattice (prime f ^ m) y z).
Proof.
  intros [[[[Simple _]%field_test_sound Root%divides_sound]%andb_prop Over%divides_sound]%andb_prop
    Vector]%andb_prop.
  destruct list_eq_dec as [->|]; [|easy]. intros m r Level Lift i j u v (Order & U & V).
  eexists _, _. split; [split; [assumption|split; apply map_nth_error; eassumption]|].
  rewrite (nested_by_later_lift f Simple m top r lift u v Level Lift (conj Root Over)).
  pose proof (size_at_least_two f Simple m). pose proof (size_at_least_two f Simple top).
  apply lattice_congruent; [lia|..]; apply (Z.divide_trans _ (prime f ^ top));
    try (apply power_divides; lia);
    rewrite Z.mod_eq, Z.sub_sub_distr, Z.sub_diag by lia; apply Z.divide_factor_l.
Qed.
