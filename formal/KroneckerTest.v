(** The tests that prove κ of a Kronecker design, and its bounds for every size. *)

From Meshcert Require Export Theta Kronecker Bounds Disc.

(** Enclosures of α, and of the real and imaginary parts of its conjugates. *)
Record number := { real_value : interval; re_part : Z -> interval; im_part : Z -> interval }.

(** A function of a sign, with both values computed once. *)
Definition by_sign (g : Z -> interval) :=
  let minus := g (-1)%Z in let plus := g 1%Z in
  fun sign => if (sign =? -1)%Z then minus else if (sign =? 1)%Z then plus else None.

Section Numbers.
  Context {S : Scale}.
  Variable f : cubic.

  Lemma by_sign_inside (x : Z -> R) g : (forall s, inside (x s) (g s)) ->
    forall s, inside (x s) (by_sign g s).
  Proof.
    intros H s. unfold by_sign.
    destruct (Z.eqb_spec s (-1)) as [->|]; [|destruct (Z.eqb_spec s 1) as [->|]]; easy.
  Qed.

  Definition number_of (T : interval) :=
    let X := by_sign (re_interval f T) in let Y := by_sign (im_interval f T) in
    let X2 := by_sign (fun s => X s * X s - Y s * Y s)%I in let XY :=
      by_sign (fun s => X s * Y s)%I in
    let T2 := (T * T)%I in
    fun u : Z * Z => {|
      real_value := times (fst u) T + times (snd u) T2;
      re_part s := times (fst u) (X s) + times (snd u) (X2 s);
      im_part s := times (fst u) (Y s) + times (2 * snd u) (XY s) |}%I.

  Definition encloses t u a := inside (alpha t u) (real_value a) /\
    (forall s, inside (re f t s u) (re_part a s)) /\ (forall s, inside (im f t s u) (im_part a s)).

  Lemma number_of_encloses t T u : inside t T -> encloses t u (number_of T u).
  Proof.
    intros Inside. pose proof (by_sign_inside _ _ (fun s => re_inside f t T s Inside)) as X.
    pose proof (by_sign_inside _ _ (fun s => im_inside f t T s Inside)) as Y. cbv beta in X, Y.
    unfold encloses, number_of, alpha, re, im. cbn [real_value re_part im_part].
    rewrite Rmult_assoc.
    split; [enclose|split]; intros s; apply add_inside; apply times_inside; auto; revert s;
      apply by_sign_inside; intros; enclose.
  Qed.

  Variables a b : number.

  Definition B_interval s :=
    (integer 1 + size_of (real_value a) + size_of (real_value b)
     + hypot (re_part a s) (im_part a s) + hypot (re_part b s) (im_part b s))%I.
  Definition kappa_interval := inverse (B_interval (-1) * B_interval 1).

  Definition product_interval (a b : number) :=
    ((re_part a (-1) - real_value a) * (re_part b 1 - real_value b) - im_part a (-1) * im_part b
      1)%I.
  Definition moved_interval s :=
    hypot (hypot (re_part a s - real_value a) (im_part a s))
      (hypot (re_part b s - real_value b) (im_part b s)).
  Definition bracket_interval :=
    let A := product_interval a a in let C := product_interval b b in
    let Lambda := over (size_of (A + C)
      + hypot (A - C) (product_interval a b + product_interval b a)) 2 in
    let U := (moved_interval (-1) + moved_interval 1)%I in
    fun H => let cube :=
      (H * H * H)%Z in (Lambda + over U cube + over (over (integer 1) cube) cube)%I.

  Variables (t : R) (u v : Z * Z).
  Hypotheses (First : encloses t u a) (Second : encloses t v b).

  Lemma kappa_inside : inside (kappa f t u v) kappa_interval.
  Proof.
    destruct First as (? & ? & ?), Second as (? & ? & ?).
    unfold kappa, paper_B, kappa_interval, B_interval. enclose.
  Qed.

  Lemma bracket_inside H : inside (bracket f t u v H) (bracket_interval H).
  Proof.
    destruct First as (? & ? & ?), Second as (? & ? & ?).
    unfold bracket, Lambda, spectral, product, moved, bracket_interval, product_interval,
      moved_interval. enclose.
  Qed.
End Numbers.

(** The checker's cutoffs start at 128. A pair that is not the worst needs far fewer vectors. *)
Definition cutoffs (S : Scale) :=
  ([2; 4; 8; 16; 32; 64] ++ if Pos.eqb S quick then [] else [128; 256; 512; 1024])%Z.

Section Pair.
  Context {S : Scale}.
  Variable f : cubic.

  Definition dual_test (C : interval) (a b : number) :=
    let bracket := bracket_interval a b in
    match find (fun H => (1 <=? H)%Z && at_most (C * bracket H) 1) (cutoffs S) with
    | Some H => disc_test (real_value a) (real_value b) C H
    | None => false
    end.

  Lemma dual_test_sound t u v a b c C : dual_test C a b = true ->
    is_root f t -> irreducible f -> det u v <> 0%Z -> encloses f t u a -> encloses f t v b ->
    inside c C -> 0 <= c <= 1 -> dual_constant (alpha t u) (alpha t v) c.
  Proof.
    unfold dual_test. destruct find as [H|] eqn:Found; [|easy].
    apply find_some in Found as [_ [Cutoff%Z.leb_le Tail]%andb_prop].
    intros Disc Root Irreducible Distinct First Second Inside Range h1 h2 Nonzero.
    destruct (Z_lt_le_dec (H * H) (h1 * h1 + h2 * h2)).
    - apply (beyond_cutoff f t Root u v Irreducible Distinct H); try assumption.
      rewrite <- RMicromega.Q2R_1.
      now apply (at_most_sound _ _ _ Tail), mul_inside, bracket_inside.
    - now apply (disc_test_sound _ _ _ _ _ _ _ _ _ Disc (proj1 First) (proj1 Second)).
  Qed.
End Pair.

Section Design.
  Context {S : Scale}.
  Variable f : cubic.

  Definition design_test directions (test : Scale -> number -> number -> bool) :=
    with_theta f (fun T =>
      let rough := @number_of quick f (rescale S quick T) in let fine := number_of f T in
      all_pairs (fun u v =>
        negb (det u v =? 0)%Z &&
          (test quick (rough u) (rough v) or_else test S (fine u) (fine v))) directions).

  Lemma design_test_sound directions test (claim : R -> Z * Z -> Z * Z -> Prop) :
    design_test directions test = true ->
    (forall S' t u v a b, is_root f t -> irreducible f -> det u v <> 0%Z ->
       @encloses S' f t u a -> @encloses S' f t v b -> test S' a b = true -> claim t u v) ->
    for_the (is_theta f) (fun t => every_pair directions (claim t)).
  Proof.
    intros Test Sound. apply (with_theta_sound _ _ _ Test).
    intros t T Root Irreducible Inside Pairs.
    apply (all_pairs_sound _ _ _ Pairs). intros u v [? [Pair|Pair]%orb_prop]%andb_prop; split_tests;
      apply Sound with (6 := Pair); auto; apply number_of_encloses; auto using rescale_inside.
  Qed.

  (** Tests that c / scale is [enough] for the bounds claimed, and that it is a dual constant. *)
  Definition constant_test directions (enough : interval -> bool) (c : Z) :=
    (0 <? c)%Z && (c <=? Zpos S)%Z && enough (Some (c, c)) and_then
    design_test directions (fun S' => @dual_test S' (rescale S S' (Some (c, c)))).

  Lemma constant_test_sound directions enough c (claim : R -> Z * Z -> Z * Z -> Prop) :
    constant_test directions enough c = true ->
    (forall t u v c C, dual_constant (alpha t u) (alpha t v) c -> 0 < c -> inside c C ->
      enough C = true -> claim t u v) ->
    for_the (is_theta f) (fun t => every_pair directions (claim t)).
  Proof.
    intros [[[Low%Z.ltb_lt%IZR_lt High%Z.leb_le%IZR_le]%andb_prop Enough]%andb_prop
      Test]%andb_prop Sound.
    pose proof one_positive as One. pose proof (Rdiv_lt_0_compat _ _ Low One).
    assert (Inside : inside (c / Zpos S) (Some (c, c))) by (split; right; field; lra).
    apply (design_test_sound _ _ _ Test). intros S' t u v a b ? ? ? ? ? Dual.
    apply (Sound t u v (c / Zpos S) (Some (c, c))); try assumption.
    apply (@dual_test_sound S' f t u v _ _ _ _ Dual); auto using rescale_inside.
    split; [lra|apply div_le; lra].
  Qed.

  Definition ratio_test (periodic euclidean : Q) (C : interval) :=
    let rho := (times 4 (inverse C) * inverse (root_of C))%I in
    at_most rho periodic and_then at_most (in_square_of rho) euclidean.

  Lemma ratio_test_sound x y c C N (periodic euclidean : Q) :
    ratio_test periodic euclidean C = true ->
    dual_constant x y c -> 0 < c -> inside c C -> (2 <= N)%Z ->
    mesh_ratio_le torus (multiples N x y) periodic /\
      mesh_ratio_le square (multiples N x y) euclidean.
  Proof.
    intros [Periodic Euclidean]%andb_prop Dual Positive Inside Two.
    refine (ratios_by_test _ _ _ _ _ _ _ (sizes_ratio x y c N Dual Positive Two) _ Periodic
      Euclidean). enclose.
  Qed.

  Definition bounds_test (c q h h' periodic euclidean : Q) :=
    let gamma := (over (integer 3) 4 * eta_interval)%I in
    fun C => at_least C c and_then at_least (over (C * gamma) 2) q and_then
      let H := (times 2 gamma * inverse (root_of C))%I in
      at_most H h and_then at_most (in_square_of H) h' and_then ratio_test periodic euclidean C.

  (** Each bound of Lemma 10, solved for c and raised past the rounding, in units of 1/scale.
      These need no proof, as [constant_test] checks the result. *)
  Local Open Scope Z_scope.
  Let one := Zpos S.
  Let units (q : Q) := one * Qnum q / Zpos (Qden q).
  Let raised (c : Z) := c + 1024.
  Let on_torus (periodic euclidean : Q) :=
    Z.min (units periodic) (one * units euclidean / (one + Z.sqrt (2 * one * one))).

  Definition needed_by_ratios (periodic euclidean : Q) :=
    let rho := on_torus periodic euclidean in let cube := 16 * one ^ 5 / (rho * rho) in
    raised (bisect (Z.to_nat (Z.log2 cube / 3 + 1)) (fun c => cube <=? c * c * c) 0).

  Definition needed (c q h h' periodic euclidean : Q) :=
    let gamma2 := Z.sqrt (27 * one * one / 64) in let h := on_torus h h' in
    let by_separation := 2 * one * units q / Z.sqrt (one * gamma2) in
    let by_covering := 4 * one * one * gamma2 / (h * h) in
    Z.max (raised (Z.max (units c) (Z.max by_separation by_covering)))
      (needed_by_ratios periodic euclidean).
End Design.

(** A power of 2 that is at least as fine as this many decimal places. *)
Definition binary (digits : positive) : Scale := Z.to_pos (2 ^ Z.log2_up (10 ^ Zpos digits)).

Theorem kappa_bound digits f directions (bound : Q) :
  (let S := binary digits in
    design_test f directions (fun S a b => at_least (kappa_interval a b) bound)) = true ->
  for_the (is_theta f) (fun t =>
    every_pair directions (fun u v => kappa_ge (alpha t u) (alpha t v) bound)).
Proof.
  cbv zeta. generalize (binary digits). intros S Test. apply (design_test_sound _ _ _ _ Test).
  clear. intros S t u v a b Root Irreducible Distinct First Second Kappa h1 h2 Nonzero.
  eapply Rle_trans; [|exact (paper_inequality f t Root u v Irreducible Distinct h1 h2 Nonzero)].
  now apply (at_least_sound _ _ _ Kappa), kappa_inside.
Qed.

Theorem size_ratios digits f directions (periodic euclidean : Q) :
  (let S := binary digits in constant_test f directions
    (ratio_test periodic euclidean) (needed_by_ratios periodic euclidean)) = true ->
  for_the (is_theta f) (fun t => every_pair directions (fun u v => forall N, (2 <= N)%Z ->
    let P := kronecker t N u v in mesh_ratio_le torus P periodic /\
      mesh_ratio_le square P euclidean)).
Proof.
  cbv zeta. generalize (binary digits). intros S Test. apply (constant_test_sound _ _ _ _ _ Test).
  intros t u v c C ? ? ? Ratio N ?. now apply (ratio_test_sound _ _ c _ _ _ _ Ratio).
Qed.

Theorem every_size digits f directions (c q h h' periodic euclidean : Q) :
  (let S := binary digits in constant_test f directions
    (bounds_test c q h h' periodic euclidean) (needed c q h h' periodic euclidean)) = true ->
  for_the (is_theta f) (fun t => every_pair directions (fun u v =>
    dual_constant (alpha t u) (alpha t v) c /\ forall N, (2 <= N)%Z -> let P := kronecker t N u v in
    separation_ge torus P (q / sqrt N) /\ separation_ge square P (q / sqrt N) /\
    covering_le torus P (h / sqrt N) /\ covering_le square P (h' / sqrt N) /\
    mesh_ratio_le torus P periodic /\ mesh_ratio_le square P euclidean)).
Proof.
  cbv zeta. generalize (binary digits). intros S Test. apply (constant_test_sound _ _ _ _ _ Test).
  clear.
  intros t u v k K Dual Positive Inside
    [C [Q [H [H' Ratio]%andb_prop]%andb_prop]%andb_prop]%andb_prop. split.
  - intros h1 h2 Nonzero. eapply Rle_trans; [|exact (Dual h1 h2 Nonzero)].
    now apply (at_least_sound _ _ _ C).
  - intros N Two. pose proof (sizes_covering _ _ k N Dual Positive Two) as Covering.
    assert (Gamma : inside gamma0 (over (integer 3) 4 * eta_interval))
      by (unfold gamma0, eta, eta_interval; enclose).
    revert Gamma Q H H'. generalize (over (integer 3) 4 * eta_interval)%I. intros G Gamma Q H H'.
    apply and_assoc. split; [|split; [|split]].
    + refine (separations_by_test _ _ _ _ _ Two (sizes_separation _ _ k N Dual Two) _ Q). enclose.
    + apply (covering_weaken _ _ _ _ Covering), (per_root_le _ _ _ Two), (at_most_sound _ _ _ H).
      enclose.
    + refine (covering_by_test _ _ _ _ _ _ Two Covering _ H'). enclose.
    + now apply (ratio_test_sound _ _ k _ _ _ _ Ratio).
Qed.
