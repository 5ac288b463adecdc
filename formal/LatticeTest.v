(** The tests that prove the periodic radii of single lattices. *)

From Coq Require Import Qreals.
From Meshcert Require Export Lattice Testing.

Definition basis : Type := Z * Z * (Z * Z).

Section Test.
  Variables N y z : Z.
  Local Open Scope Z_scope.

  (** The lattice has N / common distinct points. *)
  Definition common := Z.gcd (Z.gcd y z) N.

  Definition basis_test '((u, v) : basis) :=
    let g := common in let M := N / g in let w := (y / g, z / g) in
    (2 <=? N) && divides M (dot u w) && divides M (dot v w) && (Z.abs (det u v) =? M) &&
    (0 <=? dot u v) && (2 * dot u v <=? dot u u) && (dot u u <=? dot v v).

  Definition fraction (a b : Z) := Qmake a (Z.to_pos b).

  Definition separation2 '((u, v) : basis) :=
    if common =? 1 then fraction (dot u u) (4 * N * N) else 0%Q.
  Definition covering2 '((u, v) : basis) :=
    let M := N / common in
      fraction (dot u u * dot v v * dot (minus v u) (minus v u)) (4 * M * M * M * M).
  Definition ratio2 '((u, v) : basis) := fraction (dot v v * dot (minus v u) (minus v u)) (N * N).

  (** Where no basis is stored, these find one. They need no proof, as [basis_test] checks it. *)
  Definition less (v : Z * Z) k (u : Z * Z) := (fst v - k * fst u, snd v - k * snd u).
  Fixpoint euclid fuel (u v : Z * Z) (a b : Z) : basis :=
    match fuel with
    | S fuel => if b =? 0 then (u, v) else let (k, r) :=
      Z.div_eucl a b in euclid fuel v (less u k v) b r
    | O => (u, v)
    end.
  Fixpoint gauss fuel (u v : Z * Z) (a b c : Z) : basis :=
    let k := (2 * b + a) / (2 * a) in let w := less v k u in
    let b' := b - k * a in let c' := c - k * (b + b') in
    match fuel with
    | S fuel => if c' <? a then gauss fuel w u c' b' a
      else (u, if b' <? 0 then less (0, 0) 1 w else w)
    | O => (u, v)
    end.
  Definition found_basis :=
    let fuel := Z.to_nat (4 * Z.log2 N + 8) in
    let (v, u) := euclid fuel (1, 0) (0, 1) (y mod N) (z mod N) in
    let v := (N * fst v, N * snd v) in gauss fuel u v (dot u u) (dot u v) (dot v v).
  Local Close Scope Z_scope.

  Lemma root_of_fraction (a b : Z) x d : 0 <= x -> 0 < d -> IZR a = x * x -> IZR b = d * d ->
    sqrt (fraction a b) = x / d.
  Proof.
    intros X D A B. unfold fraction, Q2R. cbn [Qnum Qden]. rewrite Z2Pos.id by (apply lt_IZR; nra).
    rewrite A, B, <- (sqrt_square (x / d)) by (apply le_div; lra). f_equal. field. lra.
  Qed.

  Lemma basis_test_sound u v : basis_test (u, v) = true -> exists M y' z' : Z,
    (2 <= N /\ 0 < M /\ N = M * common /\ M = N / common)%Z /\ primitive_vector M y' z' /\
    dual_basis M (y', z') u v /\ reduced u v /\ lattice N y z = multiples N (y' / M) (z' / M).
  Proof.
    cbv beta iota zeta delta [basis_test]. intros. split_tests.
    assert (G : (0 < common)%Z).
    { assert (0 <= common)%Z by apply Z.gcd_nonneg. pose proof (Z.gcd_eq_0_r (Z.gcd y z) N).
      unfold common in *. lia. }
    assert (Exact : forall n, (common | n)%Z -> n = (n / common * common)%Z)
      by (intros n [k ->]; now rewrite Z.div_mul by lia).
    pose proof (Exact N (Z.gcd_divide_r _ _)) as EN.
    pose proof (Exact y (Z.divide_trans _ _ _ (Z.gcd_divide_l _ _) (Z.gcd_divide_l _ _))) as EY.
    pose proof (Exact z (Z.divide_trans _ _ _ (Z.gcd_divide_l _ _) (Z.gcd_divide_r _ _))) as EZ.
    clear Exact.
    set (M := (N / common)%Z) in *. set (y' := (y / common)%Z) in *.
    set (z' := (z / common)%Z) in *.
    clearbody M y' z'. assert (Positive : (0 < M)%Z) by (apply Z.mul_pos_cancel_r with common; lia).
    exists M, y', z'. repeat split; auto using divides_sound; try lia.
    - destruct (Z.gcd_bezout (Z.gcd y z) N common eq_refl) as (a & b & Outer).
      destruct (Z.gcd_bezout y z _ eq_refl) as (c & d & Inner).
      exists (a * c)%Z, (a * d)%Z, b. apply Z.mul_reg_r with common; [lia|].
      subtract 1%Z Outer. subtract a Inner. subtract (- b)%Z EN. subtract (- a * c)%Z EY.
      subtract (- a * d)%Z EZ. ring.
    - apply IZR_lt in G, Positive. apply (f_equal IZR) in EN, EY, EZ. unfold lattice.
      f_equal; rewrite EN, ?EY, ?EZ; push; field; lra.
  Qed.

  Lemma radii_sound b : basis_test b = true ->
    separation_is torus (lattice N y z) (sqrt (separation2 b)) /\
      covering_is torus (lattice N y z) (sqrt (covering2 b)).
  Proof.
    destruct b as [u v].
    intros (M & y' & z' & (Two & Positive & Size & Part) & ? & ? & ? & ->)%basis_test_sound.
    assert (G : (0 < common)%Z) by (apply Z.mul_pos_cancel_l with M; lia).
    pose proof (IZR_lt _ _ Positive). unfold separation2, covering2. rewrite <- Part. clear Part.
    split.
    - destruct (Z.eqb_spec common 1) as [E|E].
      + replace N with M in * by lia. rewrite (root_of_fraction _ _ (len u) (2 * M));
          [now apply (lattice_separation_is M y' z' u v)|apply len_nonneg|lra|
            now rewrite len_square|push; ring].
      + rewrite RMicromega.Q2R_0, sqrt_0. apply lattice_collides. clear - G E Size Positive. nia.
    - cbv zeta. rewrite (root_of_fraction _ _ (len u * len v * len (minus v u)) (2 * M * M)).
      + apply lattice_covering_is; try assumption. clear - G Size Positive. nia.
      + repeat apply Rmult_le_pos; apply len_nonneg.
      + apply Rmult_lt_0_compat; lra.
      + rewrite !mult_IZR, <- !len_square. ring.
      + push. ring.
  Qed.

  Lemma ratio_sound b : basis_test b = true -> common = 1%Z ->
    mesh_ratio_is torus (lattice N y z) (sqrt (ratio2 b)).
  Proof.
    destruct b as [u v].
    intros (M & y' & z' & (Two & Positive & Size & _) & ? & ? & ? & ->)%basis_test_sound E.
    unfold ratio2. replace N with M in * by lia.
    rewrite (root_of_fraction _ _ (len v * len (minus v u)) M).
    - now apply lattice_ratio_is.
    - apply Rmult_le_pos; apply len_nonneg.
    - now apply IZR_lt.
    - rewrite mult_IZR, <- !len_square. ring.
    - now push.
  Qed.
End Test.

Definition row : Type := Z * Z * Z * basis * Q * Q.

Definition row_test (base : Z) vector '((i, j, m, b, q2, h2) : row) :=
  let N := (base ^ m)%Z in
  one_pair (fun y z => basis_test N y z b && Qeq_bool (separation2 N y z b) q2 &&
    Qeq_bool (covering2 N y z b) h2)
    vector i j.

Theorem stored_radii base vector rows : forallb (row_test base vector) rows = true ->
  forall i j m (b : basis) (q2 h2 : Q), In (i, j, m, b, q2, h2) rows ->
    at_pair vector i j (fun y z =>
    separation_is torus (lattice (base ^ m) y z) (sqrt q2) /\
      covering_is torus (lattice (base ^ m) y z) (sqrt h2)).
Proof.
  intros All i j m b q2 h2 Row%(proj1 (forallb_forall _ _) All).
  apply (one_pair_sound _ _ _ _ _ Row).
  intros y z [[Basis <-%Qeq_bool_eq%Qeq_eqR]%andb_prop <-%Qeq_bool_eq%Qeq_eqR]%andb_prop.
  now apply radii_sound.
Qed.

Definition ratio_test (accept : Q -> bool) (b : basis) (N y z : Z) :=
  basis_test N y z b && (common N y z =? 1)%Z && accept (ratio2 N b).

Theorem ratio_bound base vector levels (rho2 : Q) :
  forallb (fun m => let N := (base ^ m)%Z in
    all_pairs (fun y z => ratio_test (fun r => Qle_bool r rho2) (found_basis N y z) N y z) vector)
      levels = true ->
  forall m, In m levels ->
    every_pair vector (fun y z => mesh_ratio_le torus (lattice (base ^ m) y z) (sqrt rho2)).
Proof.
  intros All m Level%(proj1 (forallb_forall _ _) All). apply (all_pairs_sound _ _ _ Level).
  intros y z [[Basis Distinct%Z.eqb_eq]%andb_prop Small%Qle_bool_imp_le%Qle_Rle]%andb_prop.
  now apply (ratio_sound _ _ _ _ Basis Distinct), sqrt_le_1_alt.
Qed.

Theorem exact_ratio b N vector i j (rho2 : Q) :
  one_pair (ratio_test (fun r => Qeq_bool r rho2) b N) vector i j = true ->
  at_pair vector i j (fun y z => mesh_ratio_is torus (lattice N y z) (sqrt rho2)).
Proof.
  intros Test. apply (one_pair_sound _ _ _ _ _ Test).
  intros y z [[Basis Distinct%Z.eqb_eq]%andb_prop <-%Qeq_bool_eq%Qeq_eqR]%andb_prop.
  now apply ratio_sound.
Qed.

Theorem infinite_ratio N vector i j :
  one_pair (fun y z => (0 <? N) && (1 <? common N y z))%Z vector i j = true ->
  at_pair vector i j (fun y z => forall rho, ~ mesh_ratio_le torus (lattice N y z) rho).
Proof.
  intros Test. apply (one_pair_sound _ _ _ _ _ Test). clear.
  intros y z [Size%Z.ltb_lt G%Z.ltb_lt]%andb_prop rho.
  assert (Common : (common N y z | N)%Z /\ (common N y z | y)%Z /\ (common N y z | z)%Z).
  { unfold common. eauto using Z.divide_trans, Z.gcd_divide_l, Z.gcd_divide_r. }
  revert G Common. generalize (common N y z). intros g G ([M ->] & [y' ->] & [z' ->]).
  assert (Range : (0 < M < M * g)%Z) by nia. apply ratio_infinite.
  replace (lattice _ _ _) with (multiples (M * g) (y' / M) (z' / M)); [now apply lattice_collides|].
  unfold lattice. f_equal; push; field; split; apply not_0_IZR; lia.
Qed.
